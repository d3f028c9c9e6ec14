package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.facts.FactTally;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One experiment's results, reduced to what the report shows.
 *
 * @param outcomes one for each condition, in order
 */
public record Study(
    MergedResults results, Design design, List<Outcome> outcomes, List<Case> cases) {

  public static Study read(MergedResults results) {
    return read(results, reading -> {});
  }

  /**
   * Reads every trial once. The listener sees its logs before they are forgotten, on any thread.
   */
  public static Study read(MergedResults results, Consumer<TrialReading> listener) {
    List<Condition> conditions = results.manifest().experiment().conditions();
    Design design = Design.of(results.manifest().experiment());
    boolean random = conditions.stream().anyMatch(Condition::random);
    Map<Integer, List<TrialId>> ids =
        results.trials().stream().collect(Collectors.groupingBy(TrialId::condition));
    BiConsumer<Gathering, TrialId> read =
        (into, id) -> {
          TrialReading reading = TrialReading.read(results, id);
          listener.accept(reading);
          into.add(reading.figures(), reading.devices(), !random && !design.mapped());
        };
    Outcome[] outcomes = new Outcome[conditions.size()];
    List<Case> cases = new ArrayList<>();
    List<Integer> indices = IntStream.range(0, outcomes.length).boxed().toList();
    for (List<Integer> alike : design.alike(indices, conditions::get, List.of(design.policy()))) {
      List<Gathering> rivals =
          alike.parallelStream()
              .map(index -> ids.getOrDefault(index, List.of()))
              .map(own -> own.parallelStream().collect(Gathering::new, read, Gathering::add))
              .toList();
      for (int i = 0; i < alike.size(); i++) {
        Condition condition = conditions.get(alike.get(i));
        Pool pool = new Pool(rivals.get(i), rivals, condition.parameters().sampleMicros() / 1e6);
        outcomes[alike.get(i)] =
            new Outcome(results, condition, random, rivals.get(i).trials, pool);
      }
      cases.add(Case.of(design, alike.stream().map(index -> outcomes[index]).toList()));
    }
    return new Study(results, design, List.of(outcomes), cases);
  }

  public Experiment experiment() {
    return results.manifest().experiment();
  }

  /** {@code real}, {@code emulated} or {@code simulated}. */
  public String kind() {
    return results.manifest().kind().label();
  }

  public Origin origin() {
    return Origin.of(outcomes);
  }

  /** Whether each seed has drawn a testbed of its own. */
  public boolean random() {
    return experiment().conditions().stream().anyMatch(Condition::random);
  }

  /** Whether maps or distributions stand in for the charts and rows of single conditions. */
  public boolean summarised() {
    return random() || design.mapped();
  }

  public boolean hasTasks() {
    return outcomes.get(0).condition().hasTasks();
  }

  /** The measures that rank the policies in some case. */
  public List<Measure> judgedBy() {
    return cases.stream().map(Case::judgedBy).distinct().toList();
  }

  /** A measure's name in this study. Decoded pictures are many times the size of their download. */
  public String words(Measure measure) {
    if (measure.equals(Measures.EQUIVALENT) && receivers().size() == 1) {
      return words(Measures.RATE);
    } else if (measure.unit == Unit.MBPS && judgedBy().contains(Measures.WAIT)) {
      return measure.words.replace("rate", judgedBy().size() == 1 ? "decoded rate" : "output rate");
    }
    return measure.words;
  }

  /** Whether some condition has a value of it. */
  public boolean has(Measure measure) {
    return rows(outcomes, measure.scope).stream()
        .anyMatch(row -> measure.combined(row).estimate().known());
  }

  /** Such as {@code rate (Mbps)}. */
  public String heading(Measure measure) {
    return measure.unit.heading(words(measure));
  }

  /** The state of the devices in these outcomes' measured trials. */
  public static FactTally facts(List<Outcome> outcomes) {
    FactTally facts = new FactTally();
    outcomes.stream()
        .flatMap(Outcome::totals)
        .forEach(own -> facts.add(own.device().name(), own.facts()));
    return facts;
  }

  public static List<Row> rows(List<Outcome> outcomes, Measure.Scope scope) {
    return outcomes.stream().flatMap(outcome -> outcome.rows(scope).stream()).toList();
  }

  /** In the order in which a reader compares them: each setting's policies together. */
  public List<Outcome> sideBySide() {
    return cases.stream().flatMap(each -> each.outcomes().stream()).toList();
  }

  public List<String> receivers() {
    return names(Measure.Scope.RECEIVER);
  }

  /** Of the devices in any condition; for the group, {@link Measure#GROUP} alone. */
  public List<String> names(Measure.Scope scope) {
    return rows(outcomes, scope).stream().map(Row::device).distinct().toList();
  }

  public Stream<TrialFigures> trials() {
    return outcomes.stream().flatMap(outcome -> outcome.trials().stream());
  }

  public int unfinished() {
    return outcomes.stream().mapToInt(Outcome::unfinished).sum();
  }

  /** The trials that are left out of averages. */
  public int failed() {
    return outcomes.stream().mapToInt(Outcome::failed).sum();
  }

  /** What every chart of these outcomes says of itself, after which comes its own remark. */
  public String provenance(List<Outcome> shown, String remark) {
    IntSummaryStatistics seeds =
        shown.stream().mapToInt(o -> o.measured().size()).filter(n -> n > 0).summaryStatistics();
    int failed = shown.stream().mapToInt(Outcome::failed).sum();
    List<String> parts = new ArrayList<>(List.of(Origin.of(shown).words()));
    if (!design.policy().swept()) {
      parts.add(design.baselineLabel());
    }
    parts.add(
        (seeds.getMin() < seeds.getMax() ? seeds.getMin() + " to " : "")
            + Wording.count(Math.max(0, seeds.getMax()), random() ? "random testbed" : "seed"));
    if (!remark.isEmpty()) {
      parts.add(remark);
    }
    if (failed > 0) {
      parts.add(Wording.count(failed, "failed trial") + " left out");
    }
    int unfinished = shown.stream().mapToInt(Outcome::unfinished).sum();
    if (unfinished > 0) {
      parts.add(Wording.count(unfinished, "trial") + " ran out of time");
    }
    if (shown.stream().anyMatch(o -> !o.overridden().isEmpty())) {
      parts.add("battery level overridden");
    }
    return String.join(" · ", parts);
  }
}
