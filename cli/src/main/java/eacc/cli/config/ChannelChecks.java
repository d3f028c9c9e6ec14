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
import java.util.stream.Stream;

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
    check(
        written, List.of("network"), "network", KeyValue.in(network, Network.of(network.model())));
    if (network.cellRate() != null && network.scenario() != Network.Scenario.CELLULAR) {
      problems.add(
          written.placeOf("network", "cell-rate"),
          "cell-rate in network: no link is cellular; remove it, or set \"scenario: cellular\"");
    }
    for (Device device : testbed.devices()) {
      String name = device.name();
      check(
          written, List.of("devices", name), "device " + name, KeyValue.in(device, Device.DEFAULT));
      if (device.link().trace() != null && !enforced) {
        problems.add(
            written.placeOf("devices", name, "link"),
            "trace in link of device " + name + ": " + NOT_ENFORCED);
      }
    }
    for (Event event : events) {
      for (KeyValue value : KeyValue.in(event, Event.DEFAULT)) {
        String what = value.key() + " in the event at " + Quantities.format(event.at());
        if (value.is(Trait.WIFI) && !enforced) {
          problems.add(eventsPlace, what + ": " + NOT_ENFORCED);
        } else if (value.is(Trait.WIFI)) {
          check(eventsPlace, what, value);
        }
      }
    }
  }

  private void check(YamlNode written, List<String> start, String where, List<KeyValue> values) {
    for (KeyValue value : values) {
      if (value.is(Trait.WIFI)) {
        String[] path = Stream.concat(start.stream(), value.path().stream()).toArray(String[]::new);
        check(written.placeOf(path), value.key() + " in " + where, value);
      }
    }
  }

  /** Checks a value that only the Wi-Fi model has, and that is relative to the channel's rate. */
  private void check(Place place, String what, KeyValue value) {
    Network network = testbed.network();
    Rate capacity = network.rate();
    // The simulator takes a measured rate, but the host shapes live traffic only by a set one.
    if (capacity == null && (simulate || !enforced || value.is(Trait.MEASURED))) {
      capacity = network.measuredRate();
    }
    if (network.model() == Network.Model.IDEAL) {
      problems.add(
          place, what + ": the ideal model has no such thing; remove it, or set \"model: wifi\"");
    } else if (capacity == null) {
      problems.add(place, what + ": it needs the channel's rate; add \"rate: 20 Mbps\" to network");
    } else if (value.value() instanceof Background other
        && other.rate() != null
        && other.bitsPerSecond() >= capacity.bitsPerSecond()) {
      String full = value.text() + " would fill the channel of " + Quantities.format(capacity);
      problems.add(place, what + ": " + full + "; lower it, or write \"greedy\"");
    }
  }
}
