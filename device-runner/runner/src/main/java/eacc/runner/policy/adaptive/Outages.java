package eacc.runner.policy.adaptive;

/**
 * Tells a link's outages from a full channel. In an outage nothing arrives for a whole tick
 * although packets wait. Other packets can cause that too, so on the channel such stalls count only
 * once some have been seen while no other link was busy.
 */
final class Outages {
  /** The share of what an outage held up that still counts as such after a tick of service. */
  private static final double KEPT = 0.9;

  /** How many ticks the availability is a mean of: while stalls count, and before. */
  private static final int TICKS_REMEMBERED = 150;

  private static final int FIRST_TICKS = 15;

  /** After this many ticks without one, the outages are taken to be over. */
  private static final int OVER_TICKS = 60;

  /** Stalls that no other link explains: how many it takes, and how long they are remembered. */
  private static final double ENOUGH_EVIDENCE = 1.2;

  private static final double MOST_EVIDENCE = 4;
  private static final double EVIDENCE_KEPT = 0.98;

  /** A link with a limit keeps the channel busy only if this many frames have passed the limit. */
  private static final double BUSY_FRAMES = 4;

  private static final int WHOLE_ROUND = (1 << Adaptive.TICKS) - 1;

  private final boolean ownSpectrum;
  private final double frame;
  private double evidence;

  /** A bit for each recent tick: the link stalled; it delivered, and yet had packets left. */
  private int stalledTicks;

  private int busyTicks;

  /** Whether a tick has ever brought several frames. A slower link stalls all the time. */
  private boolean fast;

  private double heldUp;
  private double availability = 1;
  private int ticks = 5;
  private int idleTicks;
  private int goodTicks;

  Outages(boolean ownSpectrum, Bursts bursts) {
    this.ownSpectrum = ownSpectrum;
    frame = bursts.frame();
  }

  /**
   * Takes the packets of one tick: those that became due, those that arrived, and those that still
   * waited at its end. Returns whether the link was out.
   *
   * @param overdue whether the next packet has waited for longer than a queue would explain
   */
  boolean observe(long due, long arrived, double waiting, boolean overdue) {
    idleTicks = arrived > 0 ? 0 : idleTicks + (waiting == 0 ? 1 : 0);
    // The first packets after a rest may just be at the end of a long queue.
    boolean stalled = arrived == 0 && waiting > 1.5 && overdue && idleTicks < Adaptive.TICKS;
    stalledTicks = (stalledTicks << 1) | (stalled ? 1 : 0);
    busyTicks = (busyTicks << 1) | (arrived > 0 && waiting > 0 ? 1 : 0);
    fast |= arrived > 1.5 * frame;
    boolean counts = ownSpectrum || evidence > ENOUGH_EVIDENCE;
    boolean out = stalled && counts;
    heldUp = Math.min(waiting, out ? heldUp + due : KEPT * heldUp);
    if (out || arrived > 0) {
      ticks = Math.min(ticks + 1, counts ? TICKS_REMEMBERED : FIRST_TICKS);
      goodTicks = out ? 0 : goodTicks + 1;
      availability += ((out ? 0 : 1) - availability) / (goodTicks > OVER_TICKS ? 10 : ticks);
    }
    return out;
  }

  /**
   * Sets each link's stalls in the last round against what the others did. Returns whether there
   * was one that they do not explain, so that the channel must have idled.
   *
   * @param helpersBusy whether packets waited between helpers and receivers throughout
   */
  static boolean compare(DeviceEstimate[] devices, boolean helpersBusy, boolean recentlyFull) {
    int busy = helpersBusy ? WHOLE_ROUND : 0;
    int stalled = 0;
    for (DeviceEstimate device : devices) {
      if (device.onChannel()) {
        // On a full channel, links that stall together may all wait behind one slow station.
        busy |= recentlyFull ? stalled & device.outages.stalledTicks : 0;
        boolean waits =
            !device.link.known() || device.link.congestion() >= BUSY_FRAMES * device.outages.frame;
        busy |= waits ? device.outages.busyTicks : 0;
        stalled |= device.outages.stalledTicks;
      }
    }
    boolean idled = false;
    for (DeviceEstimate device : devices) {
      Outages own = device.outages;
      boolean dead = (own.stalledTicks & WHOLE_ROUND) == WHOLE_ROUND;
      if (device.onChannel() && device.reported && (own.fast || dead)) {
        int unexplained = Integer.bitCount(own.stalledTicks & ~busy & WHOLE_ROUND);
        own.evidence = Math.min(MOST_EVIDENCE, EVIDENCE_KEPT * own.evidence + unexplained);
        idled |= unexplained > 0;
      }
    }
    return idled;
  }

  boolean frequent() {
    return availability < 0.97;
  }

  /** The waiting packets that outages account for. */
  double heldUp() {
    return heldUp;
  }

  /** How long outages like these commonly hold packets up. */
  double waitSeconds() {
    return 5 * (1 / availability() - 1) * Adaptive.TICK_MICROS / 1e6;
  }

  /** The share of recent time in which the link worked. */
  double availability() {
    return Math.max(0.1, availability);
  }
}
