package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.TrialRecord;
import eacc.analysis.results.facts.FactTally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One experiment's results, reduced to what the report shows.
 *
 * @param outcomes one for each condition, in order
 * @param savedAt when each trial was saved
 */
public record Study(
    MergedResults results,
    Design design,
    List<Outcome> outcomes,
    List<Case> cases,
    NavigableSet<String> savedAt,
    NavigableSet<String> toolVersions) {
  /** Trials are read in parallel, but only so many are held at once. */
  private static final int BATCH = 32;

  /** Sees each trial's whole logs before they are forgotten. */
  public interface Listener {
    Listener NONE = (condition, trial, devices) -> () -> {};

    /** Called on any thread. What it returns is run on one thread, in the order of the trials. */
    Pending read(Condition condition, TrialFigures trial, List<DeviceReading> devices);
  }

  /** Writing that waits for its turn. */
  public interface Pending {
    void write() throws IOException;
  }

  private record Read(TrialReading reading, Pending pending) {}

  /** Reads every trial once. */
  public static Study read(MergedResults results, Listener listener) throws IOException {
    List<Condition> conditions = results.manifest().experiment().conditions();
    Design design = Design.of(results.manifest().experiment());
    Study study =
        new Study(
            results,
            design,
            new ArrayList<>(),
            new ArrayList<>(),
            new TreeSet<>(),
            new TreeSet<>());
    Map<Integer, List<TrialId>> ids =
        results.trials().stream().collect(Collectors.groupingBy(TrialId::condition));
    for (int index = 0; index < conditions.size(); index++) {
      study.outcomes.add(
          study.read(conditions.get(index), ids.getOrDefault(index, List.of()), listener));
    }
    for (Design.Group group : design.groups(study.outcomes, List.of(design.policy()))) {
      study.cases.add(Case.of(group));
    }
    return study;
  }

  private Outcome read(Condition condition, List<TrialId> ids, Listener listener)
      throws IOException {
    BiFunction<TrialReading, List<DeviceReading>, Read> shown =
        (reading, devices) ->
            new Read(reading, listener.read(condition, reading.figures(), devices));
    List<TrialFigures> trials = new ArrayList<>();
    Pool.Builder pool = new Pool.Builder();
    for (int next = 0; next < ids.size(); next += BATCH) {
      List<TrialId> batch = ids.subList(next, Math.min(ids.size(), next + BATCH));
      for (Read read :
          batch.parallelStream().map(id -> TrialReading.read(results, id, shown)).toList()) {
        read.pending().write();
        trials.add(read.reading().figures());
        if (read.reading().figures().measured()) {
          pool.add(read.reading());
        }
        TrialRecord record = read.reading().record();
        if (record != null) {
          savedAt.add(record.savedAt());
          toolVersions.add(record.toolVersion());
        }
      }
    }
    double period = condition.parameters().sampleMicros() / 1e6;
    return new Outcome(results, condition, random(), trials, pool.build(period));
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

  /** The state of the devices in all measured trials. */
  public FactTally facts() {
    FactTally facts = new FactTally();
    trials()
        .filter(TrialFigures::measured)
        .flatMap(trial -> trial.devices().stream())
        .forEach(own -> facts.add(own.device().name(), own.facts()));
    return facts;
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
