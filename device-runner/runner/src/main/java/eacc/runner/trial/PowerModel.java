package eacc.runner.trial;

/**
 * What drains a modelled battery, and what the budget rule expects work to cost.
 *
 * @param processorWatts drawn on top of {@code idleWatts} while the processor is busy
 * @param radioJoulesPerBit for each bit sent or received, on top of what the radios draw
 */
public record PowerModel(
    double capacityJoules,
    double idleWatts,
    double processorWatts,
    double radioJoulesPerBit,
    Radio wifi,
    Radio cellular) {

  /** The voltage of a modelled battery. */
  public static final double VOLTS = 3.8;

  /**
   * The paper's phone. The capacity and the currents are those of its {@code power_profile.xml}.
   * That file has no tails: {@code docs/energy.md} says where they come from.
   */
  public static final PowerModel NEXUS_5 =
      new PowerModel(
          2.3 * 3600 * VOLTS,
          watts(17.4 + 3.5),
          watts(386.2),
          0,
          new Radio(watts(73.24), 0.2),
          new Radio(watts(185.19), 11.576));

  /** A radio draws {@code activeWatts} while it transfers, and for {@code tailSeconds} after. */
  public record Radio(double activeWatts, double tailSeconds) {}

  /** To the milliwatt, so that a file can state the same figure. */
  private static double watts(double milliamperes) {
    return Math.round(milliamperes * VOLTS) / 1e3;
  }

  /**
   * Returns what it costs to receive, process and pass on one bit of output, once the radios are
   * active.
   *
   * @param computeBitsPerSecond the device's processing rate, of input; may be infinite
   */
  public double joulesPerOutputBit(double computeBitsPerSecond, double alpha) {
    return (processorWatts / computeBitsPerSecond + radioJoulesPerBit) / alpha + radioJoulesPerBit;
  }
}
