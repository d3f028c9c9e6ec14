package eacc.analysis.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the devices reach each other.
 *
 * @param rate the capacity of the one radio channel; null if unshaped
 * @param owner the group owner's name; null for the scenario's default
 * @param delay one way, on every link
 * @param availability the chance that a link is ON in a slot, in (0, 1]
 * @param measuredRate the channel's capacity as calibrated: feeds the optimum, shapes nothing
 */
public record Network(
    Scenario scenario,
    @Nullable Rate rate,
    Join join,
    @Nullable String owner,
    Duration delay,
    double availability,
    @Nullable Rate measuredRate) {

  /** Where the source stands relative to the group. */
  public enum Scenario {
    WIFI_DIRECT,
    WIFI,
    CELLULAR
  }

  /** How real devices come to share a network. */
  public enum Join {
    FORM,
    EXISTING,
    RELAY
  }

  /** A channel that is always ON and adds no delay. */
  public static Network of(Scenario scenario, @Nullable Rate rate) {
    return new Network(scenario, rate, Join.FORM, null, Duration.ZERO, 1, null);
  }
}
