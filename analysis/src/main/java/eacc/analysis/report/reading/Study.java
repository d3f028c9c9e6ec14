package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.analysis.optimum.Optimum;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.TrialRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One experiment's results, reduced to what the report shows.
 *
 * @param outcomes one for each condition, in order, as are the {@code optima}
 * @param savedAt when each trial was saved
 */
public record Study(
    MergedResults results,
    Design design,
    List<Outcome> outcomes,
    List<Optimum> optima,
    NavigableSet<String> savedAt,
    NavigableSet<String> toolVersions) {

  /** Trials are read in parallel, but only so many are held at once. */
  private static final int BATCH = 32;

  /** One receiver in one condition. */
  public record Row(Outcome outcome, int place) {
    public Outcome.Receiver receiver() {
      return outcome.receivers().get(place);
    }

    public double mbps(TrialFigures trial) {
      return trial.receivers().get(place).mbps();
    }
  }

  /** Sees each trial before it is forgotten. */
  public interface Listener {
    void read(Design design, Condition condition, TrialReading reading) throws IOException;
  }

  /** Reads every trial once. */
  public static Study read(MergedResults results, Listener listener) throws IOException {
    List<Condition> conditions = results.manifest().experiment().conditions();
    Design design = Design.of(conditions);
    NavigableSet<String> savedAt = new TreeSet<>();
    NavigableSet<String> versions = new TreeSet<>();
    List<Outcome> outcomes = new ArrayList<>();
    List<TrialId> ids = results.trials();

    int next = 0;
    for (Condition condition : conditions) {
      OutcomeTally tally = new OutcomeTally(outcomes.size(), condition);
      while (next < ids.size() && ids.get(next).condition() == outcomes.size()) {
        List<TrialId> batch =
            ids.subList(next, Math.min(ids.size(), next + BATCH)).stream()
                .filter(id -> id.condition() == outcomes.size())
                .toList();
        for (TrialReading reading :
            batch.parallelStream().map(id -> TrialReading.of(results, id)).toList()) {
          tally.add(reading);
          listener.read(design, condition, reading);
          TrialRecord record = reading.record();
          if (record != null) {
            savedAt.add(record.savedAt());
            versions.add(record.toolVersion());
          }
        }
        next += batch.size();
      }
      outcomes.add(tally.outcome());
    }
    return new Study(results, design, outcomes, Optima.of(design, outcomes), savedAt, versions);
  }

  public Experiment experiment() {
    return results.manifest().experiment();
  }

  /** {@code real}, {@code emulated} or {@code simulated}. */
  public String kind() {
    return results.manifest().kind().label();
  }

  public Optimum optimum(Outcome outcome) {
    return optima.get(outcome.index());
  }

  /** NaN if it is unknown. */
  public double optimumMbps(Outcome outcome, String receiver) {
    return optimum(outcome).mbps(receiver).orElse(Double.NaN);
  }

  public double optimumMbps(Row row) {
    return optimumMbps(row.outcome(), row.receiver().name());
  }

  /** In the order of the conditions. */
  public List<Row> rows() {
    return rows(outcomes);
  }

  public static List<Row> rows(List<Outcome> outcomes) {
    List<Row> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      for (int place = 0; place < outcome.receivers().size(); place++) {
        rows.add(new Row(outcome, place));
      }
    }
    return rows;
  }

  /** For each combination of settings, the outcomes of its policies. */
  public List<Design.Group> bySetting() {
    return design.groups(outcomes, List.of(design.policy()));
  }

  /** In the order in which a reader compares them: each setting's policies together. */
  public List<Outcome> sideBySide() {
    return bySetting().stream().flatMap(group -> group.outcomes().stream()).toList();
  }

  public List<String> receivers() {
    return rows().stream().map(row -> row.receiver().name()).distinct().toList();
  }

  public Stream<TrialFigures> trials() {
    return outcomes.stream().flatMap(outcome -> outcome.trials().stream());
  }

  public int failed() {
    return outcomes.stream().mapToInt(Outcome::failed).sum();
  }

  /** The devices whose energy rule saw a level that the user set, in place of a real one. */
  public List<String> overridden(Outcome outcome) {
    Condition condition = outcome.condition();
    return condition.testbed().devices().stream()
        .filter(d -> results.manifest().kind() != Kind.SIMULATED && !d.access().virtual())
        .filter(
            d ->
                d.battery().percent() != null
                    || condition.events().stream()
                        .anyMatch(e -> e.device().equals(d.name()) && e.batteryPercent() != null))
        .map(Device::name)
        .toList();
  }

  /** What every chart of these outcomes says of itself, after which comes its own remark. */
  public String provenance(List<Outcome> shown, String remark) {
    IntSummaryStatistics seeds =
        shown.stream().mapToInt(o -> o.successes().size()).filter(n -> n > 0).summaryStatistics();
    int failed = shown.stream().mapToInt(Outcome::failed).sum();
    List<String> parts = new ArrayList<>(List.of(kind()));
    if (!design.policy().swept()) {
      parts.add(design.policy().values().get(0));
    }
    parts.add(
        (seeds.getMin() < seeds.getMax() ? seeds.getMin() + " to " : "")
            + Wording.count(Math.max(0, seeds.getMax()), "seed"));
    if (!remark.isEmpty()) {
      parts.add(remark);
    }
    if (failed > 0) {
      parts.add(Wording.count(failed, "failed trial") + " left out");
    }
    if (shown.stream().anyMatch(o -> !overridden(o).isEmpty())) {
      parts.add("battery level overridden");
    }
    return String.join(" · ", parts);
  }
}
