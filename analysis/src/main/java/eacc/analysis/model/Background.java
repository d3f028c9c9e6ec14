package eacc.analysis.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Another user's download on the same channel.
 *
 * @param rate what it sends; null if it is greedy, and takes whatever it can get
 */
public record Background(@Nullable Rate rate) {
  public static final Background GREEDY = new Background(null);

  /** What an event sets to end the download. */
  public static final Background STOPPED = new Background(new Rate(0));

  /**
   * How long one that is there from a trial's start has been going. That decides how it shares a
   * queue for the next minute, so every channel must agree on it.
   */
  public static final Duration HEAD_START = Duration.ofMillis(1600);

  /** What it asks of the channel; infinite if it is greedy. */
  public double bitsPerSecond() {
    return rate == null ? Double.POSITIVE_INFINITY : rate.bitsPerSecond();
  }
}
