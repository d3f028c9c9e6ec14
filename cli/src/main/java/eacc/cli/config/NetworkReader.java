package eacc.cli.config;

import static eacc.cli.config.keys.NetworkKeys.AVAILABILITY;
import static eacc.cli.config.keys.NetworkKeys.BACKGROUND;
import static eacc.cli.config.keys.NetworkKeys.BAND;
import static eacc.cli.config.keys.NetworkKeys.CELL_RATE;
import static eacc.cli.config.keys.NetworkKeys.CHANNEL;
import static eacc.cli.config.keys.NetworkKeys.DELAY;
import static eacc.cli.config.keys.NetworkKeys.JOIN;
import static eacc.cli.config.keys.NetworkKeys.MEASURED;
import static eacc.cli.config.keys.NetworkKeys.MEASURED_RATE;
import static eacc.cli.config.keys.NetworkKeys.MODEL;
import static eacc.cli.config.keys.NetworkKeys.OWNER;
import static eacc.cli.config.keys.NetworkKeys.QUEUES;
import static eacc.cli.config.keys.NetworkKeys.RATE;
import static eacc.cli.config.keys.NetworkKeys.SCENARIO;

import eacc.analysis.keys.WifiForms;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Background;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Band;
import eacc.analysis.model.Network.Join;
import eacc.cli.config.keys.Fields;
import java.time.Duration;
import java.util.List;

/** Reads a testbed's {@code network}. */
final class NetworkReader {
  private NetworkReader() {}

  static Network read(Fields fields, List<String> devices) {
    Background background = fields.value(BACKGROUND);
    Network.Model model = fields.value(MODEL, Network.Model.WIFI);
    Network network =
        new Network(
            fields.value(SCENARIO, Network.Scenario.WIFI_DIRECT),
            fields.value(RATE),
            fields.value(JOIN, Join.FORM),
            devices.isEmpty() ? null : fields.readBy(OWNER, Words.oneOf(devices)),
            fields.value(DELAY, Duration.ZERO),
            fields.value(AVAILABILITY, 1.0),
            fields.section(MEASURED).value(MEASURED_RATE),
            fields.value(QUEUES, model.usualQueues()),
            Background.STOPPED.equals(background) ? null : background,
            fields.value(BAND),
            fields.value(CHANNEL),
            model,
            fields.value(CELL_RATE));
    Band band = network.band();
    Integer channel = network.channel();
    if (band != null && channel != null && WifiForms.bandOf(channel) != band) {
      fields.refuse(
          CHANNEL,
          channel + " is not in the " + BAND.form().write(band) + " band; remove the band");
    }
    if ((band != null || channel != null) && network.join() != Join.FORM) {
      fields.refuse(
          band == null ? CHANNEL : BAND,
          "eacc sets it only for a group that it forms; remove it, and set it on the access point");
    }
    return network;
  }
}
