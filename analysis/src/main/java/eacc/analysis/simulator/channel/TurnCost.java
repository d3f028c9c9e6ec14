package eacc.analysis.simulator.channel;

/**
 * The airtime of one crossing. A radio that gets the channel pays a fixed time for its turn, and
 * then a time for each byte.
 *
 * @param fixedMicros the waits, the preamble and the radio's own acknowledgement
 * @param headerBytes of each frame
 * @param turnBytes the most payload in a turn
 * @param aggregates whether frames that were queued apart can share a turn
 */
public record TurnCost(
    double fixedMicros, double byteMicros, int headerBytes, int turnBytes, boolean aggregates) {
  /** The payload of a full TCP segment. */
  static final int FRAME_BYTES = 1448;

  /** The most that TCP gets from 802.11a or g, in bit/s. A faster radio aggregates frames. */
  static final double UNAGGREGATED_RATE = 24e6;

  /** The headers of 802.11, IP and TCP. */
  private static final int HEADER_BYTES = 90;

  /** A frame, and its half of an acknowledgement. */
  private static final double ACKNOWLEDGED_FRAME_BYTES = FRAME_BYTES + 1.5 * HEADER_BYTES;

  /** 802.11's mean backoff, its gaps, a preamble and an acknowledgement, at any rate. */
  private static final double LEAST_FIXED_MICROS = 170;

  /** On a slow channel these take a share of a frame's time, up to a limit. */
  private static final double FIXED_SHARE = 0.3;

  private static final double MOST_FIXED_MICROS = 450;

  /** The limits that 802.11n and ac set on an aggregate. */
  public static final double LONGEST_TURN_MICROS = 5484;

  private static final int AGGREGATE_FRAMES = 65_535 / (FRAME_BYTES + HEADER_BYTES);

  /** Where the rate is only a limit, bytes move in pieces this long, as in LTE. */
  private static final double PIECE_MICROS = 1000;

  /** Costs under which a TCP download, with its acknowledgements, gets exactly this rate. */
  static TurnCost wifi(double bitsPerSecond, double channelBitsPerSecond) {
    double fastest = Math.max(bitsPerSecond, channelBitsPerSecond);
    double fixed =
        Math.max(
            LEAST_FIXED_MICROS,
            Math.min(FIXED_SHARE * 8e6 * FRAME_BYTES / fastest, MOST_FIXED_MICROS));
    double frameMicros = 8e6 * FRAME_BYTES / bitsPerSecond;
    boolean aggregates = fastest > UNAGGREGATED_RATE;
    int frames = aggregates ? aggregateFrames(frameMicros, fixed) : 1;
    double forBytes = frameMicros - fixed / frames - fixed / Math.max(2, frames);
    return new TurnCost(
        fixed, forBytes / ACKNOWLEDGED_FRAME_BYTES, HEADER_BYTES, frames * FRAME_BYTES, aggregates);
  }

  /** Takes a download's time for each frame, with its share of two turns. */
  private static int aggregateFrames(double frameMicros, double fixed) {
    double withAcknowledgements =
        LONGEST_TURN_MICROS * ACKNOWLEDGED_FRAME_BYTES / (FRAME_BYTES + HEADER_BYTES);
    double inTime = (withAcknowledgements + 2 * fixed) / frameMicros;
    // The fastest radios reach their rates only with the larger aggregates of 802.11ax.
    double inSize = Math.max(AGGREGATE_FRAMES, 2 * fixed / FIXED_SHARE / frameMicros);
    return (int) Math.max(1, Math.min(inTime, inSize));
  }

  /** A line on which only payload takes time. */
  static TurnCost ideal(double bitsPerSecond) {
    return new TurnCost(0, 8e6 / bitsPerSecond, 0, pieceBytes(bitsPerSecond), false);
  }

  /** Whole frames, and at least one. */
  static int pieceBytes(double bitsPerSecond) {
    double frames = Math.min(bitsPerSecond / 8e6 * PIECE_MICROS / FRAME_BYTES, 1e5);
    return FRAME_BYTES * Math.max(1, (int) frames);
  }

  /**
   * How many turns this much would fill. The acknowledgements of a full turn fill one, so that no
   * pattern of traffic gets more from the channel than a download does.
   */
  private double fill(double bytes, double acknowledgedFrames) {
    return bytes / turnBytes
        + acknowledgedFrames * FRAME_BYTES / Math.max(2 * FRAME_BYTES, turnBytes);
  }

  /** The time of a turn. TCP sends one acknowledgement for two frames. */
  double micros(double bytes, double frames, double acknowledgedFrames) {
    // Most turns hold one frame, which needs no division.
    if (frames <= 1
        && bytes <= FRAME_BYTES
        && (acknowledgedFrames == 0 || (bytes == 0 && acknowledgedFrames <= 2))) {
      return fixedMicros + byteMicros * (bytes + headerBytes);
    }
    double headers = Math.max(1, Math.max(frames, bytes / FRAME_BYTES + acknowledgedFrames / 2));
    return fixedMicros * Math.max(1, fill(bytes, acknowledgedFrames))
        + byteMicros * (bytes + headerBytes * headers);
  }
}
