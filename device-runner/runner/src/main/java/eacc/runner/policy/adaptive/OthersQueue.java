package eacc.runner.policy.adaptive;

/**
 * Notices another user's download in a queue that the source's packets share. It delays every link
 * however little is sent, so steering for a short queue would hand it the whole channel.
 */
final class OthersQueue {
  /** Beside it, packets may wait this many times as long as it makes them. TCP takes as much. */
  static final double RIVALRY = 2.2;

  /** Beside it, a receiver's backlog may be this much: TCP's window grows only if more waits. */
  static final double SOCKET_BYTES = 100_000;

  /** The very first packets cannot be this late because of each other. */
  private static final double FIRST_SECONDS = 0.06;

  private static final double MOST_SECONDS = 0.5;
  private static final double TICK = Adaptive.TICK_MICROS / 1e6;

  /** A delay that outlasts such falls in the backlog and the rate is not the source's doing. */
  private static final double DRAINED = 0.5;

  private static final double FALLEN = 0.65;

  /** Smaller falls tell too, if the delay has not fallen at all. */
  private static final double DRAINED_A_LITTLE = 0.85;

  private static final double FALLEN_A_LITTLE = 0.92;

  /** The delay follows the backlog after this many rounds. */
  private static final int LAG_ROUNDS = 2;

  private static final int TELLING_ROUNDS = 2;

  /** The share of the highest backlog that still counts as recent after a round. */
  private static final double RECENT_KEPT = 0.9;

  /** The other user may have gone unnoticed, so after this long it must show itself again. */
  private static final int TRUST_ROUNDS = 100;

  private static final int SATISFIED_ROUNDS = 10;

  private static final double[] NOTHING = {};

  private double seconds;
  private boolean started;
  private int age;
  private int satisfiedRounds;

  /** Since every link became delayed: the highest backlog, and the heaviest traffic behind it. */
  private double mostWaiting;

  private double recentWaiting;
  private double[] most = NOTHING;
  private double[] earlier = NOTHING;
  private int toldRounds;

  /** The rounds since that backlog, and the delay that went with it. */
  private int sinceMost;

  private double mostDelay;

  /** How long it makes packets wait; 0 if there is none. */
  double seconds() {
    return seconds;
  }

  /** Whether a receiver has lately wanted more than its link delivered. Helpers would slow it. */
  boolean slowsReceivers() {
    return satisfiedRounds < SATISFIED_ROUNDS;
  }

  /**
   * Takes the round that the devices have just reported.
   *
   * @param steered whether the traffic is cut when the queue is long, as a lone download is not
   * @param cut whether the round's budget was less than the load before it
   */
  void observe(DeviceEstimate[] devices, Traffic traffic, boolean steered, boolean cut) {
    double delay = Double.POSITIVE_INFINITY;
    double waiting = 0;
    satisfiedRounds = Math.min(SATISFIED_ROUNDS, satisfiedRounds + 1);
    for (DeviceEstimate device : devices) {
      if (device.onChannel()) {
        delay = Math.min(delay, device.leastDelay);
        waiting += device.backlog;
        satisfiedRounds = device.receives && device.link.filled() ? 0 : satisfiedRounds;
      }
    }
    if (delay == Double.POSITIVE_INFINITY) {
      // The first packets are at least a round late if none of them has arrived.
      seconds = !started && waiting > 0 ? DeviceEstimate.ROUND : seconds;
      return;
    }
    if (!started) {
      started = true;
      seconds = delay >= FIRST_SECONDS ? delay : 0;
    } else if (delay == 0 || seconds > 0 || !steered) {
      mostWaiting = 0;
      recentWaiting = 0;
      most = NOTHING;
      toldRounds = 0;
    } else if (outlastsCuts(delay, traffic, waiting) && (cut || seenBefore())) {
      seconds = delay + TICK / 2;
      age = 0;
    }
    boolean over = delay == 0 || (steered && seconds > 0 && ++age > TRUST_ROUNDS);
    seconds = over ? 0 : Math.min(Math.min(seconds, MOST_SECONDS), delay + TICK);
    earlier = traffic.packets.clone();
  }

  /** Whether its trust ran out. A fall in the traffic then tells even if the budget was not cut. */
  private boolean seenBefore() {
    return age > TRUST_ROUNDS;
  }

  private boolean outlastsCuts(double delay, Traffic traffic, double waiting) {
    double[] lasted = traffic.loadOf(earlier) < traffic.load ? earlier : traffic.packets.clone();
    most = traffic.loadOf(lasted) > traffic.loadOf(most) ? lasted : most;
    // Traffic from before the backlog rose may be from before the channel got slower.
    most = waiting > 1.5 * recentWaiting ? NOTHING : most;
    recentWaiting = Math.max(RECENT_KEPT * recentWaiting, waiting);
    sinceMost = waiting >= mostWaiting ? 0 : sinceMost + 1;
    mostDelay = sinceMost <= LAG_ROUNDS ? delay : mostDelay;
    mostWaiting = Math.max(mostWaiting, waiting);
    // The source's own queue is often a tick long.
    boolean brief = delay <= 1.5 * TICK;
    boolean unmoved = !brief && sinceMost > LAG_ROUNDS && delay > mostDelay - TICK / 2;
    double fallen = unmoved ? FALLEN_A_LITTLE : brief ? FALLEN / 2 : FALLEN;
    // A shift between near and far stations lowers the packets or their airtime, but not both.
    boolean tells =
        waiting < (unmoved ? DRAINED_A_LITTLE : DRAINED) * mostWaiting
            && traffic.load < fallen * traffic.loadOf(most)
            && traffic.crossings < fallen * Traffic.sum(most);
    toldRounds = Math.max(0, toldRounds + (tells ? 1 : -1));
    return toldRounds >= TELLING_ROUNDS;
  }
}
