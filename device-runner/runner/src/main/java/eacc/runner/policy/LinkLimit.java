package eacc.runner.policy;

/**
 * The most that a device's link from the source carries, in packets a second.
 *
 * <p>A backlog looks the same whether the link is at its limit or the channel is full. A limit
 * shows itself by a rate that stays the same while the link's backlog stands out, or while other
 * traffic changes. A test confirms it: for one round the link is offered more, and the other paths
 * make room. A link with a known limit is kept backlogged whenever it is wanted in full, and counts
 * as congested only by what it delivers below that limit. Rates here leave out the time lost to
 * {@link Outages}.
 */
final class LinkLimit {
  /** A test offers this much of the link's rate, and it passes with {@link #RISE} of it. */
  static final double OFFER = 1.4;

  private static final double RISE = 1.12;
  private static final int PAUSE_ROUNDS = 4;

  /** A limit is tested after this many rounds, and then ever more rarely. */
  private static final int FIRST_TRUST = 8;

  private static final int MOST_TRUST = 48;
  private static final int STANDING_ROUNDS = 10;

  /** Rates within this share of each other count as the same. */
  private static final double SAME = 0.03;

  private static final double PEAK_KEPT = 0.995;
  private static final double DEFICIT_KEPT = 0.9;

  /**
   * The rest of the channel in a round.
   *
   * @param alone no other traffic took airtime
   * @param room the channel was not full
   * @param moved the load changed by much
   * @param waitSeconds how long other links' packets queued
   * @param relieved the load has been well below its recent peak for two rounds
   */
  record Surroundings(
      boolean alone, boolean room, boolean moved, double waitSeconds, boolean relieved) {}

  private final DeviceEstimate device;
  private double limit = Double.POSITIVE_INFINITY;
  private int samples;
  private double peak;
  private double recent;
  private double previous;
  private double usual;
  private int backloggedRounds;
  private boolean wasBacklogged;
  private double deficit;

  /** The part of the backlog that is there on purpose. */
  private double kept;

  private boolean allottedInFull;

  /** Whether it is used in full before any other, so that its limit never needs finding anew. */
  boolean preferred;

  private boolean wantedInFull;
  private boolean testing;
  private boolean fellShort;
  private int pause;
  private int patience = STANDING_ROUNDS;
  private int trust = FIRST_TRUST;

  LinkLimit(DeviceEstimate device) {
    this.device = device;
  }

  /** Learns from the round that the device has just reported. */
  void observe(Surroundings others) {
    if (device.uptime == 0 || !device.reported) {
      testing = false;
      kept = device.reported ? Math.max(0, device.backlog - deficit) : kept;
      return;
    }
    double rate = device.downloaded / (device.backlogged() ? device.uptime : 1);
    // A link that delivers just what it is sent is steady too, whatever it could carry.
    boolean pressed = allottedInFull || device.offered > (1 + SAME) * device.downloaded;
    boolean steady = pressed && wasBacklogged && Math.abs(rate - previous) < SAME * rate;
    double before = previous;
    previous = rate;
    wasBacklogged = device.backlogged();
    pause = others.alone() ? Math.max(pause - 1, 0) : pause - 1;
    trust = testing && others.room() ? Math.min(MOST_TRUST, 3 * trust) : trust;
    backloggedRounds = wasBacklogged ? backloggedRounds + 1 : 0;
    if (!testing && others.relieved() && unrelieved(rate, before)) {
      limit = Math.max(1, Math.max(rate, (rate + before) / 2));
      samples = 2;
      deficit = 0;
      pause = Math.max(pause, 0);
    } else {
      judge(rate, steady, others);
    }
    usual += (rate - usual) / 5;
    peak = Math.max(PEAK_KEPT * peak, Math.min(rate, recent));
    recent = testing ? recent : (recent + 2 * rate) / 3;
    testing = false;
    divideBacklog(rate);
  }

  /** Whether its backlog stands, at its usual rate and below any limit that is known. */
  private boolean unrelieved(double rate, double before) {
    boolean level = rate > 0.85 * usual && rate > 0.9 * before && rate < 1.05 * before;
    return backloggedRounds >= 2 && level && rate < 0.98 * limit;
  }

  private void judge(double rate, boolean steady, Surroundings others) {
    boolean passed = testing && rate > RISE * Math.max(recent, known() ? limit : 0);
    boolean failed = testing && others.room() && (known() || RISE * rate > recent);
    boolean exceeded = !others.alone() && device.uptime == 1 && rate > (1 + 2 * SAME) * limit + 20;
    boolean crept = Math.min(rate, recent) > limit && deficit == 0;
    boolean standsOut =
        steady
            && atPeak()
            && device.backlog - device.outages.heldUp()
                > rate * (2.5 * others.waitSeconds() + 0.02);
    if ((passed || exceeded) && preferred && known()) {
      limit = rate;
      samples = 2;
      trust = FIRST_TRUST;
    } else if (passed || exceeded) {
      peak = Math.max(peak, rate);
      limit = Double.POSITIVE_INFINITY;
      samples = 0;
      trust = FIRST_TRUST;
      wantedInFull = false;
    } else if (device.backlogged() && standsOut) {
      learn(rate);
      pause = 0;
    } else if (device.backlogged()
        && (others.alone() || (steady && others.moved()) || failed || crept)) {
      learn(known() || !testing ? rate : (rate + recent) / 2);
    } else if (known()) {
      limit = Math.max(limit, Math.min(rate, recent) / (device.backlogged() ? RISE : 1));
    }
  }

  /** Whether it has no known limit, and delivers as much as it ever has. */
  private boolean atPeak() {
    return !known() && previous > 0.96 * peak;
  }

  /** Decides how much of the backlog is the link's own, and how much the channel's. */
  private void divideBacklog(double rate) {
    double shortfall =
        wantedInFull
            ? (0.99 * limit * device.uptime - device.downloaded) * DeviceEstimate.ROUND
            : 0;
    fellShort = shortfall > 1 + 0.002 * rate;
    deficit =
        Math.max(
            0,
            Math.min(device.backlog, (shortfall > 1 ? DEFICIT_KEPT : 0.4) * deficit + shortfall));
    boolean atLimit = wantedInFull || (known() && rate > 0.95 * limit);
    kept =
        atLimit
            ? device.backlog - deficit
            : Math.min(device.backlog, Math.max(kept / 2, device.outages.heldUp()));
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

  /** On average, with its outages. */
  double limit() {
    return limit * device.outages.availability();
  }

  /** What it should have carried in the last round. */
  double expected() {
    return limit * device.uptime;
  }

  boolean wantedInFull() {
    return wantedInFull;
  }

  /** Takes whether the allocation gave it all the room that it has. */
  void allotted(boolean full) {
    allottedInFull = full;
    wantedInFull = full && known();
  }

  /** Whether a test could tell something new, when sending less has not helped for some rounds. */
  boolean suspect(int stuckRounds) {
    boolean likely = known() || 1.3 * device.downloaded > peak;
    return pause <= 0 && device.backlogged() && stuckRounds >= (likely ? 3 : 6);
  }

  /**
   * Whether it has long gone unchecked, while its limit holds it back or a short backlog stands.
   * Such a backlog may be all that makes the channel look full.
   */
  boolean stale() {
    return wantedInFull
        ? pause < -trust
        : atPeak() && pause < -patience && backloggedRounds > STANDING_ROUNDS;
  }

  /** Before {@link #observe}: the packets that the channel kept from it in the last round. */
  double waitingNow() {
    return wantedInFull
        ? Math.min(
            device.backlog,
            Math.max(0, 0.97 * expected() - device.downloaded) * DeviceEstimate.ROUND)
        : Math.max(0, device.backlog - device.outages.heldUp());
  }

  void test() {
    testing = true;
    patience = Math.min(MOST_TRUST, 2 * patience);
    recent = previous;
    pause = PAUSE_ROUNDS;
  }

  /** For a device that has gone, whose test would otherwise hold airtime for ever. */
  void endTest() {
    testing = false;
  }

  boolean testing() {
    return testing;
  }

  /** What outages kept from it in the last round, beyond their usual share. */
  double postponed() {
    return wantedInFull ? limit() - expected() : device.postponed;
  }

  /** The packets that wait for the channel. */
  double congestion() {
    return Math.max(0, device.backlog - kept);
  }

  /** The same, without what only remembers an earlier round, or may be a limit not yet known. */
  double certainCongestion() {
    // A link that catches up after a wait for the channel peaks well above its limit.
    boolean nearPeak = !known() && previous > 0.75 * peak;
    boolean doubtful =
        (wantedInFull && !fellShort) || (nearPeak && device.backlog > 0.04 * previous);
    return doubtful ? 0 : congestion();
  }

  /**
   * The most to allot. While the limit is unknown, that grows from {@code least} as far as no
   * backlog forms.
   */
  double room(double least, double correctionSeconds) {
    if (known()) {
      return limit();
    }
    double rate = Math.max(Math.max(peak, device.downloaded), device.backlogged() ? 1 : least);
    return Math.max(0, rate + (0.25 * rate + 2 - device.backlog) / correctionSeconds);
  }

  /**
   * What to send on top of the rate allotted, which may be negative: it keeps the backlog right.
   */
  double topUp(double keepSeconds, double correctionSeconds) {
    double seconds = keepSeconds + 0.3 * (1 - device.outages.availability());
    return (wantedInFull
            ? 2 + limit * seconds - device.backlog
            : Math.min(0, device.outages.heldUp() - kept))
        / correctionSeconds;
  }
}
