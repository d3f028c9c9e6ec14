package eacc.runner.policy.adaptive;

/**
 * How much airtime {@link Adaptive} hands out: what the channel carries, and a little more or less,
 * so that the packets that wait anywhere in the network stay few. The channel is then always busy,
 * and yet every path gets just what it is sent, in whatever order the queues serve them.
 */
final class AirtimeBudget {
  private static final double TARGET_SECONDS = 0.02;

  /** The target grows by this many times the wait that outages cause, to keep the channel busy. */
  private static final double OUTAGE_FACTOR = 2.3;

  /** Less queueing than this lets the budget grow, while the channel has never been full. */
  private static final double CALM_SECONDS = 0.008;

  /** The growth in a round with which the search for more capacity begins. It then doubles. */
  private static final double FIRST_GROWTH = 0.2;

  private static final double LEAST_GROWTH = 0.012;

  /** The least share of the capacity, and of the load while the capacity is unknown. */
  private static final double LEAST_SHARE = 0.4;

  private static final double LEAST_LOAD_SHARE = 0.7;

  private static final double LOAD_KEPT = 0.95;

  private static final double FIRST_BYTES_A_SECOND = 500_000;

  private final double first;
  private double growth = 1;
  private double earlierLoad;

  AirtimeBudget(Bursts bursts) {
    first = bursts.packets(FIRST_BYTES_A_SECOND);
  }

  /**
   * The next round's airtime, in packets of cost 1 a second.
   *
   * @param capacity may be infinite
   * @param used whether all of the last budget was allotted
   */
  double next(
      Traffic traffic, double capacity, boolean used, double othersSeconds, double correction) {
    // Outages make a round's load say little.
    double kept = traffic.outageSeconds() > TARGET_SECONDS ? LOAD_KEPT : 0;
    double load = Math.max(traffic.load, kept * earlierLoad);
    double queueing = Math.max(0, traffic.queueing() - othersSeconds);
    double target =
        TARGET_SECONDS
            + OUTAGE_FACTOR * traffic.outageSeconds()
            + (OthersQueue.RIVALRY - 1) * othersSeconds;
    double steering = 1 + (target - queueing) / (correction + 2 * othersSeconds);
    boolean rose = load > (1 + growth / 4) * earlierLoad;
    earlierLoad = load;
    if (capacity < Double.POSITIVE_INFINITY) {
      boolean spare = used && queueing <= Hypothesis.FULL_SECONDS;
      growth = spare ? Math.min(1, 2 * growth + LEAST_GROWTH) : 0;
      // Behind a long queue the load is the capacity, whatever the hypotheses still say.
      double carried = queueing > 3 * target ? Math.min(capacity, traffic.load) : capacity;
      return carried * Math.max(LEAST_SHARE, steering + growth);
    } else if (queueing < CALM_SECONDS) {
      growth = Math.min(1, Math.max(FIRST_GROWTH, rose ? 2 * growth : growth));
      return Math.max(first, load * (1 + growth));
    }
    growth = 0;
    return load * Math.max(LEAST_LOAD_SHARE, steering);
  }
}
