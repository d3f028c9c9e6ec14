package eacc.runner.policy.adaptive;

/**
 * Judges helpers by what they deliver, where a lone receiver gets all that its link carries. That
 * link may be weak, so that helpers add to it; or it may fill the channel, so that they only
 * displace it. Only trying tells. So the link is measured alone, and then the helpers' gains and
 * losses are added up. When the losses pass a bound, the helpers pause, for longer each time.
 */
final class HelpAudit {
  /** What the audit asks for after a round. */
  enum Verdict {
    PAUSE,
    /** Nothing is known of what the channel carries beyond the link. */
    TRY,
    /** The link has made up for the loss, so the channel had room after all. */
    RESUME,
    CONTINUE
  }

  /** Losses and gains, as time at the rate of the link alone. */
  private static final double MOST_LOSS_SECONDS = 0.03;

  private static final double CLEAR_LOSS_SECONDS = 0.06;
  private static final double CLEAR_GAIN_SECONDS = 0.4;

  /** A gain below this share counts as a loss, so that useless helpers pause too. */
  private static final double LEAST_GAIN = 0.02;

  /** A helper's packet displaces no more than this many. A larger change is the link's own. */
  private static final double MOST_DISPLACED = 4;

  private static final int FIRST_PAUSE_ROUNDS = 3;
  private static final int PAUSE_GROWTH = 8;
  private static final int LONGEST_PAUSE_ROUNDS = 100;

  /** A pause's first rounds still belong to the trial, whose packets are under way. */
  private static final int SETTLING_ROUNDS = 4;

  private static final int AVERAGED_ROUNDS = 8;

  /**
   * A link that carries less than this share of what the channel has lately delivered leaves room,
   * and gets an early trial. The next such trial takes a wider gap, since that may have been noise.
   */
  private static final double WEAKER = 0.88;

  private static final double MUCH_WEAKER = 0.75;
  private static final int WEAKER_ROUNDS = 4;

  /** Later in a pause it must stay that weak for longer than a lost frame holds a download up. */
  private static final int LASTING_ROUNDS = 8;

  private boolean paused = true;
  private int pauseRounds = FIRST_PAUSE_ROUNDS;
  private int settling;
  private int measuredRounds;
  private double alone;

  /** The link's rate over the last few rounds of a pause. */
  private double recent;

  private int weakRounds;

  /** The highest rate that has lasted two rounds since the last trial began. */
  private double best;

  private double earlierRate;
  private double weaker = WEAKER;
  private double balance;

  /** The receiver's rate without helpers, in packets a second. */
  double alone() {
    return Math.max(1, alone);
  }

  boolean paused() {
    return paused;
  }

  /** Takes a round's packets a second: that came from helpers, and that were sent to them. */
  Verdict observe(DeviceEstimate receiver, double helped, double offered) {
    double rate = receiver.downloaded + helped;
    best = Math.max(best, Math.min(rate, earlierRate));
    earlierRate = rate;
    // A processor that is only a little faster than the link takes long to fill the link's room.
    boolean behind =
        helped + offered == 0
            && receiver.link.pressed()
            && !receiver.link.known()
            && receiver.offered > receiver.downloaded;
    if (behind && !paused) {
      paused = true;
      settling = 0;
      measuredRounds = 0;
      // A trial that ended without a loss has shown nothing against the helpers.
      pauseRounds = balance > -MOST_LOSS_SECONDS / 3 ? FIRST_PAUSE_ROUNDS : pauseRounds;
    }
    if (!receiver.link.filled() && !behind) {
      // Its processor or its credits hold it back, so helpers take nothing from it.
      alone = paused && settling == 0 ? Math.max(alone, receiver.proven) : alone;
      paused = false;
    } else if (!paused || settling > 0) {
      return account(
          rate, paused ? Double.POSITIVE_INFINITY : MOST_DISPLACED * Math.max(helped, offered));
    } else if (receiver.backlogged() && measure(rate)) {
      paused = false;
      pauseRounds = Math.min(LONGEST_PAUSE_ROUNDS, PAUSE_GROWTH * pauseRounds);
      best = alone;
      balance = 0;
      return Verdict.TRY;
    }
    return paused ? Verdict.PAUSE : Verdict.CONTINUE;
  }

  private Verdict account(double rate, double mostEffect) {
    double gain = Math.max(-mostEffect, Math.min(mostEffect, rate - alone()));
    balance += (gain / alone() - LEAST_GAIN) * DeviceEstimate.ROUND;
    if (balance > CLEAR_GAIN_SECONDS) {
      balance = CLEAR_GAIN_SECONDS;
      weaker = WEAKER;
      pauseRounds = FIRST_PAUSE_ROUNDS;
    }
    settling = paused ? settling - 1 : SETTLING_ROUNDS;
    measuredRounds = 0;
    if (paused && balance > 0) {
      paused = false;
      return Verdict.RESUME;
    }
    // A large loss that the link has not made up for settles the matter.
    pauseRounds =
        settling == 0 && balance < -CLEAR_LOSS_SECONDS ? LONGEST_PAUSE_ROUNDS : pauseRounds;
    paused |= balance < -MOST_LOSS_SECONDS;
    return paused ? Verdict.PAUSE : Verdict.CONTINUE;
  }

  /** Returns whether it is time for a trial. */
  private boolean measure(double rate) {
    alone += (rate - alone) / Math.min(++measuredRounds, AVERAGED_ROUNDS);
    recent += (rate - recent) / Math.min(measuredRounds, WEAKER_ROUNDS);
    weakRounds = rate < weaker * best ? Math.min(measuredRounds, weakRounds + 1) : 0;
    boolean lasting = weakRounds >= Math.min(measuredRounds - 1, LASTING_ROUNDS);
    if (measuredRounds >= WEAKER_ROUNDS && recent < weaker * best && lasting) {
      alone = recent;
      weaker = MUCH_WEAKER;
      return true;
    }
    return measuredRounds >= pauseRounds;
  }
}
