package eacc.analysis.report.reading;

import eacc.analysis.model.Device;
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
  public DeviceReading.Totals in(TrialFigures trial) {
    return trial.devices().get(outcome.place(device));
  }

  /** What the device did in each measured trial. */
  public Stream<DeviceReading.Totals> totals() {
    return outcome.measured().stream().map(this::in);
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
