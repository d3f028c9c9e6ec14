package eacc.runner.policy.builtin;

/**
 * How much queueing delay it takes to keep every bottleneck busy: enough to ride out the stalls
 * seen lately, and no less than a round trip, below which windows would swing.
 */
public final class Headroom {
  /** Outlasts an operating system's scheduling jitter. */
  public static final double LEAST_MICROS = 30_000;

  private static final double MOST_MICROS = 1_000_000;

  /** Other paths' bursts look like stalls too, so with 3 the queues feed their own growth. */
  private static final double STALL_FACTOR = 2;

  /** A stall is forgotten over this many times its length, so that few recur unprepared for. */
  private static final double STALL_MEMORY = 200;

  private long shortestTrip = Long.MAX_VALUE;
  private double stall;

  public void sawTrip(long micros) {
    shortestTrip = Math.min(shortestTrip, micros);
  }

  /**
   * Takes two successive packets of a path. A queue grows no faster than packets are sent, so what
   * the later one took longer beyond that was a stall, such as a link's outage.
   */
  public void sawNeighbours(long sentApart, long tookLonger) {
    stall = Math.max(stall, (double) (tookLonger - sentApart));
  }

  /** Returns the delay, after letting {@code elapsed} microseconds pass. */
  public double micros(long elapsed) {
    stall = Math.max(0, stall - elapsed / STALL_MEMORY);
    double needed =
        Math.max(STALL_FACTOR * stall, shortestTrip == Long.MAX_VALUE ? 0 : (double) shortestTrip);
    return Math.max(LEAST_MICROS, Math.min(needed, MOST_MICROS));
  }
}
