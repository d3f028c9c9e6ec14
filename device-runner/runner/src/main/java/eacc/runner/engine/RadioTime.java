package eacc.runner.engine;

import eacc.runner.trial.PowerModel;

/** How long one radio has been active: for each transfer, and then for its tail. */
final class RadioTime {
  /**
   * Transfers are counted in lumps, so they queue up here. But a link can be faster than its stated
   * rate, and that queue must not then grow for ever.
   */
  private static final double LONGEST_BACKLOG_MICROS = 1e6;

  private final PowerModel.Radio radio;
  private double busyUntil;
  private double activeUntil;

  /** Up to {@link #activeUntil}, which may lie ahead. */
  private double activeMicros;

  RadioTime(PowerModel.Radio radio) {
    this.radio = radio;
  }

  void transfer(long bytes, double bitsPerSecond, long now) {
    double start = Math.min(Math.max(busyUntil, (double) now), now + LONGEST_BACKLOG_MICROS);
    busyUntil = Math.max(busyUntil, start + 8e6 * bytes / bitsPerSecond);
    double until = busyUntil + 1e6 * radio.tailSeconds();
    activeMicros += until - Math.max(activeUntil, (double) now);
    activeUntil = until;
  }

  /** What it has drawn since the trial's start. */
  double joules(long now) {
    return radio.activeWatts() * (activeMicros - Math.max(0, activeUntil - now)) / 1e6;
  }
}
