package eacc.cli.config;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.Background;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refuses settings of the channel that nothing would enforce. It sees each point of a sweep, since
 * a sweep may supply the rate that the testbed lacks.
 */
final class ChannelChecks {
  static final String NOT_ENFORCED =
      "the host cannot enforce it on real devices; set \"join: relay\", or add --simulate";

  private final Testbed testbed;
  private final boolean simulate;
  private final boolean enforced;
  private final Problems problems;

  ChannelChecks(Testbed testbed, boolean simulate, Problems problems) {
    this.testbed = testbed;
    this.simulate = simulate;
    this.enforced =
        simulate || testbed.allVirtual() || testbed.network().join() == Network.Join.RELAY;
    this.problems = problems;
  }

  void check(YamlNode written, Place eventsPlace, List<Event> events) {
    Network network = testbed.network();
    if (network.queues() != network.model().usualQueues()) {
      needsRadio(written.placeOf("network", "queues"), "queues in network", lacksRate());
    }
    if (network.cellRate() != null && network.scenario() != Network.Scenario.CELLULAR) {
      problems.add(
          written.placeOf("network", "cell-rate"),
          "cell-rate in network: no link is cellular; remove it, or set \"scenario: cellular\"");
    }
    if (network.background() != null) {
      check(
          written.placeOf("network", "background"), "background in network", network.background());
    }
    for (Device device : testbed.devices()) {
      String name = device.name();
      if (device.wifiRate() != null) {
        needsRadio(
            written.placeOf("devices", name, "wifi-rate"),
            "wifi-rate in device " + name,
            lacksRate());
      }
      if (device.measuredWifiRate() != null) {
        needsRadio(
            written.placeOf("devices", name, "measured"),
            "wifi-rate in device " + name,
            capacity() == null);
      }
      if (device.link().trace() != null && !enforced) {
        problems.add(
            written.placeOf("devices", name, "link"),
            "trace in link of device " + name + ": " + NOT_ENFORCED);
      }
    }
    for (Event event : events) {
      if (event.changesChannel()) {
        check(eventsPlace, event);
      }
    }
  }

  private void check(Place place, Event event) {
    Background background = event.background();
    String what =
        (background == null ? "wifi-rate" : "background")
            + " in the event at "
            + Quantities.format(event.at());
    if (!enforced) {
      problems.add(place, what + ": " + NOT_ENFORCED);
    } else if (background != null) {
      check(place, what, background);
    } else {
      needsRadio(place, what, lacksRate());
    }
  }

  private void check(Place place, String what, Background background) {
    Rate capacity = capacity();
    Rate rate = background.rate();
    needsRadio(place, what, lacksRate());
    if (capacity != null
        && !lacksRate()
        && rate != null
        && rate.bitsPerSecond() >= capacity.bitsPerSecond()) {
      problems.add(
          place,
          what
              + ": "
              + Quantities.format(rate)
              + " would fill the channel of "
              + Quantities.format(capacity)
              + "; lower it, or write \"greedy\"");
    }
  }

  /** The simulator takes a measured rate, but the host shapes live traffic only by a set one. */
  private boolean lacksRate() {
    return (enforced && !simulate ? testbed.network().rate() : capacity()) == null;
  }

  private @Nullable Rate capacity() {
    Network network = testbed.network();
    return network.rate() == null ? network.measuredRate() : network.rate();
  }

  /** Checks a setting that only the Wi-Fi model has, and that is relative to the channel's rate. */
  private void needsRadio(Place place, String what, boolean lacksRate) {
    if (testbed.network().model() == Network.Model.IDEAL) {
      problems.add(
          place, what + ": the ideal model has no such thing; remove it, or set \"model: wifi\"");
    } else if (lacksRate) {
      problems.add(place, what + ": it needs the channel's rate; add \"rate: 20 Mbps\" to network");
    }
  }
}
