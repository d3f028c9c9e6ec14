package eacc.analysis.model;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the devices reach each other.
 *
 * @param rate the capacity of the one radio channel; null if unshaped
 * @param owner the group owner's name; null for the scenario's default
 * @param delay one way, on every link
 * @param availability the chance that a link is ON in a slot, in (0, 1]
 * @param measuredRate the channel's capacity as calibrated: feeds the optimum, shapes nothing
 * @param background null if nobody else uses the channel
 * @param band of the group that real devices form; null to leave it to them
 * @param channel likewise, as a channel number
 */
public record Network(
    Scenario scenario,
    @Nullable Rate rate,
    Join join,
    @Nullable String owner,
    Duration delay,
    double availability,
    @Nullable Rate measuredRate,
    Queues queues,
    @Nullable Background background,
    @Nullable Band band,
    @Nullable Integer channel) {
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

  /** How packets wait for a radio: all in one line, or in one for each station, served in turn. */
  public enum Queues {
    SHARED,
    PER_STATION
  }

  /** The Wi-Fi bands. */
  public enum Band {
    TWO_GHZ,
    FIVE_GHZ
  }

  public Network {
    // Older results do not name the queues.
    queues = Objects.requireNonNullElse(queues, Queues.SHARED);
  }

  /** A channel with one shared queue and no other user. */
  public Network(
      Scenario scenario,
      @Nullable Rate rate,
      Join join,
      @Nullable String owner,
      Duration delay,
      double availability,
      @Nullable Rate measuredRate) {
    this(
        scenario,
        rate,
        join,
        owner,
        delay,
        availability,
        measuredRate,
        Queues.SHARED,
        null,
        null,
        null);
  }

  /** A channel that is always ON and adds no delay. */
  public static Network of(Scenario scenario, @Nullable Rate rate) {
    return new Network(scenario, rate, Join.FORM, null, Duration.ZERO, 1, null);
  }

  public Network withWifi(Queues newQueues, @Nullable Background newBackground) {
    return new Network(
        scenario,
        rate,
        join,
        owner,
        delay,
        availability,
        measuredRate,
        newQueues,
        newBackground,
        band,
        channel);
  }

  public Network withBand(@Nullable Band newBand, @Nullable Integer newChannel) {
    return new Network(
        scenario,
        rate,
        join,
        owner,
        delay,
        availability,
        measuredRate,
        queues,
        background,
        newBand,
        newChannel);
  }
}
