package eacc.cli.run.trial;

import java.time.Duration;
import java.util.Optional;

/**
 * Estimates the rest of a run from how long finished trials took against their stated durations.
 * Waits and failed attempts stay out of it, since they say nothing about the trials to come.
 */
public final class TimeLeft {
  private final boolean realTime;
  private Duration ahead;
  private Duration stated = Duration.ZERO;
  private Duration taken = Duration.ZERO;

  /** With {@code realTime}, the stated durations serve until a trial has finished. */
  public TimeLeft(Duration ahead, boolean realTime) {
    this.ahead = ahead;
    this.realTime = realTime;
  }

  public synchronized void finished(Duration trial, Duration took) {
    drop(trial);
    stated = stated.plus(trial);
    taken = taken.plus(took);
  }

  /** Takes a trial off the list without learning from it. */
  public synchronized void drop(Duration trial) {
    ahead = ahead.minus(trial);
  }

  public synchronized Optional<Duration> estimate() {
    if (stated.isZero()) {
      return realTime ? Optional.of(ahead) : Optional.empty();
    }
    double pace = (double) taken.toNanos() / (double) stated.toNanos();
    return Optional.of(Duration.ofMillis((long) ((double) ahead.toMillis() * pace)));
  }
}
