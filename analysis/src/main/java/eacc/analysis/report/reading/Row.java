package eacc.analysis.report.reading;

import eacc.analysis.model.Device;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One device in one condition, or that condition's whole group.
 *
 * @param device its name, or {@link Measure#GROUP}
 */
public record Row(Outcome outcome, String device) {
  /** False for a helper that only other conditions have. */
  boolean exists() {
    return outcome.place(device) >= 0;
  }

  /** What the device did in one of the condition's trials. */
  public Totals in(TrialFigures trial) {
    return trial.devices().get(outcome.on(trial).place(device));
  }

  /** The same device on the testbed of one of the condition's trials, which may lack it. */
  Row on(TrialFigures trial) {
    return outcome.on(trial).at(device);
  }

  /** The same device on each of the outcome's testbeds that has it. */
  public List<Row> testbeds() {
    return outcome.testbeds().stream()
        .map(each -> each.at(device))
        .filter(row -> device.equals(Measure.GROUP) || row.exists())
        .toList();
  }

  /** The mean of what each of those testbeds has one value of; NaN if any lacks it. */
  public double overTestbeds(ToDoubleFunction<Row> value) {
    return testbeds().stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  /** What the device did in each measured trial that had it. */
  public Stream<Totals> totals() {
    return outcome.measured().stream().filter(trial -> on(trial).exists()).map(this::in);
  }

  public Device settings() {
    return outcome.condition().testbed().device(device);
  }

  public Bound bound() {
    return outcome.bound();
  }

  public Pool pool() {
    return outcome.pool();
  }
}
