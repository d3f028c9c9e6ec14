package eacc.runner.engine;

/** A device's energy credits, in bits of processed output. */
final class Credits {
  /** Unused credits last this long, so that a late step loses none. */
  private static final double SHELF_LIFE_SECONDS = 0.1;

  private double bitsPerSecond;
  private double bits;
  private long earnedAt;

  /** Whether the device earns any. */
  boolean flowing() {
    return bitsPerSecond > 0;
  }

  void rate(double newBitsPerSecond) {
    bitsPerSecond = newBitsPerSecond;
  }

  /** Spends credits on up to {@code wanted} packets, and returns how many. */
  long spend(long wanted, double packetBits, long now) {
    double seconds = (now - earnedAt) / 1e6;
    earnedAt = now;
    if (bitsPerSecond == 0 || Double.isInfinite(bitsPerSecond)) {
      bits = 0;
      return bitsPerSecond == 0 ? 0 : wanted;
    }
    bits =
        Math.min(
            bits + bitsPerSecond * seconds,
            packetBits + bitsPerSecond * Math.max(SHELF_LIFE_SECONDS, Math.min(seconds, 1)));
    long count = Math.min(wanted, (long) (bits / packetBits + 1e-9));
    bits -= count * packetBits;
    return count;
  }
}
