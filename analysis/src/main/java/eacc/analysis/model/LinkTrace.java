package eacc.analysis.model;

import static eacc.analysis.model.Trait.HARMLESS;
import static eacc.analysis.model.Trait.REQUIRED;
import static eacc.analysis.model.Trait.SHAPED;

import eacc.analysis.model.Key.Form;
import eacc.runner.trial.Seeds;

/** A link that follows a recorded trace. The file's name is for people: only its times count. */
public record LinkTrace(
    @Key(
            name = "trace",
            doc = "A file in Mahimahi's format.",
            example = "lte.down",
            is = {REQUIRED, SHAPED, HARMLESS})
        String name,
    DeliveryTimes times,
    @Key(
            name = "start",
            doc = "Where in the trace each trial starts.",
            form = Form.START,
            is = SHAPED)
        boolean randomStart) {
  /**
   * Where in the trace a device's link starts. Every condition of a seed meets the same stretch.
   */
  public long startMicros(String device, long seed) {
    double share = randomStart ? Seeds.uniform(seed, device.hashCode()) : 0;
    return 1000 * (long) (share * times.periodMillis());
  }
}
