package eacc.analysis.model;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How the devices reach each other.
 *
 * @param rate the capacity of the one radio channel; null if unshaped
 * @param owner the group owner's name; null for the scenario's default
 * @param delay one way, on every link
 * @param availability the chance that a link is ON in each 20 ms, in (0, 1]
 * @param measuredRate the channel's capacity as calibrated: feeds the optimum, shapes nothing
 * @param background null if nobody else uses the channel
 * @param band of the group that real devices form; null to leave it to them
 * @param channel likewise, as a channel number
 * @param cellRate what all cellular links share; null if they share nothing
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
    @Nullable Integer channel,
    Model model,
    @Nullable Rate cellRate) {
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

  /** How the simulator and the host's relay imitate the channel. */
  public enum Model {
    /** TCP over 802.11: radios contend, and every turn has a cost. */
    WIFI,
    /** The paper's: one line, and no overheads. */
    IDEAL;

    /** The queues of a network that names none. */
    public Queues usualQueues() {
      return this == WIFI ? Queues.PER_STATION : Queues.SHARED;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How packets wait for a radio. */
  public enum Queues {
    /** All in one line. */
    SHARED,
    /** In one line for each station. The lines get equal numbers of turns. */
    PER_STATION,
    /** Likewise, but the lines get equal time, as under Linux's mac80211. */
    AIRTIME_FAIR
  }

  /** The Wi-Fi bands. */
  public enum Band {
    TWO_GHZ,
    FIVE_GHZ
  }

  /** An ideal channel that is always ON and adds no delay. */
  public static Network of(Scenario scenario, @Nullable Rate rate) {
    return new Network(
        scenario,
        rate,
        Join.FORM,
        null,
        Duration.ZERO,
        1,
        null,
        Queues.SHARED,
        null,
        null,
        null,
        Model.IDEAL,
        null);
  }

  /** Such as {@code the wifi model with per-station queues}. */
  public String imitation() {
    String lines = queues.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return model == Model.IDEAL ? "the ideal model" : "the wifi model with " + lines + " queues";
  }

  /** The same network under the Wi-Fi model. */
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
        channel,
        Model.WIFI,
        cellRate);
  }

  public Network withBackground(@Nullable Background newBackground) {
    return new Network(
        scenario,
        rate,
        join,
        owner,
        delay,
        availability,
        measuredRate,
        queues,
        newBackground,
        band,
        channel,
        model,
        cellRate);
  }

  public Network withRates(@Nullable Rate set, @Nullable Rate measured, @Nullable Rate cell) {
    return new Network(
        scenario,
        set,
        join,
        owner,
        delay,
        availability,
        measured,
        queues,
        background,
        band,
        channel,
        model,
        cell);
  }

  public Network withGroup(Join newJoin, @Nullable String newOwner) {
    return new Network(
        scenario,
        rate,
        newJoin,
        newOwner,
        delay,
        availability,
        measuredRate,
        queues,
        background,
        band,
        channel,
        model,
        cellRate);
  }

  public Network withLinks(Duration newDelay, double newAvailability) {
    return new Network(
        scenario,
        rate,
        join,
        owner,
        newDelay,
        newAvailability,
        measuredRate,
        queues,
        background,
        band,
        channel,
        model,
        cellRate);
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
        newChannel,
        model,
        cellRate);
  }
}
