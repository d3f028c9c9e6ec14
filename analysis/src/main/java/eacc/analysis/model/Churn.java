package eacc.analysis.model;

import static eacc.analysis.model.Trait.REQUIRED;

import eacc.runner.trial.Distribution;
import eacc.runner.trial.Seeds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How a device comes and goes. Both times are in seconds, and are drawn anew for each stay. */
public record Churn(
    @Key(
            doc = "How long it stays each time; it begins with a stay.",
            example = "{exponential: 30s}",
            range = {0.01, 24 * 3600},
            is = REQUIRED)
        Distribution stay,
    @Key(
            doc = "How long it is then away.",
            example = "10s",
            range = {0.01, 24 * 3600},
            is = REQUIRED)
        Distribution away) {

  /**
   * Each time that a device leaves before {@code end}, and its return, which may be later. They
   * follow from the seed and the device's name alone.
   */
  List<Event> events(String device, long seed, Duration end) {
    long own = Seeds.draw(seed, ("churn of " + device).hashCode());
    List<Event> events = new ArrayList<>();
    Duration at = draw(stay, own, 0);
    while (at.compareTo(end) < 0) {
      events.add(Event.of(at, device).with(Event::leave, true));
      at = at.plus(draw(away, own, events.size()));
      events.add(Event.of(at, device).with(Event::enter, true));
      at = at.plus(draw(stay, own, events.size()));
    }
    return events;
  }

  private static Duration draw(Distribution seconds, long seed, int index) {
    long micros = Math.round(1e6 * seconds.quantile(Seeds.uniform(seed, index)));
    return Duration.ofNanos(1000 * Math.max(1, micros));
  }
}
