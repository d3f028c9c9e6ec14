package eacc.runner.policy.adaptive;

/**
 * The most that a device's link from the source carries, in packets a second.
 *
 * <p>A link with a spectrum of its own shows that whenever it is backlogged. On the channel, a
 * backlog looks the same whether the link is at its limit or the channel is full, so there the
 * limit comes from the likeliest {@link Hypothesis}. It then expires, ever more rarely, and has to
 * be found again. Rates here leave out the time lost to {@link Outages}.
 */
final class LinkLimit {
  /** The chances of a limit: at the rate that it had before, at the link's peak, and below that. */
  static final double SAME_CHANCE = 0.55;

  private static final double PEAK_CHANCE = 0.03;
  private static final double FALL_CHANCE = 0.0005;

  /** The chance of any limit at all, for a link whose limit keeps changing. */
  private static final double VARYING_CHANCE = 0.1;

  private static final double VARIES = 0.4;
  private static final double VARIABILITY_KEPT = 0.95;

  /** The share of its limit that a link on the channel is sent, so that its backlog drains. */
  private static final double USED = 0.985;

  /** It is also sent less by its backlog over this time, in case the limit is a little lower. */
  private static final double DRAIN_SECONDS = 3;

  /** After how many rounds a limit expires, and how much of it the link is then offered. */
  private static final int FIRST_TRUST = 13;

  private static final int MOST_TRUST = 60;
  private static final double TEST_OFFER = 1.3;

  /** That offer grows by this much in each round that does not find the limit again. */
  private static final double TEST_GROWTH = 0.1;

  /** A link that has never had a backlog may get this much, as time. So its rate doubles. */
  private static final double FIRST_WINDOW_SECONDS = 0.35;

  /** Its backlog may be all that makes the channel look full, if it stands for this many rounds. */
  private static final int STUCK_ROUNDS = 4;

  /** The share by which a round's rate strays from the limit, without and with outages. */
  private static final double SPREAD = 0.04;

  private static final double OUTAGE_SPREAD = 0.24;

  /** The backlog that rides out outages, for a link that never works. */
  private static final double OUTAGE_SECONDS = 0.3;

  private static final double PEAK_KEPT = 0.998;
  private static final int MOST_SAMPLES = 6;

  private final DeviceEstimate device;

  /** How much a frame more or less in a round changes a rate. */
  private final double frame;

  private double limit = Double.POSITIVE_INFINITY;
  private int samples;

  /** The packets that wait in front of the limit. */
  private double held;

  /** The limit that last expired, unless the link has since carried more. */
  private double former = Double.POSITIVE_INFINITY;

  private double testOffer = TEST_OFFER;

  /** From 0 to 1: how often its limit has lately changed. */
  private double variability;

  private double lastFound;
  private int age;
  private int trust = FIRST_TRUST;
  private double rate;
  private double peak;
  private boolean everPressed;

  /** Whether the allocation used all of its room, and whether that room let it grow. */
  private boolean filled = true;

  private boolean growing;
  private int stuckRounds;
  private double stuckRate;

  LinkLimit(DeviceEstimate device, Bursts bursts) {
    this.device = device;
    frame = bursts.frame() / DeviceEstimate.ROUND;
  }

  /** Reads the round that the device has just reported. */
  void measure() {
    double earlier = rate;
    rate = device.uptime == 0 ? rate : Math.max(1, device.downloaded / device.uptime);
    everPressed |= pressed();
    peak = Math.max(PEAK_KEPT * peak, device.proven);
    former = device.proven > former + spread(former) ? Double.POSITIVE_INFINITY : former;
    boolean steady = Math.abs(rate - earlier) < spread(earlier) / 2;
    stuckRounds = pressed() && steady && filled && !growing && !known() ? stuckRounds + 1 : 0;
    stuckRate += (rate - stuckRate) / Math.max(1, stuckRounds);
    if (!device.onChannel()) {
      measureOwnSpectrum();
    }
  }

  private void measureOwnSpectrum() {
    held = device.backlog;
    if (pressed()) {
      boolean jumped = rate > 1.5 * limit || 1.5 * rate < limit;
      samples = Math.min(jumped ? 2 : MOST_SAMPLES, samples + 1);
      limit = known() ? limit + (rate - limit) / samples : rate;
    } else if (known()) {
      limit = Math.max(limit, device.proven);
    }
  }

  /**
   * Takes the limit of a link on the channel. Returns whether it has just expired.
   *
   * @param channelFull otherwise the link is kept backlogged, and shows any rise by itself
   */
  boolean adopt(double found, double foundHeld, boolean channelFull) {
    boolean fresh =
        known() ? found < limit - spread(found) : Math.abs(found - former) >= spread(found);
    if (fresh && found < Double.POSITIVE_INFINITY) {
      trust = FIRST_TRUST;
    }
    boolean changed =
        found < Double.POSITIVE_INFINITY && Math.abs(found - lastFound) > 3 * spread(found);
    variability = changed && lastFound > 0 ? (1 + variability) / 2 : VARIABILITY_KEPT * variability;
    lastFound = found < Double.POSITIVE_INFINITY ? found : lastFound;
    limit = found;
    held = foundHeld;
    age = known() ? age + 1 : 0;
    testOffer *= filled && former < Double.POSITIVE_INFINITY && !known() ? 1 + TEST_GROWTH : 1;
    boolean expired = age > trust && filled && channelFull;
    if (expired) {
      former = limit;
      testOffer = TEST_OFFER;
      trust = Math.min(MOST_TRUST, 3 * trust);
      limit = Double.POSITIVE_INFINITY;
      held = 0;
      age = 0;
    }
    return expired;
  }

  /** Whether it had packets waiting all through the last round, and delivered some. */
  boolean pressed() {
    return device.present && device.reported && device.downloaded > 0 && device.backlogged();
  }

  /** In the last round. */
  double rate() {
    return rate;
  }

  /** The most that it has lately carried in a time, give or take; infinite if it carried none. */
  double packetsIn(double seconds) {
    return peak == 0 ? Double.POSITIVE_INFINITY : (peak + 4 * frame) * seconds;
  }

  /** By how much a round's rate may differ from a limit. */
  double spread(double around) {
    return (device.outages.frequent() ? OUTAGE_SPREAD : SPREAD) * around + frame;
  }

  boolean ranAt(double other) {
    return Math.abs(rate - other) < spread(rate);
  }

  /** Its limit, if that is what held it back in the last round. */
  double likelyLimit() {
    return ranAt(former) ? (rate + former) / 2 : rate;
  }

  double chanceOfLimit() {
    double chance = rate > peak - spread(peak) ? PEAK_CHANCE : FALL_CHANCE;
    return ranAt(former) ? SAME_CHANCE : chance + VARYING_CHANCE * variability;
  }

  boolean varies() {
    return variability > VARIES;
  }

  /** The rate at which its backlog has long held it, though more is wanted; otherwise 0. */
  double stuckAt() {
    return stuckRounds >= STUCK_ROUNDS ? stuckRate : 0;
  }

  boolean known() {
    return limit < Double.POSITIVE_INFINITY;
  }

  /** What it can be sent on average, with its outages. */
  double usable() {
    return limit * device.outages.availability() * (device.onChannel() ? USED : 1);
  }

  /** The packets that wait for the channel. Those of a link that is out do not. */
  double congestion() {
    return device.uptime == 0 ? 0 : Math.max(0, device.backlog - held);
  }

  /**
   * The most to allot. While the limit is unknown, that grows from {@code least} until a backlog
   * fills the window.
   *
   * @param excused how much of a backlog may be the channel's standing queue, and so does not count
   */
  double room(double least, double windowSeconds, double excused, double correctionSeconds) {
    if (known()) {
      return Math.max(0, usable() - congestion() / DRAIN_SECONDS);
    }
    double base = Math.max(Math.max(peak, device.downloaded), device.backlogged() ? 1 : least);
    double window = everPressed ? windowSeconds : Math.max(windowSeconds, FIRST_WINDOW_SECONDS);
    double backlog = Math.max(0, device.backlog - excused);
    double room = base + (window * base + 2 - backlog) / correctionSeconds;
    return Math.max(0, Math.min(room, testOffer * former * device.outages.availability() + frame));
  }

  /** Takes the room that the allocation had for it, and whether all of that was used. */
  void allotted(double room, boolean all) {
    filled = all && (!known() || device.receives || room >= 0.9 * usable());
    growing = room >= 1.1 * device.downloaded;
  }

  boolean filled() {
    return filled;
  }

  /** What to send on top of the rate allotted, which may be negative, to keep a backlog. */
  double topUp(double keepSeconds, double correctionSeconds) {
    double seconds = keepSeconds + OUTAGE_SECONDS * (1 - device.outages.availability());
    double wanted =
        filled && known()
            ? (seconds > 0 ? 2 : 0) + limit * seconds
            : Math.min(held, device.outages.heldUp());
    return (wanted - held) / correctionSeconds;
  }
}
