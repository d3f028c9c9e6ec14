package eacc.analysis.model;

import static eacc.analysis.model.Trait.OR_NONE;

import eacc.analysis.model.Key.Form;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What every real battery must show before a trial starts, and how long to wait for that. */
public record Gates(
    @Key(name = "min-battery", doc = "The lowest charge.", form = Form.PERCENT, is = OR_NONE)
        @Nullable Double minPercent,
    @Key(
            name = "max-temperature",
            doc = "The highest temperature.",
            form = Form.CELSIUS,
            is = OR_NONE)
        @Nullable Double maxCelsius,
    @Key(name = "wait", doc = "How long to wait for them.") Duration patience) {
  public static final Gates NONE = new Gates(null, null, Duration.ofMinutes(30));
}
