package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an experiment sweeps, and so which conditions share a chart.
 *
 * @param settings the swept factors other than the policy
 * @param baseline the name of the policy that the others are measured against
 */
public record Design(List<Factor> factors, List<Factor> settings, String baseline) {
  /** Unless the user names one, the baseline is the first of these, or else the last policy. */
  private static final List<String> BASELINES =
      List.of("no-cooperation", "cooperation", "work-stealing", "eacc");

  /** Conditions that are alike in all that {@code label} names. */
  public record Group(String label, List<Outcome> outcomes) {}

  public static Design of(Experiment experiment) {
    List<Condition> conditions = experiment.conditions();
    List<Factor> factors = factors(conditions, experiment.labels());
    List<Factor> settings =
        factors.stream()
            .filter(factor -> factor.swept() && !factor.isPolicy() && !follows(factor, conditions))
            .toList();
    List<String> policies = factors.get(0).values();
    String baseline =
        Stream.concat(Stream.ofNullable(experiment.baseline()), BASELINES.stream())
            .filter(policies::contains)
            .findFirst()
            .orElse(policies.get(policies.size() - 1));
    return new Design(factors, settings, baseline);
  }

  public static List<Factor> factors(List<Condition> conditions, Map<String, String> labels) {
    Stream<String> varied = conditions.stream().flatMap(c -> c.varied().keySet().stream());
    return Stream.concat(Stream.of(Factor.POLICY, Factor.WORKLOAD, Factor.HELPERS), varied)
        .distinct()
        .map(name -> Factor.of(name, conditions, labels))
        .toList();
  }

  /** The number of helpers is no setting of its own where it only follows a swept count. */
  private static boolean follows(Factor factor, List<Condition> conditions) {
    return factor.name().equals(Factor.HELPERS)
        && conditions.stream().map(c -> Map.entry(c.varied(), factor.valueOf(c))).distinct().count()
            == conditions.stream().map(Condition::varied).distinct().count();
  }

  public Factor policy() {
    return factors.get(0);
  }

  /** The columns that tell rows apart: the settings, then the policy. */
  public List<Factor> columns() {
    return Stream.concat(settings().stream(), Stream.of(policy())).toList();
  }

  /** The factor that makes the best horizontal axis. */
  public Factor main() {
    return widest(settings).orElse(policy());
  }

  /** The setting that a map has upright, beside the {@link #main} one; empty if there is no map. */
  public Optional<Factor> upright() {
    return widest(settings.stream().filter(f -> policy().swept() && !f.equals(main())).toList());
  }

  /** Whether maps stand in for the charts of each row. Two rows are still few enough to chart. */
  public boolean mapped() {
    return upright().filter(factor -> factor.values().size() > 2).isPresent();
  }

  private static Optional<Factor> widest(List<Factor> factors) {
    return factors.stream()
        .max(Comparator.comparing(Factor::numeric).thenComparing(factor -> factor.values().size()));
  }

  /** The swept settings, the {@link #main} one first; or the policy, if there are none. */
  public List<Factor> sweeps() {
    return Stream.concat(Stream.of(main()), settings().stream()).distinct().toList();
  }

  boolean sweeps(String name) {
    return settings().stream().anyMatch(factor -> factor.name().equals(name));
  }

  /** Puts together the outcomes that differ in the given factors alone. */
  public List<Group> groups(List<Outcome> outcomes, List<Factor> differing) {
    return alike(outcomes, Outcome::condition, differing).stream()
        .map(alike -> new Group(label(alike.get(0), differing), alike))
        .toList();
  }

  <T> Collection<List<T>> alike(List<T> items, Function<T, Condition> of, List<Factor> differing) {
    List<Factor> shared = swept(differing);
    Function<T, List<String>> values =
        item -> shared.stream().map(f -> f.valueOf(of.apply(item))).toList();
    return items.stream()
        .collect(Collectors.groupingBy(values, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** A condition in words, by its swept factors other than {@code without}. */
  public String label(Outcome outcome, List<Factor> without) {
    return swept(without).stream()
        .map(factor -> factor.describe(factor.valueOf(outcome.condition())))
        .collect(Collectors.joining(", "));
  }

  private List<Factor> swept(List<Factor> without) {
    return Stream.concat(Stream.of(policy()), settings.stream())
        .filter(factor -> factor.swept() && !without.contains(factor))
        .toList();
  }

  /** The baseline as a person reads it. */
  public String baselineLabel() {
    return policy().shown(baseline);
  }

  /** At most so many items, evenly spread, the last among them. */
  public static <T> List<T> spread(List<T> items, int most) {
    int last = items.size() - 1;
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get(most == 1 ? last : i * last / (most - 1)))
            .toList();
  }
}
