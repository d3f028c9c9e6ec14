package eacc.runner.policy.adaptive;

/**
 * When {@link Adaptive} writes to a socket on a full channel, and how much. A frame takes much the
 * same airtime however little it holds, and TCP answers every second one. So packets leave in a few
 * bursts, each of which fills whole pairs of frames.
 */
final class Bursts {
  /** The payload of a full TCP segment. */
  private static final int FRAME_BYTES = 1448;

  private static final int PAIR_BYTES = 2 * FRAME_BYTES;

  /** Room for a burst's own headers. */
  private static final int HEADER_BYTES = 24;

  /** A path with less than this in a tick sends twice a round, or once. */
  private static final int SMALL_BYTES = 8500;

  private static final int TINY_BYTES = 1100;

  private final int packetBytes;

  Bursts(int packetBytes) {
    this.packetBytes = packetBytes;
  }

  /** The packets that so many bytes make. */
  double packets(double bytes) {
    return bytes / packetBytes;
  }

  /** The packets that arrive together, and so the least by which a count can be off. */
  double frame() {
    return Math.max(1, packets(FRAME_BYTES));
  }

  /** How many ticks the burst that leaves in a tick is for; 0 if none leaves. */
  int ticksCovered(long tick, double packetsPerTick) {
    double bytes = packetsPerTick * packetBytes;
    long phase = tick % Adaptive.TICKS;
    if (bytes >= SMALL_BYTES) {
      return 1;
    } else if (bytes > 0 && bytes < TINY_BYTES) {
      return phase == 0 ? Adaptive.TICKS : 0;
    }
    return phase == 0 ? 2 : phase == 2 ? 3 : 0;
  }

  /** Whether a path that was to send once this round has gathered enough for a second burst. */
  boolean outgrown(long tick, double packets) {
    return tick % Adaptive.TICKS == 2 && packets * packetBytes > 3 * TINY_BYTES;
  }

  /** The most packets that fit in the pairs of frames that these begin. */
  long roundUp(long packets) {
    return packets == 0 || packetBytes > FRAME_BYTES
        ? packets
        : fitting((packets * packetBytes + HEADER_BYTES + PAIR_BYTES - 1) / PAIR_BYTES);
  }

  /** As many of these packets as fill their pairs of frames. */
  long roundDown(long packets) {
    return packetBytes > FRAME_BYTES
        ? packets
        : fitting(((packets + 1) * packetBytes + HEADER_BYTES - 1) / PAIR_BYTES);
  }

  private long fitting(long pairs) {
    return Math.max(0, (pairs * PAIR_BYTES - HEADER_BYTES) / packetBytes);
  }
}
