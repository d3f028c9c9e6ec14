package eacc.analysis.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What every real battery must show before a trial starts, and how long to wait for that. */
public record Gates(@Nullable Double minPercent, @Nullable Double maxCelsius, Duration patience) {
  public static final Gates NONE = new Gates(null, null, Duration.ofMinutes(30));
}
