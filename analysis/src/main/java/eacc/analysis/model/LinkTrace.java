package eacc.analysis.model;

import eacc.runner.trial.Seeds;

/**
 * A link that follows a recorded trace.
 *
 * @param name of the trace's file, for people: only its content counts
 * @param randomStart whether each seed starts at an offset of its own
 */
public record LinkTrace(String name, DeliveryTimes times, boolean randomStart) {
  /**
   * Where in the trace a device's link starts. Every condition of a seed meets the same stretch.
   */
  public long startMicros(String device, long seed) {
    double share = randomStart ? Seeds.uniform(seed, device.hashCode()) : 0;
    return 1000 * (long) (share * times.periodMillis());
  }
}
