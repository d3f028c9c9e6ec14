package eacc.cli.config;

import eacc.analysis.keys.KeyValue;
import eacc.analysis.keys.Quantities;
import eacc.analysis.model.Background;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.Trait;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Refuses settings of the channel that nothing would enforce. It sees each point of a sweep, since
 * a sweep may supply the rate that the testbed lacks.
 */
record ChannelChecks(Testbed testbed, YamlNode written, boolean simulate, Problems problems) {
  static final String NOT_ENFORCED =
      "the host cannot enforce it on real devices; set \"join: relay\", or add --simulate";

  void check(Place eventsPlace, List<Event> events) {
    Network network = testbed.network();
    check(List.of("network"), "network", KeyValue.in(network, Network.of(network.model())));
    if (network.cellRate() != null && network.scenario() != Network.Scenario.CELLULAR) {
      problems.add(
          written.placeOf("network", "cell-rate"),
          "cell-rate in network: no link is cellular; remove it, or set \"scenario: cellular\"");
    }
    for (Device device : testbed.devices()) {
      String name = device.name();
      check(List.of("devices", name), "device " + name, KeyValue.in(device, Device.DEFAULT));
      if (device.link().trace() != null && !enforced()) {
        problems.add(
            written.placeOf("devices", name, "link"),
            "trace in link of device " + name + ": " + NOT_ENFORCED);
      }
    }
    for (Event event : events) {
      for (KeyValue value : KeyValue.in(event, Event.DEFAULT)) {
        if (value.is(Trait.WIFI)) {
          String what = value.key() + " in the event at " + Quantities.format(event.at()) + ": ";
          Optional<String> reason = enforced() ? obstacle(value) : Optional.of(NOT_ENFORCED);
          reason.ifPresent(why -> problems.add(eventsPlace, what + why));
        }
      }
    }
  }

  private boolean enforced() {
    return simulate || testbed.shapeable();
  }

  private void check(List<String> start, String where, List<KeyValue> values) {
    for (KeyValue value : values) {
      if (value.is(Trait.WIFI)) {
        String[] path = Stream.concat(start.stream(), value.path().stream()).toArray(String[]::new);
        String what = value.key() + " in " + where + ": ";
        obstacle(value).ifPresent(why -> problems.add(written.placeOf(path), what + why));
      }
    }
  }

  /** Takes a value that only the Wi-Fi model has, and that is relative to the channel's rate. */
  private Optional<String> obstacle(KeyValue value) {
    Network network = testbed.network();
    // The simulator takes a measured rate, but the host shapes live traffic only by a set one.
    Rate capacity =
        simulate || !enforced() || value.is(Trait.MEASURED) ? network.knownRate() : network.rate();
    if (network.model() == Network.Model.IDEAL) {
      return Optional.of("the ideal model has no such thing; remove it, or set \"model: wifi\"");
    } else if (capacity == null) {
      return Optional.of("it needs the channel's rate; add \"rate: 20 Mbps\" to network");
    } else if (value.value() instanceof Background other
        && other.rate() != null
        && other.bitsPerSecond() >= capacity.bitsPerSecond()) {
      String full = value.text() + " would fill the channel of " + Quantities.format(capacity);
      return Optional.of(full + "; lower it, or write \"greedy\"");
    }
    return Optional.empty();
  }
}
