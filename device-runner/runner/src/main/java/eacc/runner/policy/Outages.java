package eacc.runner.policy;

/**
 * Tells a link's outages from a full channel. On a full channel packets keep trickling in. In an
 * outage nothing arrives for a whole tick although packets wait.
 */
final class Outages {
  /** The share of what an outage held up that still counts as such after a tick of service. */
  private static final double KEPT = 0.9;

  private static final int TICKS_REMEMBERED = 150;

  /** After this many ticks without one, the outages are taken to be over. */
  private static final int OVER_TICKS = 60;

  private double heldUp;
  private double availability = 1;
  private int ticks = 5;
  private int idleTicks;
  private int goodTicks;

  /**
   * Takes the packets of one tick: those that became due, those that arrived, and those that still
   * waited at its end. Returns whether the link was out.
   *
   * @param overdue whether the next packet has waited for longer than a queue would explain
   */
  boolean observe(long due, long arrived, double waiting, boolean overdue) {
    idleTicks = arrived > 0 ? 0 : idleTicks + (waiting == 0 ? 1 : 0);
    // The first packets after a rest may just be at the end of a long queue.
    boolean out = arrived == 0 && waiting > 1.5 && overdue && idleTicks < Adaptive.TICKS;
    heldUp = Math.min(waiting, out ? heldUp + due : KEPT * heldUp);
    if (out || arrived > 0) {
      ticks = Math.min(ticks + 1, TICKS_REMEMBERED);
      goodTicks = out ? 0 : goodTicks + 1;
      availability += ((out ? 0 : 1) - availability) / (goodTicks > OVER_TICKS ? 10 : ticks);
    }
    return out;
  }

  /** Takes time, in ticks, that was lost although some packets arrived in each tick. */
  void overlooked(double lostTicks) {
    availability -= lostTicks / ticks;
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
