package eacc.runner.trial;

/**
 * What drains a modelled battery, and what the budget rule expects work to cost.
 *
 * @param processorWatts drawn on top of {@code idleWatts} while the processor is busy
 * @param radioJoulesPerBit for each bit sent or received
 */
public record PowerModel(
    double capacityJoules, double idleWatts, double processorWatts, double radioJoulesPerBit) {

  /** The voltage of a modelled battery. */
  public static final double VOLTS = 3.8;

  /** Assumed figures of a phone's magnitude, with a 2,300 mAh battery. None was measured. */
  public static final PowerModel DEFAULT = new PowerModel(2.3 * 3600 * VOLTS, 0.1, 1.2, 4e-8);

  /**
   * Returns what it costs to receive, process and pass on one bit of output.
   *
   * @param computeBitsPerSecond the device's processing rate, of input; may be infinite
   */
  public double joulesPerOutputBit(double computeBitsPerSecond, double alpha) {
    return (processorWatts / computeBitsPerSecond + radioJoulesPerBit) / alpha + radioJoulesPerBit;
  }
}
