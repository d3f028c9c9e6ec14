package eacc.cli.run.live;

import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.facts.Fact;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.Parallel;
import eacc.cli.device.session.Reply;
import eacc.cli.network.DeviceFacts;
import eacc.cli.network.LiveDevice;
import eacc.runner.control.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The state of each real device around one trial. It is read before and after, since reading it
 * costs the device work and energy.
 */
final class TrialFacts {
  private final List<LiveDevice> nodes;
  private final boolean relayed;
  private final Map<String, Map<String, String>> facts = new ConcurrentHashMap<>();
  private final Map<String, List<String>> interfaces = new ConcurrentHashMap<>();

  TrialFacts(List<LiveDevice> nodes, boolean relayed) {
    this.nodes = nodes;
    this.relayed = relayed;
  }

  /** Reads them once the trial's links are open. */
  void readBefore() throws IOException {
    Parallel.each(
        real(),
        node -> {
          Reply runner = node.session().request(new Message("describe"));
          Map<String, String> own = new LinkedHashMap<>();
          List<String> used = new ArrayList<>();
          int self = nodes.indexOf(node);
          for (int peer = 0; peer < nodes.size(); peer++) {
            String name = runner.optionalText(self + "-" + peer);
            if (name == null) {
              name = runner.optionalText(peer + "-" + self);
            }
            if (name != null) {
              own.put(
                  Fact.linkKey(nodes.get(peer).name()),
                  relayed ? "through the host" : Causes.quote(name));
              used.add(name);
            }
          }
          own.put(Fact.RUNNER.key(), Causes.quote(runner.text("code")));
          facts.put(node.name(), own);
          interfaces.put(node.name(), used);
          read(node);
        });
  }

  void add(String device, String key, String value) {
    facts.computeIfAbsent(device, name -> new LinkedHashMap<>()).put(key, value);
  }

  void readAfter() throws IOException {
    Parallel.each(
        real().stream().filter(node -> node.alive() && facts.containsKey(node.name())).toList(),
        this::read);
  }

  Map<String, Map<String, String>> byDevice() {
    return Map.copyOf(facts);
  }

  /** Says where the group is, if that is not where the testbed wants it; null otherwise. */
  static @Nullable String misplaced(Testbed testbed, Map<String, Map<String, String>> facts) {
    Network network = testbed.network();
    String owner = testbed.owner();
    Map<String, String> own = facts.getOrDefault(owner, Map.of());
    String band = own.get(Fact.BAND.key());
    String channel = own.get(Fact.CHANNEL.key());
    boolean wrongBand =
        network.band() != null
            && band != null
            && !band.equals(network.band() == Network.Band.TWO_GHZ ? "2.4 GHz" : "5 GHz");
    boolean wrongChannel =
        network.channel() != null
            && channel != null
            && !channel.equals(network.channel().toString());
    return wrongBand || wrongChannel
        ? owner
            + ": the group was on channel "
            + channel
            + " ("
            + band
            + "), not where the testbed puts it. Disconnect it from its Wi-Fi network, or choose"
            + " another \"owner\""
        : null;
  }

  private void read(LiveDevice node) {
    Map<String, String> own = Objects.requireNonNull(facts.get(node.name()));
    try {
      DeviceFacts.read(node, interfaces.getOrDefault(node.name(), List.of()))
          .forEach(
              (key, value) -> own.merge(key, value, (a, b) -> a.equals(b) ? a : a + Fact.THEN + b));
    } catch (IOException e) {
      // A trial is worth more than its facts, and a device that is lost shows as such elsewhere.
    }
  }

  private List<LiveDevice> real() {
    return nodes.stream().filter(node -> !node.device().access().virtual()).toList();
  }
}
