package eacc.runner.policy;

/**
 * The most that a device's link from the source carries, in packets a second.
 *
 * <p>A backlog looks the same whether the link is at its limit or the channel is full. A limit
 * shows itself by a rate that stays the same while the channel has room. A test makes that room:
 * for one round the link is offered more, and the other paths less. Rates here leave out the time
 * lost to {@link Outages}.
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

  /** Other links' packets that queue for less than this are not held up by the channel. */
  private static final double CALM_SECONDS = 0.01;

  /** A round that takes less than this share of the airtime has left room. */
  private static final double ROOMY_SHARE = 0.9;

  /** Other traffic that changes by this share of the load would show, if the channel were full. */
  private static final double TELLING_SHARE = 0.04;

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
   * @param rate the rate that this link would get from the other traffic's airtime
   */
  record Surroundings(
      Channel channel, boolean alone, boolean drained, double waitSeconds, double rate) {}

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

  /** The last round's other traffic, as the rate that this link would get from its airtime. */
  private double earlierOthers;

  /** The limit that it showed when it last had the channel to itself. */
  private double limitAlone = Double.POSITIVE_INFINITY;

  private boolean lowered;
  private boolean allottedInFull;

  /**
   * Whether it is used in full before any other. Too low a limit would let helpers take its share
   * of the channel, so only rounds without them can lower it.
   */
  boolean preferred;

  private boolean wantedInFull;
  private boolean testing;
  private int pause;
  private int patience = STANDING_ROUNDS;
  private int trust = FIRST_TRUST;

  LinkLimit(DeviceEstimate device) {
    this.device = device;
  }

  /**
   * Reads the round that the device has just reported, by the limit known so far.
   *
   * @param shareOfChannel the airtime that the round took, by the stations' costs
   */
  void measure(double shareOfChannel) {
    if (measurable()) {
      boolean pressed = wantedInFull && device.backlogged();
      if (pressed && shareOfChannel < ROOMY_SHARE && device.outages.frequent()) {
        // With room on the channel, what it missed was lost to outages that straddled two ticks.
        device.workedAtMost(device.downloaded / limit);
      }
      previous = rate;
      rate = device.downloaded / (device.backlogged() ? device.uptime : 1);
      backloggedRounds = device.backlogged() ? backloggedRounds + 1 : 0;
      device.queue.divide(rate);
    } else if (device.reported) {
      device.queue.stalled();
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
    lowered = false;
    if (measurable()) {
      pause = others.alone() ? Math.max(pause - 1, 0) : pause - 1;
      trust = testing && others.drained() ? Math.min(MOST_TRUST, 3 * trust) : trust;
      double earlier = limit;
      judge(others);
      limitAlone = others.alone() ? limit : limitAlone;
      limit = preferred ? Math.max(limit, Math.min(earlier, (1 - SAME) * limitAlone)) : limit;
      lowered = limit < 0.95 * earlier;
      if (limit != earlier && (!known() || rate > 0.95 * limit)) {
        device.queue.limitChanged();
      }
      earlierOthers = others.rate();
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
    boolean crept = Math.min(rate, recent) > limit && device.queue.caughtUp();
    boolean steady = pressed && backloggedRounds >= 2 && Math.abs(rate - previous) < SAME * rate;
    boolean calm = device.backlogged() && others.waitSeconds() < CALM_SECONDS;
    if ((spare || calm) && near(former) && former < limit) {
      settle(former, 2 * FIRST_TRUST);
    } else if (level()
        && rate < 0.98 * limit
        && ((spare && pressed) || (calm && unmoved(others)))) {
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

  /** Whether its rate withstood a test, or a far larger change in the other traffic. */
  private boolean unmoved(Surroundings others) {
    double noise = TELLING_SHARE * (rate + others.rate()) + 3 * Math.abs(rate - previous) + FRAME;
    return !others.alone() && (testing || Math.abs(others.rate() - earlierOthers) > noise);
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
      // It may carry more still, so the next test follows at once.
      pause = -trust - 1;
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

  boolean known() {
    return limit < Double.POSITIVE_INFINITY;
  }

  /** Whether the last round showed a limit well below the one assumed until then. */
  boolean lowered() {
    return lowered;
  }

  /** Whether its limit accounts for a backlog at an earlier rate. */
  boolean explains(double earlierRate) {
    return earlierRate > 0.9 * limit && earlierRate < 1.1 * limit + FRAME;
  }

  /** While it works. */
  double peakRate() {
    return limit;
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

  void test() {
    testing = true;
    patience = Math.min(MOST_TRUST, 2 * patience);
    recent = rate;
    pause = PAUSE_ROUNDS;
  }

  /** For a device that has gone, whose test would otherwise hold airtime for ever. */
  void endTest() {
    lowered = false;
    testing = false;
  }

  boolean testing() {
    return testing;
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
}
