package eacc.runner.engine;

/** A device's energy credits, in bits of results or of relayed packets. */
final class Credits {
  /** Unused credits outlast their slot by this much, so that a late step loses none. */
  private static final double SLACK_SECONDS = 0.1;

  private final double shelfLifeSeconds;

  private double bitsPerSecond;
  private double bits;
  private long earnedAt;
  private double bitsAtEarlierRates;
  private long rateSince;
  private double spentBits;

  Credits(long slotMicros) {
    shelfLifeSeconds = slotMicros / 1e6 + SLACK_SECONDS;
  }

  /** Whether the device earns any. */
  boolean flowing() {
    return bitsPerSecond > 0;
  }

  double bitsPerSecond() {
    return bitsPerSecond;
  }

  /** All that it has earned, spent or not; infinite if it has ever had no limit. */
  double totalBits(long now) {
    if (now == rateSince) {
      return bitsAtEarlierRates;
    }
    return bitsAtEarlierRates + bitsPerSecond * (now - rateSince) / 1e6;
  }

  double spentBits() {
    return spentBits;
  }

  void rate(double newBitsPerSecond, long now) {
    bitsAtEarlierRates = totalBits(now);
    rateSince = now;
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
    bits = Math.min(bits + bitsPerSecond * seconds, packetBits + bitsPerSecond * shelfLifeSeconds);
    long count = Math.min(wanted, (long) (bits / packetBits + 1e-9));
    bits -= count * packetBits;
    spentBits += count * packetBits;
    return count;
  }
}
