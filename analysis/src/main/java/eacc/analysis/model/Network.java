package eacc.analysis.model;

import static eacc.analysis.model.Trait.FIXED;
import static eacc.analysis.model.Trait.GROUP;
import static eacc.analysis.model.Trait.HARMLESS;
import static eacc.analysis.model.Trait.MEASURED;
import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.SHAPED;
import static eacc.analysis.model.Trait.STATED;
import static eacc.analysis.model.Trait.WIFI;

import eacc.analysis.model.Key.Form;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How the devices reach each other. */
@Key(name = "measured", doc = "As calibrated: feeds the optimum, shapes nothing.")
public record Network(
    @Key(
            doc = "Where the source stands relative to the group.",
            is = {STATED, GROUP})
        Scenario scenario,
    @Key(
            doc = "The capacity of the one radio channel.",
            is = {OR_NONE, SHAPED})
        @Nullable Rate rate,
    @Key(doc = "How real devices come to share a network.", is = FIXED) Join join,
    @Key(doc = "The device that owns the group.", is = GROUP) @Nullable String owner,
    // The source gives up on a device that it has not heard from for 2 s.
    @Key(
            doc = "One way, on every link.",
            range = {0, 0.5},
            is = SHAPED)
        Duration delay,
    @Key(doc = "The chance that a link is ON in each 20 ms.", form = Form.CHANCE, is = SHAPED)
        double availability,
    @Key(
            name = "measured.rate",
            doc = "The capacity of the channel.",
            is = {SHAPED, MEASURED})
        @Nullable Rate measuredRate,
    @Key(
            doc = "How packets wait for a radio.",
            is = {SHAPED, WIFI})
        Queues queues,
    @Key(
            doc = "Another user's download on the channel.",
            is = {OR_NONE, SHAPED, WIFI})
        @Nullable Background background,
    @Key(
            doc = "The band of the group that eacc forms.",
            is = {OR_NONE, FIXED})
        @Nullable Band band,
    @Key(
            doc = "The channel of the group that eacc forms.",
            form = Form.WIFI_CHANNEL,
            is = {OR_NONE, FIXED})
        @Nullable Integer channel,
    @Key(
            doc = "How the channel is imitated: as Wi-Fi, or as the paper's ideal line.",
            is = {STATED, SHAPED})
        Model model,
    @Key(
            doc = "What all cellular links share.",
            is = {OR_NONE, SHAPED})
        @Nullable Rate cellRate,
    @Key(
            name = "measured.at-least",
            doc = "Calibration could not fill the channel, which carries this much or more.",
            is = {FIXED, HARMLESS})
        @Nullable Rate lowerBound)
    implements Copyable<Network> {

  public static final Network DEFAULT =
      new Network(
          Scenario.WIFI_DIRECT,
          null,
          Join.FORM,
          null,
          Duration.ZERO,
          1,
          null,
          Queues.PER_STATION,
          null,
          null,
          null,
          Model.WIFI,
          null,
          null);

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

  /** A network of this model, with its usual queues. */
  public static Network of(Model model) {
    return DEFAULT.with(Network::model, model).with(Network::queues, model.usualQueues());
  }

  /** An ideal channel that is always ON and adds no delay. */
  public static Network of(Scenario scenario, @Nullable Rate rate) {
    return of(Model.IDEAL).with(Network::scenario, scenario).with(Network::rate, rate);
  }

  /** The channel's rate as it is set, or else as it was measured. */
  public @Nullable Rate knownRate() {
    return rate == null ? measuredRate : rate;
  }

  /** Such as {@code the wifi model with per-station queues}. */
  public String imitation() {
    String lines = queues.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return model == Model.IDEAL ? "the ideal model" : "the wifi model with " + lines + " queues";
  }

  /** The same network under the Wi-Fi model. */
  public Network withWifi(Queues newQueues, @Nullable Background newBackground) {
    return with(Network::queues, newQueues)
        .with(Network::background, newBackground)
        .with(Network::model, Model.WIFI);
  }
}
