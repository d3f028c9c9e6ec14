package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Kind;
import eacc.analysis.report.statistics.Settling;
import eacc.analysis.results.MergedResults;
import eacc.runner.plugin.Policies;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of one condition. A {@link Measure} gives its numbers. Where testbeds are random, it
 * consists of an outcome for each seed, and only those have settings and an optimum of their own.
 */
public final class Outcome {
  private final Condition condition;
  private final boolean random;
  private final String label;
  private final Origin origin;
  private final List<TrialFigures> trials;
  private final List<TrialFigures> measured;
  private final Pool pool;
  private final Map<String, Integer> places = new HashMap<>();
  private final List<Device> devices;
  private final Map<Long, Outcome> drawn = new HashMap<>();
  private @Nullable Case inCase;

  Outcome(
      MergedResults results,
      Condition condition,
      boolean random,
      List<TrialFigures> trials,
      Pool pool) {
    this.condition = condition;
    this.random = random;
    this.label = results.manifest().experiment().label(condition.name());
    this.trials = trials;
    this.measured = trials.stream().filter(TrialFigures::measured).toList();
    this.pool = pool;

    if (random) {
      for (TrialFigures trial : trials) {
        drawn.put(
            trial.id().seed(),
            new Outcome(results, trial.condition(), false, List.of(trial), Pool.EMPTY));
      }
    }
    List<Outcome> parts = random ? testbeds() : List.of();
    origin = parts.isEmpty() ? Origin.of(results, condition) : Origin.of(parts);
    // The typical testbed has every device that a seed can draw.
    devices =
        condition.testbed().devices().stream()
            .filter(d -> parts.isEmpty() || parts.stream().anyMatch(o -> o.place(d.name()) >= 0))
            .toList();
    devices.forEach(device -> places.put(device.name(), places.size()));
  }

  /** Its case is known only once all of that case's conditions have been read. */
  void join(Case own) {
    inCase = own;
  }

  public Case inCase() {
    return Objects.requireNonNull(inCase);
  }

  public Condition condition() {
    return condition;
  }

  /** The name of its policy or variant. */
  public String policy() {
    return condition.name();
  }

  /** That name as a person reads it. */
  public String label() {
    return label;
  }

  /** Whether each seed has drawn a testbed of its own. Its condition is then only a typical one. */
  public boolean random() {
    return random;
  }

  /** An outcome for each drawn testbed whose trial counts; or itself, if nothing is drawn. */
  public List<Outcome> testbeds() {
    return random() ? measured.stream().map(this::on).toList() : List.of(this);
  }

  /** The outcome on the testbed of one of its trials. */
  public Outcome on(TrialFigures trial) {
    return drawn.getOrDefault(trial.id().seed(), this);
  }

  public Origin origin() {
    return origin;
  }

  /** By seed, the failed ones too. */
  public List<TrialFigures> trials() {
    return trials;
  }

  /** The trials that count. */
  public List<TrialFigures> measured() {
    return measured;
  }

  /** What each device did in each of those. */
  public Stream<Totals> totals() {
    return measured.stream().flatMap(trial -> trial.devices().stream());
  }

  public Pool pool() {
    return pool;
  }

  /** Whether its helpers relay whatever their energy rules say. */
  public boolean relaysFreely() {
    return Policies.relaysFreely(condition.policy());
  }

  public Bound bound() {
    return new Bound(this);
  }

  public Row at(String device) {
    return new Row(this, device);
  }

  public Row group() {
    return at(Measure.GROUP);
  }

  public List<Row> rows(Measure.Scope scope) {
    return switch (scope) {
      case GROUP -> List.of(group());
      case RECEIVER -> rows(device -> device.role().receives());
      case DEVICE -> rows(device -> true);
    };
  }

  private List<Row> rows(Predicate<Device> test) {
    return devices.stream().filter(test).map(device -> at(device.name())).toList();
  }

  public List<Row> receivers() {
    return rows(Measure.Scope.RECEIVER);
  }

  /** The receivers and helpers. */
  public List<Row> workers() {
    return rows(device -> device.role() != Device.Role.SOURCE);
  }

  /** Its mean of the measure that its case is judged by. */
  public Measure.Mean figure() {
    return inCase().judgedBy().mean(group());
  }

  public int failed() {
    return trials.size() - measured.size();
  }

  /** Those of the measured trials that ran out of time before a file was complete. */
  public int unfinished() {
    return (int) measured.stream().filter(trial -> !trial.ok()).count();
  }

  /** The median of its trials' drifts: the share by which longer ones might change a rate. */
  public double drift() {
    double[] drifts = measured.stream().mapToDouble(TrialFigures::drift).sorted().toArray();
    return drifts.length == 0 ? 0 : drifts[drifts.length / 2];
  }

  public boolean settled() {
    return drift() <= Settling.TOLERANCE;
  }

  /** Whether some trial ended while its delays were still growing. */
  public boolean delaysCutOff() {
    return Measures.DELAY.mean(group()).cutOff();
  }

  /** The devices whose energy rule saw a level that the user set, in place of a real one. */
  public List<String> overridden() {
    return condition.testbed().devices().stream()
        .filter(d -> origin.kind() != Kind.SIMULATED && !d.access().virtual())
        .filter(
            d ->
                d.battery().percent() != null
                    || condition.events().stream()
                        .anyMatch(e -> e.device().equals(d.name()) && e.batteryPercent() != null))
        .map(Device::name)
        .toList();
  }

  /** Of all its receivers, served or not. */
  Utility utility() {
    return Utility.of(condition);
  }

  /** The mean rate of the receiver at this place among the receivers. */
  double mbps(int place) {
    return Measures.RATE.mean(receivers().get(place)).value();
  }

  /** A device's place in the testbed, or -1. */
  int place(String device) {
    return places.getOrDefault(device, -1);
  }
}
