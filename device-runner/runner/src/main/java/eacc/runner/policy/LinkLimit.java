package eacc.runner.policy;

/**
 * The most that a device's link from the source carries, in packets a second.
 *
 * <p>A backlog looks the same whether the link is at its limit or the channel is full, so only a
 * test tells: for one round the link is offered more, and the other paths make room. If its rate
 * does not rise, it is at its limit. From then on it is kept backlogged whenever it is wanted in
 * full, and it counts as congested only by what it delivers below that limit.
 */
final class LinkLimit {
  /** A test offers this much of the link's rate, and it passes with {@link #RISE} of it. */
  static final double OFFER = 1.4;

  private static final double RISE = 1.12;
  private static final int PAUSE_ROUNDS = 4;
  private static final int STALE_ROUNDS = (int) Tune.get("st", 30);
  private static final double PEAK_KEPT = 0.995;
  private static final double DEFICIT_KEPT = 0.9;

  private final DeviceEstimate device;
  private double limit = Double.POSITIVE_INFINITY;
  private int samples;
  private double peak;
  private double recent;
  private double deficit;

  /** The part of the backlog that is there on purpose. */
  private double kept;

  private boolean wantedInFull;
  private boolean testing;
  private boolean fellShort;
  private int pause;

  LinkLimit(DeviceEstimate device) {
    this.device = device;
  }

  /** Takes a round's rate. It was {@code alone} if no other traffic took airtime from it. */
  void observe(boolean alone, boolean clear) {
    double rate = device.downloaded;
    pause = alone ? Math.max(pause - 1, 0) : pause - 1;
    if (testing && rate > RISE * Math.max(recent, known() ? limit : 0)) {
      peak = Math.max(peak, rate);
      limit = Double.POSITIVE_INFINITY;
      samples = 0;
    } else if (device.backlogged()
        && (alone
            || (testing && clear && (known() || RISE * rate > recent))
            || (known() && Math.min(rate, recent) > limit && deficit == 0))) {
      learn(known() || !testing ? rate : (rate + recent) / 2);
    } else if (known()) {
      limit = Math.max(limit, Math.min(rate, recent) / (device.backlogged() ? RISE : 1));
    }
    peak = Math.max(PEAK_KEPT * peak, Math.min(rate, recent));
    recent = testing ? recent : (recent + 2 * rate) / 3;
    testing = false;
    double shortfall = wantedInFull ? (0.99 * limit - rate) * DeviceEstimate.ROUND : 0;
    fellShort = shortfall > 1 + 0.002 * rate;
    deficit =
        Math.max(
            0,
            Math.min(device.backlog, (shortfall > 1 ? DEFICIT_KEPT : 0.4) * deficit + shortfall));
    kept = wantedInFull ? device.backlog - deficit : Math.min(device.backlog, kept / 2);
  }

  private void learn(double rate) {
    samples =
        !known() || rate > 1.5 * limit || 1.5 * rate < limit
            ? Math.min(samples, 1) + 1
            : Math.min(samples + 1, 6);
    limit = Math.max(1, known() ? limit + (rate - limit) / samples : rate);
  }

  boolean known() {
    return limit < Double.POSITIVE_INFINITY;
  }

  double limit() {
    return limit;
  }

  boolean wantedInFull() {
    return wantedInFull;
  }

  /** Takes whether the allocation gave it all the room that it has. */
  void allotted(boolean full) {
    wantedInFull = full && known();
  }

  /** Whether a test could tell something new. With {@code stuck}, sending less has not helped. */
  boolean suspect(boolean stuck) {
    return pause <= 0
        && device.backlogged()
        && (stuck || (!known() && RISE * device.downloaded > peak));
  }

  /** Whether its limit holds it back, and has not been checked for long. */
  boolean stale() {
    return wantedInFull && pause < -STALE_ROUNDS;
  }

  /** Before {@link #observe}: the packets that the channel kept from it in the last round. */
  double waitingNow() {
    return wantedInFull
        ? Math.min(
            device.backlog, Math.max(0, 0.97 * limit - device.downloaded) * DeviceEstimate.ROUND)
        : device.backlog;
  }

  void test() {
    testing = true;
    recent = device.downloaded;
    pause = PAUSE_ROUNDS;
  }

  boolean testing() {
    return testing;
  }

  /** The packets that wait for the channel. */
  double congestion() {
    return Math.max(0, device.backlog - kept);
  }

  /** The same, without what only remembers an earlier round. */
  double freshCongestion() {
    return wantedInFull && !fellShort ? 0 : congestion();
  }

  /**
   * The most to allot. While the limit is unknown, that grows from {@code least} as far as no
   * backlog forms.
   */
  double room(double least, double correctionSeconds) {
    if (known()) {
      return limit;
    }
    double rate = Math.max(Math.max(peak, device.downloaded), device.backlogged() ? 1 : least);
    return Math.max(0, rate + (0.25 * rate + 2 - device.backlog) / correctionSeconds);
  }

  /**
   * What to send on top of the rate allotted, which may be negative: it keeps the backlog right.
   */
  double topUp(double keepSeconds, double correctionSeconds) {
    return (wantedInFull ? 2 + limit * keepSeconds - device.backlog : -kept) / correctionSeconds;
  }
}
