package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import eacc.analysis.model.Background;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Band;
import eacc.analysis.model.Network.Join;
import eacc.analysis.model.Network.Queues;
import eacc.analysis.model.Network.Scenario;
import java.time.Duration;
import java.util.List;

/** Reads a testbed's {@code network}. */
final class NetworkReader {
  /** The source gives up on a device that it has not heard from for 2 s. */
  private static final Duration LONGEST_DELAY = Duration.ofMillis(500);

  private static final int LAST_CHANNEL_OF_TWO_GHZ = 13;

  private NetworkReader() {}

  static Network read(Fields fields, List<String> devices) {
    Network network =
        new Network(
            fields.value("scenario", Words.constant(Scenario.class), Scenario.WIFI_DIRECT),
            fields.unlessNone("rate", Units::rate),
            fields.value("join", Words.constant(Join.class), Join.FORM),
            devices.isEmpty() ? null : fields.value("owner", Words.oneOf(devices)),
            fields.value("delay", Units.time(Duration.ZERO, LONGEST_DELAY), Duration.ZERO),
            fields.value("availability", Units::chance, 1.0),
            fields.section("measured", Section.NETWORK_MEASURED).value("rate", Units::rate),
            fields.value("queues", Words.constant(Queues.class), Queues.SHARED),
            fields.unlessNone("background", NetworkReader::background),
            fields.unlessNone("band", NetworkReader::band),
            fields.unlessNone("channel", NetworkReader::channel));
    Band band = network.band();
    Integer channel = network.channel();
    if (band != null
        && channel != null
        && (channel <= LAST_CHANNEL_OF_TWO_GHZ) != (band == Band.TWO_GHZ)) {
      fields.refuse("channel", channel + " is not in the " + text(band) + " band; remove the band");
    }
    if ((band != null || channel != null) && network.join() != Join.FORM) {
      fields.refuse(
          band == null ? "channel" : "band",
          "eacc sets it only for a group that it forms; remove it, or set \"join: form\"");
    }
    return network;
  }

  static Background background(String typed) {
    if (Words.isNone(typed)) {
      return Background.STOPPED;
    }
    if (Spelling.same(typed, "greedy")) {
      return Background.GREEDY;
    }
    if (typed.matches("\\p{L}.*") || typed.matches("0+([.,]0+)? *\\D*")) {
      throw new IllegalArgumentException(
          "cannot read " + quote(typed) + "; write a rate above 0, \"greedy\" or \"none\"");
    }
    return new Background(Units.rate(typed));
  }

  static String text(Background background) {
    return background.rate() == null ? "greedy" : Units.format(background.rate());
  }

  static String text(Band band) {
    return band == Band.TWO_GHZ ? "2.4 GHz" : "5 GHz";
  }

  private static Band band(String typed) {
    Amount amount = Amount.of(typed, "5 GHz");
    double gigahertz = amount.lowerUnit().matches("(g|ghz)?") ? amount.times(1) : 0;
    if (gigahertz != 2.4 && gigahertz != 5) {
      throw new IllegalArgumentException(
          quote(typed) + " is no band that eacc can set; write \"2.4 GHz\" or \"5 GHz\"");
    }
    return gigahertz == 5 ? Band.FIVE_GHZ : Band.TWO_GHZ;
  }

  private static int channel(String typed) {
    int n = Units.count(1, 177).apply(typed);
    boolean fiveGhz = n >= 149 ? n % 4 == 1 : n % 4 == 0 && (n >= 100 || (n >= 36 && n <= 64));
    if (n > LAST_CHANNEL_OF_TWO_GHZ && (!fiveGhz || n == 148)) {
      throw new IllegalArgumentException(
          n + " is no Wi-Fi channel; use 1 to 13 on 2.4 GHz, or one such as 36 or 149 on 5 GHz");
    }
    return n;
  }
}
