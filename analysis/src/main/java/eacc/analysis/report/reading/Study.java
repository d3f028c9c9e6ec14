package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.TrialRecord;
import eacc.analysis.results.facts.FactTally;
import eacc.analysis.simulator.optimum.FlowLimit;
import eacc.analysis.simulator.optimum.Optimum;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One experiment's results, reduced to what the report shows.
 *
 * @param outcomes one for each condition, in order, as are the next three lists
 * @param byCase for each combination of swept values, the outcomes of its policies
 * @param utilities over the receivers that some policy served in the same case
 * @param facts the state of the devices in all measured trials
 * @param savedAt when each trial was saved
 */
public record Study(
    MergedResults results,
    Design design,
    List<Outcome> outcomes,
    List<Design.Group> byCase,
    List<Optima> optima,
    List<Utility> utilities,
    List<Criterion> criteria,
    FactTally facts,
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
      return got(trial).mbps();
    }

    public TrialFigures.Receiver got(TrialFigures trial) {
      return trial.receivers().get(place);
    }

    /** The mean over the measured trials of something that this receiver got. */
    public Estimate mean(ToDoubleFunction<TrialFigures.Receiver> quantity) {
      return outcome.mean(trial -> quantity.applyAsDouble(got(trial)));
    }

    /** The mean of a player's number, unless a trial lacks it: the rest alone would flatter. */
    public Estimate playing(ToDoubleFunction<TrialFigures.Played> quantity) {
      Estimate mean = mean(got -> got.playing(quantity));
      return mean.count() == outcome.measured().size() ? mean : Estimate.exactly(Double.NaN);
    }

    /** One of this receiver's times in a trial. */
    public Function<TrialFigures, Censored> time(Function<TrialFigures.Receiver, Censored> time) {
      return trial -> time.apply(got(trial));
    }

    public Device device() {
      return outcome.condition().testbed().receivers().get(place);
    }
  }

  /** Sees each trial's whole logs before they are forgotten. */
  public interface Listener {
    Listener NONE = (design, condition, reading, devices) -> () -> {};

    /** Called on any thread. What it returns is run on one thread, in the order of the trials. */
    Pending read(
        Design design, Condition condition, TrialReading reading, List<DeviceReading> devices);
  }

  /** Writing that waits for its turn. */
  public interface Pending {
    void write() throws IOException;
  }

  private record Read(TrialReading reading, Pending pending) {}

  /** Reads every trial once. */
  public static Study read(MergedResults results, Listener listener) throws IOException {
    List<Condition> conditions = results.manifest().experiment().conditions();
    Design design = Design.of(conditions);
    NavigableSet<String> savedAt = new TreeSet<>();
    NavigableSet<String> versions = new TreeSet<>();
    List<Outcome> outcomes = new ArrayList<>();
    List<TrialId> ids = results.trials();

    FactTally facts = new FactTally();
    int next = 0;
    for (Condition condition : conditions) {
      OutcomeTally tally =
          new OutcomeTally(outcomes.size(), condition, Origin.of(results, condition));
      while (next < ids.size() && ids.get(next).condition() == outcomes.size()) {
        List<TrialId> batch =
            ids.subList(next, Math.min(ids.size(), next + BATCH)).stream()
                .filter(id -> id.condition() == outcomes.size())
                .toList();
        BiFunction<TrialReading, List<DeviceReading>, Read> shown =
            (reading, devices) ->
                new Read(reading, listener.read(design, condition, reading, devices));
        for (Read read :
            batch.parallelStream().map(id -> TrialReading.read(results, id, shown)).toList()) {
          TrialReading reading = read.reading();
          tally.add(reading);
          if (reading.figures().measured()) {
            reading.devices().forEach(part -> facts.add(part.device().name(), part.facts()));
          }
          read.pending().write();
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
    List<Design.Group> cases = design.groups(outcomes, List.of(design.policy()));
    Map<Integer, Optima> optima = new TreeMap<>();
    Map<Integer, Utility> utilities = new TreeMap<>();
    Map<Integer, Criterion> criteria = new TreeMap<>();
    for (Design.Group group : cases) {
      Optima solved = Optima.of(group.outcomes());
      Utility utility =
          Utility.of(group.outcomes().get(0).condition())
              .over(
                  place ->
                      group.outcomes().stream()
                          .anyMatch(o -> o.receivers().get(place).mbps().mean() > 0));
      for (Outcome outcome : group.outcomes()) {
        optima.put(outcome.index(), solved);
        utilities.put(outcome.index(), utility);
        criteria.put(outcome.index(), Criterion.of(group.outcomes()));
      }
    }
    return new Study(
        results,
        design,
        outcomes,
        cases,
        List.copyOf(optima.values()),
        List.copyOf(utilities.values()),
        List.copyOf(criteria.values()),
        facts,
        savedAt,
        versions);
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

  public Optima optima(Outcome outcome) {
    return optima.get(outcome.index());
  }

  /** The receiver's share in the paper's problem; NaN if it is unknown. */
  public double optimumMbps(Row row) {
    return optima(row.outcome()).plain().mbps(row.receiver().name()).orElse(Double.NaN);
  }

  /** The optimum that applies to the outcome's policy. */
  public Optimum bound(Outcome outcome) {
    return optima(outcome).bound(outcome);
  }

  /**
   * A receiver's share of {@link #bound}; NaN if it is unknown, or if files make the receivers'
   * spans differ, so that shares bound nothing.
   */
  public double boundMbps(Outcome outcome, String receiver) {
    boolean oneSpan = outcome.condition().files().isEmpty() || outcome.receivers().size() == 1;
    return oneSpan ? bound(outcome).mbps(receiver).orElse(Double.NaN) : Double.NaN;
  }

  public double[] boundRates(Outcome outcome) {
    return outcome.receivers().stream().mapToDouble(r -> boundMbps(outcome, r.name())).toArray();
  }

  public String boundName(Outcome outcome) {
    return optima(outcome).raisedFor(outcome) ? "optimum with relaying" : "optimum";
  }

  /**
   * With files, the soonest completion over the outcome's. Otherwise its equivalent rate over that
   * of its bound, among receivers that can be served.
   */
  public double fractionOfBound(Outcome outcome) {
    if (!outcome.condition().files().isEmpty()) {
      return optima(outcome).soonestSeconds(outcome)
          / outcome.exactMean(TrialFigures::completion).mean();
    }
    double[] shares = boundRates(outcome);
    Utility utility = Utility.of(outcome.condition()).over(place -> shares[place] > 0);
    return outcome.mean(trial -> utility.equivalent(trial.rates())).mean()
        / utility.equivalent(shares);
  }

  /**
   * A trial's {@link Utility#equivalent equivalent rate}, by which streams are ranked. A receiver
   * that no policy served is left out, since it would make them all equally worthless.
   */
  public double equivalent(TrialFigures trial) {
    return utilities.get(trial.id().condition()).equivalent(trial.judgedRates());
  }

  public Criterion criterion(Outcome outcome) {
    return criteria.get(outcome.index());
  }

  /** What a trial came to, by its case's {@link #criterion}. */
  public Censored figure(TrialFigures trial) {
    return switch (criteria.get(trial.id().condition())) {
      case RATE -> Censored.exactly(equivalent(trial));
      case COMPLETION -> trial.completion();
      case VIEWING -> trial.waiting();
    };
  }

  /** A criterion's name in this study. */
  public String words(Criterion criterion) {
    return (criterion == Criterion.RATE && receivers().size() > 1 ? "equivalent " : "")
        + criterion.words;
  }

  /** What its rates are of. Decoded pictures are many times the size of their download. */
  public String rateWords() {
    if (!criteria.contains(Criterion.VIEWING)) {
      return "rate";
    }
    return Set.copyOf(criteria).size() == 1 ? "decoded rate" : "output rate";
  }

  /** The utility of the mean equivalent rate of all receivers, served or not. */
  public double utility(Outcome outcome) {
    Utility utility = Utility.of(outcome.condition());
    return utility.at(outcome.mean(trial -> utility.equivalent(trial.judgedRates())).mean());
  }

  /** Jain's index of the weighted rates. */
  public Estimate fairness(Outcome outcome) {
    Utility utility = Utility.of(outcome.condition());
    return outcome.mean(trial -> utility.fairness(trial.rates()));
  }

  /** The rate up to which M and Rmax let the policy run steadily; infinite if they play no part. */
  public double flowLimitMbps(Row row) {
    return optima(row.outcome()).alpha()
        * FlowLimit.steadyMbps(row.outcome().condition(), row.device());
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

  /** In the order in which a reader compares them: each setting's policies together. */
  public List<Outcome> sideBySide() {
    return byCase().stream().flatMap(group -> group.outcomes().stream()).toList();
  }

  public List<String> receivers() {
    return rows().stream().map(row -> row.receiver().name()).distinct().toList();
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
        shown.stream().mapToInt(o -> o.measured().size()).filter(n -> n > 0).summaryStatistics();
    int failed = shown.stream().mapToInt(Outcome::failed).sum();
    List<String> parts = new ArrayList<>(List.of(Origin.of(shown).words()));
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
    int unfinished = shown.stream().mapToInt(Outcome::unfinished).sum();
    if (unfinished > 0) {
      parts.add(Wording.count(unfinished, "trial") + " ran out of time");
    }
    if (shown.stream().anyMatch(o -> !overridden(o).isEmpty())) {
      parts.add("battery level overridden");
    }
    return String.join(" · ", parts);
  }
}
