package eacc.runner.policy;

/**
 * How much airtime {@link Adaptive} hands out. It adds up the packets that wait anywhere in the
 * network, and steers that sum towards a few milliseconds. The channel is then always busy, and yet
 * every path gets just what it is sent, in whatever order the queues serve them.
 */
final class AirtimeBudget {

  /** Less queueing than this leaves the channel idle at times. */
  static final double FULL_SECONDS = 0.003;

  private static final double TARGET_SECONDS = 0.015;
  private static final double FIRST_PACKETS_A_SECOND = 1000;
  private static final double LEAST_GROWTH = 0.06;
  private static final double MOST_JITTER_SECONDS = 0.018;

  /** The budget's bounds, as shares of the channel. The lower one holds while little waits. */
  private static final double LEAST_CAPACITY = 0.9;

  private static final double MOST_CAPACITY = 1.3;

  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final double[] recentQueueing = new double[2];
  private final double[] recentLoads = new double[2];
  private double growth = 1;
  private double othersQueueing;
  private double budget;
  private double usualLoad;

  /** For how many rounds in a row it has been well below the load. */
  private int cutRounds;

  private double expectedQueueing = Double.NaN;

  /** How far the queueing strays from what was steered for, as when links have outages. */
  private double jitter;

  AirtimeBudget(DeviceEstimate[] devices, Allocation allocation) {
    this.devices = devices;
    this.allocation = allocation;
  }

  /** In packets of cost 1 a second. */
  double airtime() {
    return Math.max(1, budget);
  }

  /** The load before any test that is under way. */
  double lastLoad() {
    return recentLoads[0];
  }

  /** Queueing that does not show a full channel. */
  double noise() {
    return othersQueueing + FULL_SECONDS + jitter;
  }

  /** Whether the channel was full at both ends of a round that ended with this queueing. */
  boolean wasFull(double queueing) {
    return Math.min(queueing, recentQueueing[0]) > othersQueueing + FULL_SECONDS + 0.8 * jitter;
  }

  /** Whether the queueing is too long, and sending less has hardly shortened it. */
  boolean stuck(double queueing) {
    return queueing > 1.1 * target() && queueing - target() > 0.9 * (recentQueueing[0] - target());
  }

  /** For when a backlog has turned out not to be the channel's. */
  void growFast() {
    growth = 4 * LEAST_GROWTH;
  }

  /** Fixes the airtime of a round of tests. Steering then goes on from {@code load}. */
  void setAside(double load, double airtime) {
    recentLoads[0] = load;
    budget = airtime;
    expectedQueueing = Double.NaN;
  }

  /**
   * Keeps the budget near what the stations' costs say that the channel carries, once they say so.
   * A backlog that a link's limit hides would otherwise let it double round after round.
   */
  void heedCapacity(double load, double shareOfChannel, double queueing) {
    if (shareOfChannel > 0) {
      double capacity = load / shareOfChannel;
      budget = Math.min(budget, MOST_CAPACITY * Math.max(load, capacity));
      budget = Math.max(budget, queueing < TARGET_SECONDS ? LEAST_CAPACITY * capacity : 0);
    }
  }

  void holdNear(double load, boolean mayGrow) {
    budget = Math.min(budget, load * (mayGrow ? 1 + LEAST_GROWTH : 1));
    growth = LEAST_GROWTH;
  }

  private double target() {
    return TARGET_SECONDS + 1.8 * jitter + 2.2 * othersQueueing;
  }

  /** Another user's queue delays every link, and sending less lowers the load but not the delay. */
  private void noteOthersQueue(double load, double queueing) {
    double least = Math.min(queueing, Math.min(recentQueueing[0], recentQueueing[1]));
    boolean seen = false;
    for (DeviceEstimate device : devices) {
      if (device.present && device.stations.length > 0 && device.offered > 0) {
        seen = true;
        least = Math.min(least, device.queue.congestion() / Math.max(1, device.downloaded));
      }
    }
    if (cutRounds >= 3
        && seen
        && least > target()
        && load < 0.8 * recentLoads[1]
        && load < 0.95 * recentLoads[0]) {
      othersQueueing = Math.min(least, 0.3);
    }
    othersQueueing = Math.min(othersQueueing, queueing);
  }

  void steer(double load, double queueing, double least) {
    // The noisier the rounds, the less any one of them counts.
    double correction = least + 8 * jitter;
    usualLoad +=
        (load - usualLoad)
            / (recentQueueing[0] < FULL_SECONDS && load > usualLoad ? 1 : 1 + jitter * 100);
    noteOthersQueue(load, queueing);
    if (!Double.isNaN(expectedQueueing) && allocation.budgetBinds()) {
      double stray = Math.min(Math.abs(queueing - expectedQueueing), 2 * jitter + TARGET_SECONDS);
      jitter =
          Math.min(MOST_JITTER_SECONDS, jitter + (Math.max(0, stray - FULL_SECONDS) - jitter) / 10);
    } else if (queueing < FULL_SECONDS) {
      jitter *= 0.97;
    }
    expectedQueueing =
        queueing < FULL_SECONDS
            ? Double.NaN
            : queueing + (target() - queueing) * DeviceEstimate.ROUND / correction;
    recentQueueing[1] = recentQueueing[0];
    recentQueueing[0] = queueing;
    recentLoads[1] = recentLoads[0];
    recentLoads[0] = load;
    if (queueing < FULL_SECONDS) {
      budget =
          Math.max(
              FIRST_PACKETS_A_SECOND * growth,
              allocation.budgetBinds()
                  ? Math.max(load, Math.min(budget, 2 * load)) * (1 + growth)
                  : Math.max(budget, load * (1 + growth)));
      growth = allocation.budgetBinds() ? Math.min(1, 2 * growth) : growth;
    } else {
      budget = usualLoad * Math.max(0.5, 1 + (target() - queueing) / correction);
      growth = LEAST_GROWTH;
    }
    cutRounds = budget < 0.8 * load ? cutRounds + 1 : 0;
  }
}
