package eacc.runner.policy;

/**
 * Judges helpers by what they deliver, where a lone receiver's own link is at its limit. That link
 * may be weak, so that helpers add to it; or it may fill the channel, so that they only displace
 * it. Noise hides a small loss in any one round, so the losses are added up. When they pass a
 * bound, the helpers pause, for longer each time.
 */
final class HelpAudit {
  /** Losses and gains, as time at the rate of the receiver's link. */
  private static final double MOST_LOSS_SECONDS = 0.03;

  private static final double CLEAR_GAIN_SECONDS = 0.15;
  private static final int FIRST_PAUSE_ROUNDS = 8;
  private static final int LONGEST_PAUSE_ROUNDS = 64;

  private double loss;
  private double gain;
  private int pause;
  private int nextPause = FIRST_PAUSE_ROUNDS;
  private double limitAtPause;

  /** Takes the packets a second that came to the receiver from helpers in a round. */
  void observe(DeviceEstimate receiver, double helped) {
    double limit = receiver.link.limit();
    if (!receiver.link.wantedInFull()) {
      pause = 0;
      loss = 0;
      nextPause = FIRST_PAUSE_ROUNDS;
    } else if (pause > 0) {
      // A link that has since become much weaker was to blame itself.
      pause = limit < 0.75 * limitAtPause ? 0 : pause - 1;
    } else if (helped > 0) {
      double gained =
          (receiver.downloaded + helped - receiver.link.expected()) / limit * DeviceEstimate.ROUND;
      loss = Math.max(0, loss - gained);
      gain = Math.max(0, gain + gained);
      if (loss > MOST_LOSS_SECONDS + Math.min(gain, CLEAR_GAIN_SECONDS)) {
        nextPause = gain > CLEAR_GAIN_SECONDS ? FIRST_PAUSE_ROUNDS : nextPause;
        pause = nextPause;
        nextPause = Math.min(LONGEST_PAUSE_ROUNDS, 3 * nextPause);
        limitAtPause = limit;
        loss = 0;
        gain = 0;
      }
    }
  }

  /** Whether helpers have been paused, and have shown no clear gain since. */
  boolean doubtful() {
    return nextPause > FIRST_PAUSE_ROUNDS && gain < CLEAR_GAIN_SECONDS / 3;
  }

  boolean paused() {
    return pause > 0;
  }
}
