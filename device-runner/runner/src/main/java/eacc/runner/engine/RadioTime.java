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
    if (busyUntil <= now) {
      busyUntil = now + 8e6 * bytes / bitsPerSecond;
    } else {
      double start = Math.min(busyUntil, now + LONGEST_BACKLOG_MICROS);
      busyUntil = Math.max(busyUntil, start + 8e6 * bytes / bitsPerSecond);
    }
    double until = busyUntil + 1e6 * radio.tailSeconds();
    activeMicros += until - (activeUntil > now ? activeUntil : (double) now);
    activeUntil = until;
  }

  /** What it has drawn since the trial's start. */
  double joules(long now) {
    double ahead = activeUntil > now ? activeUntil - now : 0;
    return radio.activeWatts() * (activeMicros - ahead) / 1e6;
  }
}
