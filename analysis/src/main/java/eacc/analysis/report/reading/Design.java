package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an experiment sweeps, and so which conditions share a chart. */
public record Design(List<Factor> factors) {
  private static final List<String> BASELINES =
      List.of("no-cooperation", "cooperation", "work-stealing", "eacc");

  /** Conditions that are alike in all that {@code label} names. */
  public record Group(String label, List<Outcome> outcomes) {}

  public static Design of(List<Condition> conditions) {
    Stream<String> varied = conditions.stream().flatMap(c -> c.varied().keySet().stream());
    return new Design(
        Stream.concat(Stream.of(Factor.POLICY, Factor.WORKLOAD, Factor.HELPERS), varied)
            .distinct()
            .map(name -> Factor.of(name, conditions))
            .toList());
  }

  public Factor policy() {
    return factors.get(0);
  }

  /** The swept factors other than the policy. */
  public List<Factor> settings() {
    return factors.stream().filter(factor -> factor.swept() && !factor.isPolicy()).toList();
  }

  /** The columns that tell rows apart: the settings, then the policy. */
  public List<Factor> columns() {
    return Stream.concat(settings().stream(), Stream.of(policy())).toList();
  }

  /** The factor that makes the best horizontal axis. */
  public Factor main() {
    return settings().stream()
        .max(Comparator.comparing(Factor::numeric).thenComparing(factor -> factor.values().size()))
        .orElse(policy());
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
    Map<String, List<Outcome>> groups = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      groups.computeIfAbsent(label(outcome, differing), label -> new ArrayList<>()).add(outcome);
    }
    return groups.entrySet().stream().map(e -> new Group(e.getKey(), e.getValue())).toList();
  }

  /** A condition in words, by its swept factors other than {@code without}. */
  public String label(Outcome outcome, List<Factor> without) {
    return factors.stream()
        .filter(factor -> factor.swept() && !without.contains(factor))
        .map(factor -> factor.describe(factor.valueOf(outcome.condition())))
        .collect(Collectors.joining(", "));
  }

  /** The policy that the others are measured against: the plainest rival, or else the last. */
  public String baseline() {
    List<String> policies = policy().values();
    return BASELINES.stream()
        .filter(policies::contains)
        .findFirst()
        .orElse(policies.get(policies.size() - 1));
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
