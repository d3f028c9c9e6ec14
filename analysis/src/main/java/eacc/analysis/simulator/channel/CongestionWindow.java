package eacc.analysis.simulator.channel;

/**
 * How many frames a sender may have under way, as Linux's CUBIC decides it (RFC 9438). Sizes are in
 * units of some frames, so that a channel behaves alike at every rate.
 */
final class CongestionWindow {
  private static final double FIRST = 10;
  private static final double LEAST = 2;

  /** Slow start ends about here, because the sender sees the delay rise. */
  private static final double SLOW_START_END = 30;

  /** The growth in a round trip until the first loss, as a share. */
  private static final double PROBING = 0.05;

  /** The standard's constants: the share kept after a loss, and the steepness of the curve. */
  private static final double KEPT = 0.7;

  private static final double STEEPNESS = 0.4;

  /** The least growth in a round trip, and the most as a share. */
  private static final double LEAST_GROWTH = 3 * (1 - KEPT) / (1 + KEPT);

  private static final double MOST_GROWTH = 0.5;

  private final double unit;
  private final double largest;
  private double size = FIRST;

  /** The size at which the curve flattens, and when; 0 until the first loss. */
  private double plateau;

  private double plateauMicros;

  /** The frames that were under way at the last loss, and still are. Their losses count as one. */
  private double recovering;

  private CongestionWindow(double unit, double largest) {
    this.unit = unit;
    this.largest = largest;
  }

  /** Takes the frames in a unit, and the most units. */
  static CongestionWindow cubic(double unit, double largest) {
    return new CongestionWindow(unit, largest);
  }

  /** One that never grows. */
  static CongestionWindow fixed(double frames) {
    return new CongestionWindow(frames / FIRST, FIRST);
  }

  double frames() {
    return size * unit;
  }

  /**
   * Takes an acknowledgement. The window grows while the sender has {@code more} to send, and in
   * slow start until it is twice what is under way.
   */
  void acknowledged(double frames, double framesUnderWay, boolean more, double micros) {
    recovering -= frames;
    boolean wanted = more || (slowStart() && frames() < 2 * framesUnderWay);
    if (wanted && recovering <= 0 && size < largest) {
      size += frames / unit * growth(micros);
    }
  }

  void lost(double framesUnderWay, double micros) {
    if (recovering <= 0) {
      recovering = framesUnderWay;
      // A sender that loses before it has regained its size makes room for newcomers.
      plateau = size < plateau ? size * (1 + KEPT) / 2 : size;
      size = Math.max(LEAST, KEPT * size);
      plateauMicros = micros + 1e6 * Math.cbrt((plateau - size) / STEEPNESS);
    }
  }

  private boolean slowStart() {
    return plateau == 0 && size < SLOW_START_END;
  }

  /** The share by which the window would grow in a round trip. */
  private double growth(double micros) {
    if (plateau == 0) {
      return slowStart() ? 1 : PROBING;
    }
    double seconds = (micros - plateauMicros) / 1e6;
    double wanted = plateau + STEEPNESS * seconds * seconds * seconds - size;
    return Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, wanted) / size);
  }
}
