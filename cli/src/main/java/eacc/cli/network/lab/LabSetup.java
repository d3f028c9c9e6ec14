package eacc.cli.network.lab;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.simulator.channel.Channel;
import eacc.analysis.simulator.channel.LinkModel;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A condition in the words of lab.cc. A node's number is its device's place in the whole testbed.
 */
record LabSetup(Standard standard, List<String> names, Condition condition, long seed) {
  /** More than a millisecond of any channel that the lab can keep up with. */
  private static final double PLENTY_BYTES = 1e6;

  String text(List<Namespace> namespaces) {
    Testbed testbed = condition.testbed();
    Network network = testbed.network();
    double speed = standard.speed(network.rate());
    List<String> lines = new ArrayList<>();
    lines.add(
        line(
            "lab",
            Words.of(standard),
            Words.of(network.queues()),
            speed,
            seed,
            network.delay().toNanos() / 1000,
            node(testbed.owner()),
            namespaces.size()));
    namespaces.forEach(namespace -> lines.add(line(namespace.holder().pid())));
    if (network.scenario() != Network.Scenario.WIFI_DIRECT) {
      lines.add(
          line(
              "outsider",
              node(testbed.source().name()),
              network.scenario() == Network.Scenario.WIFI ? "air" : "wire"));
    }
    for (Device device : testbed.devices()) {
      if (device.wifiRate() != null) {
        lines.add(line("rate", -1, node(device.name()), standard.step(device.wifiRate(), speed)));
      }
    }
    for (Event event : condition.events()) {
      if (event.wifiRate() != null) {
        lines.add(
            line(
                "rate",
                event.at().toMillis(),
                node(event.device()),
                standard.step(event.wifiRate(), speed)));
      }
    }
    Channel channel = Channel.emulated(condition, seed);
    List<TrialSpec.Link> links = TrialSpecs.of(condition, seed).links();
    for (int i = 0; i < links.size(); i++) {
      if (channel.link(i).limited()) {
        String from = testbed.devices().get(links.get(i).from()).name();
        String to = testbed.devices().get(links.get(i).to()).name();
        lines.add(
            line(
                "limit",
                node(from),
                node(to),
                condition.duration().toMillis(),
                allowances(channel.link(i))));
      }
    }
    return String.join("\n", lines) + "\nrun\n";
  }

  /** The node that sends the other user's download. */
  int accessPoint() {
    Testbed testbed = condition.testbed();
    return node(
        testbed.network().scenario() == Network.Scenario.WIFI
            ? testbed.source().name()
            : testbed.owner());
  }

  int node(String name) {
    return names.indexOf(name);
  }

  private String allowances(LinkModel link) {
    return LongStream.range(0, condition.duration().toMillis())
        .map(millis -> 1000 * millis)
        .mapToDouble(
            at ->
                link.on((double) at) ? Math.min(PLENTY_BYTES, link.bytesBetween(at, at + 1000)) : 0)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  private static String line(Object... words) {
    return Stream.of(words).map(String::valueOf).collect(Collectors.joining(" "));
  }
}
