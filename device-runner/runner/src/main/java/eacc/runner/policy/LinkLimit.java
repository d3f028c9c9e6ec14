package eacc.runner.policy;

/**
 * The most that a device's link from the source carries, in packets a second.
 *
 * <p>A backlog looks the same whether the link is at its limit or the channel is full. A limit
 * shows itself by a rate that stays the same while the channel has room. A test makes that room:
 * for one round the link is offered more, and the other paths less. A link with a known limit is
 * kept backlogged whenever it is wanted in full, and counts as congested only by what it delivers
 * below that limit. Rates here leave out the time lost to {@link Outages}.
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

  /** How much a frame more or less in a round changes a rate. */
  private static final double FRAME = 20;

  private static final double PEAK_KEPT = 0.995;
  private static final double DEFICIT_KEPT = 0.9;

  /** The chances that a backlog is the link's own: at a rate that could be a limit, and below. */
  private static final double PLAUSIBLE = 0.5;

  private static final double UNLIKELY = 0.1;

  /** What the channel did in a round, by the stations' costs. */
  enum Channel {
    FULL,
    UNCLEAR,
    SPARE
  }

  /**
   * The rest of the channel in a round.
   *
   * @param alone no other traffic took airtime
   * @param drained little waited for other links, or the load fell
   * @param waitSeconds how long other links' packets queued
   */
  record Surroundings(Channel channel, boolean alone, boolean drained, double waitSeconds) {}

  private final DeviceEstimate device;
  private double limit = Double.POSITIVE_INFINITY;

  /**
   * The limit that it last exceeded. That may have been true all the same: packets that have passed
   * the link and then waited for the channel arrive faster than the link's limit.
   */
  private double former;

  private int samples;

  /** Its rate in the last round, in the one before, in those before any test, and at best. */
  private double rate;

  private double previous;
  private double recent;
  private double peak;

  private int backloggedRounds;
  private double deficit;

  /** The part of the backlog that is there on purpose. */
  private double kept;

  private boolean allottedInFull;

  /** Whether it is used in full before any other, so that its limit never needs finding anew. */
  boolean preferred;

  private boolean wantedInFull;
  private boolean testing;
  private int pause;
  private int patience = STANDING_ROUNDS;
  private int trust = FIRST_TRUST;

  LinkLimit(DeviceEstimate device) {
    this.device = device;
  }

  /** Reads the round that the device has just reported, by the limit known so far. */
  void measure() {
    if (measurable()) {
      previous = rate;
      rate = device.downloaded / (device.backlogged() ? device.uptime : 1);
      backloggedRounds = device.backlogged() ? backloggedRounds + 1 : 0;
      divideBacklog();
    } else if (device.reported) {
      kept = Math.max(0, device.backlog - deficit);
    }
  }

  private boolean measurable() {
    return device.reported && device.uptime > 0;
  }

  /** The chance that its round would have looked like this on a channel with room. */
  double chanceWithRoom() {
    if (!device.backlogged() || device.uptime == 0 || device.stations.length == 0 || near(former)) {
      return 1;
    } else if (known() && rate > 0.9 * limit) {
      return 1;
    }
    return level() || (!known() && rate > 0.75 * peak) ? PLAUSIBLE : UNLIKELY;
  }

  /** Whether it has been backlogged at about the same rate for two rounds. */
  private boolean level() {
    return backloggedRounds >= 2 && near(previous);
  }

  private boolean near(double other) {
    return Math.abs(rate - other) < 0.04 * other + Math.min(FRAME, 0.1 * other);
  }

  /** After {@link #measure}: revises the limit. */
  void observe(Surroundings others) {
    if (measurable()) {
      pause = others.alone() ? Math.max(pause - 1, 0) : pause - 1;
      trust = testing && others.drained() ? Math.min(MOST_TRUST, 3 * trust) : trust;
      double earlier = limit;
      judge(others);
      if (limit != earlier && (!known() || rate > 0.95 * limit)) {
        deficit = 0;
        kept = known() ? device.backlog : fading();
      }
      peak = Math.max(PEAK_KEPT * peak, Math.min(rate, recent));
      recent = testing ? recent : (recent + 2 * rate) / 3;
    }
    testing = false;
  }

  private void judge(Surroundings others) {
    // A link that delivers just what it is sent is steady too, whatever it could carry.
    boolean pressed = allottedInFull || device.offered > (1 + SAME) * device.downloaded;
    boolean spare = others.channel() == Channel.SPARE && device.backlogged();
    boolean mayHaveRoom = others.channel() != Channel.FULL;
    boolean passed = testing && rate > RISE * Math.max(recent, known() ? limit : 0);
    boolean failed =
        testing && mayHaveRoom && others.drained() && (known() || RISE * rate > recent);
    boolean exceeded =
        !others.alone() && device.uptime == 1 && rate > (1 + 2 * SAME) * limit + FRAME;
    boolean crept = Math.min(rate, recent) > limit && deficit == 0;
    boolean steady = pressed && backloggedRounds >= 2 && Math.abs(rate - previous) < SAME * rate;
    if (spare && near(former) && former < limit) {
      settle(former, 2 * FIRST_TRUST);
    } else if (spare && pressed && level() && rate < 0.98 * limit) {
      settle((previous + rate) / 2, trust);
    } else if (passed || exceeded) {
      raise();
    } else if (steady && mayHaveRoom && atPeak() && standsOut(others.waitSeconds())) {
      learn(rate);
      pause = 0;
    } else if (device.backlogged() && (others.alone() || failed || crept)) {
      learn(known() || !testing ? rate : (rate + recent) / 2);
    } else if (known()) {
      limit = Math.max(limit, Math.min(rate, recent) / (device.backlogged() ? RISE : 1));
    }
  }

  private void settle(double found, int rounds) {
    limit = Math.max(1, found);
    samples = 2;
    trust = rounds;
    pause = Math.max(pause, 0);
  }

  private void raise() {
    former = known() ? limit : former;
    if (preferred && known()) {
      limit = rate;
      samples = 2;
      trust = FIRST_TRUST / 2;
    } else {
      peak = Math.max(peak, rate);
      limit = Double.POSITIVE_INFINITY;
      samples = 0;
      trust = FIRST_TRUST;
      wantedInFull = false;
    }
  }

  private void learn(double sample) {
    samples =
        !known() || sample > 1.5 * limit || 1.5 * sample < limit
            ? Math.min(samples, 1) + 1
            : Math.min(samples + 1, 6);
    limit = Math.max(1, known() ? limit + (sample - limit) / samples : sample);
  }

  /** Whether its packets wait much longer than those of other links. */
  private boolean standsOut(double othersSeconds) {
    return device.backlog - device.outages.heldUp() > rate * (2.5 * othersSeconds + 0.02);
  }

  /** Whether it has no known limit, and delivers as much as it ever has. */
  private boolean atPeak() {
    return !known() && rate > 0.96 * peak;
  }

  /** Decides how much of the backlog is the link's own, and how much the channel's. */
  private void divideBacklog() {
    double shortfall =
        wantedInFull ? (0.99 * expected() - device.downloaded) * DeviceEstimate.ROUND : 0;
    deficit =
        Math.max(
            0,
            Math.min(device.backlog, (shortfall > 1 ? DEFICIT_KEPT : 0.4) * deficit + shortfall));
    boolean atLimit = wantedInFull || (known() && rate > 0.95 * limit);
    kept = atLimit ? device.backlog - deficit : fading();
  }

  /** What still counts as the link's own backlog, once it is no longer at its limit. */
  private double fading() {
    return Math.min(device.backlog, Math.max(kept / 2, device.outages.heldUp()));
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
    recent = rate;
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
