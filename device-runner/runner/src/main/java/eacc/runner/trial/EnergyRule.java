package eacc.runner.trial;

import org.jspecify.annotations.Nullable;

/**
 * How a device earns credits. Every part that is set applies.
 *
 * @param thresholdPercent no credits below this level; 0 for no threshold
 * @param capBitsPerSecond the most that it may release or relay
 * @param horizonSeconds if set, the charge above {@code reservePercent} must last this long
 */
public record EnergyRule(
    double thresholdPercent,
    @Nullable Double capBitsPerSecond,
    double reservePercent,
    @Nullable Double horizonSeconds) {

  /** The paper's rule. */
  public static final EnergyRule DEFAULT = new EnergyRule(40, null, 0, null);

  /**
   * Returns the results and relayed packets that the device may pass on, in bit/s; infinite if
   * unlimited.
   *
   * @param seconds since the trial's start
   * @param radioWatts what its radios draw while it works
   * @param joulesPerBit what a bit of output costs: see {@link PowerModel#joulesPerOutputBit}
   */
  public double creditRate(
      double percent, double seconds, PowerModel power, double radioWatts, double joulesPerBit) {
    if (percent < thresholdPercent || percent <= 0) {
      return 0;
    }
    double rate = capBitsPerSecond == null ? Double.POSITIVE_INFINITY : capBitsPerSecond;
    if (horizonSeconds != null) {
      double spareJoules = power.capacityJoules() * (percent - reservePercent) / 100;
      double watts =
          spareJoules / Math.max(1, horizonSeconds - seconds) - power.idleWatts() - radioWatts;
      if (watts <= 0) {
        return 0;
      }
      rate = Math.min(rate, watts / joulesPerBit);
    }
    return rate;
  }
}
