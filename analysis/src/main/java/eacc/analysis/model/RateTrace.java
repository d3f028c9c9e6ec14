package eacc.analysis.model;

import static eacc.analysis.model.Trait.HARMLESS;
import static eacc.analysis.model.Trait.NAMED;
import static eacc.analysis.model.Trait.SHAPED;

import eacc.analysis.model.Key.Form;
import eacc.runner.trial.Seeds;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A recording that a link or a processor follows. Only what was read counts, and not the file's
 * name or the keys that say how to read it.
 */
public record RateTrace(
    @Key(
            name = "trace",
            doc = "A file of rates, or one in Mahimahi's format.",
            is = {SHAPED, HARMLESS})
        String name,
    Recording times,
    @Key(
            name = "start",
            doc = "Where in the trace each trial starts.",
            form = Form.START,
            is = SHAPED)
        boolean randomStart,
    @Key(doc = "Of the trace's rates, such as Mbps.", is = HARMLESS) @Nullable String unit,
    @Key(
            doc = "How long each line of the trace lasts, if it has no times.",
            range = {0.001, 86_400},
            is = HARMLESS)
        @Nullable Duration every,
    @Key(
            doc = "The number or heading of the trace's time or interval, and its rate or bytes.",
            example = "{bytes: 5, interval-ms: 6}",
            is = {NAMED, HARMLESS})
        @Nullable Map<String, String> columns)
    implements Copyable<RateTrace> {

  public static RateTrace of(String name, Recording times) {
    return new RateTrace(name, times, false, null, null, null);
  }

  /**
   * Where in the trace a device's link starts. Every condition of a seed meets the same stretch.
   */
  public long startMicros(String device, long seed) {
    double share = randomStart ? Seeds.uniform(seed, device.hashCode()) : 0;
    return 1000 * (long) (share * times.periodMillis());
  }

  /** Likewise for its processor, which draws apart from its link. */
  public long computeStartMicros(String device, long seed) {
    return startMicros(device, Seeds.draw(seed, "compute".hashCode()));
  }
}
