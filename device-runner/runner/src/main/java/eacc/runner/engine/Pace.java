package eacc.runner.engine;

/** How fast a path has lately delivered, over the time in which it had work. */
final class Pace {
  /** A pace is averaged over this long, since results come in bursts. */
  private static final double MEMORY_MICROS = 4_000_000;

  /** The same, while the policy gives the path nothing. */
  private static final double UNFED_MEMORY_MICROS = 500_000;

  /** A path is watched for this long before it can be judged slow. */
  private static final long WATCH_MICROS = 500_000;

  /** A path with packets under way for less than this share of the time is only being probed. */
  private static final double PROBED = 0.1;

  private long watchedMicros;
  private double packets;
  private double micros = 1;
  private double fedMicros;

  void delivered(int count) {
    packets += count;
  }

  /** Lets time pass, in which the path had packets under way if it was {@code fed}. */
  void elapse(long elapsed, boolean fed) {
    double kept = Math.exp(-elapsed / (fed ? MEMORY_MICROS : UNFED_MEMORY_MICROS));
    watchedMicros += elapsed;
    packets *= kept;
    micros = micros * kept + elapsed;
    fedMicros *= kept;
    if (fed) {
      fedMicros += elapsed;
    }
  }

  boolean known() {
    return watchedMicros >= WATCH_MICROS;
  }

  boolean onlyProbed() {
    return fedMicros < PROBED * micros;
  }

  double packetsPerMicro() {
    return packets / micros;
  }
}
