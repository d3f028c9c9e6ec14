package eacc.analysis.model;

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

  /** What it asks of the channel; infinite if it is greedy. */
  public double bitsPerSecond() {
    return rate == null ? Double.POSITIVE_INFINITY : rate.bitsPerSecond();
  }
}
