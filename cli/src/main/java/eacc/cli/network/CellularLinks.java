package eacc.cli.network;

import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.Reply;
import eacc.runner.control.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves by one device's byte counters that its traffic with the source takes its cellular
 * interface, and that its other traffic does not. An address alone proves nothing, since the
 * routing table chooses the interface.
 */
final class CellularLinks {
  /** As named by the drivers of Qualcomm, MediaTek, Unisoc and Samsung, and by Linux. */
  private static final Pattern NAMES =
      Pattern.compile(
          "(v4-)?(rmnet|ccmni|seth|sipa_eth|pdp|umts|ww|qmimux|mbimmux|ppp|cell|lte).*");

  /** Android reaches IPv4 from an IPv6 network through an interface stacked on the real one. */
  private static final String STACKED = "v4-";

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** A runner that listens. */
  record Peer(String name, int port, String nonce) {}

  /** From one of the device's addresses to one of the source's. */
  record Route(InterfaceAddress own, String address) {}

  private final LiveDevice node;
  private final List<InterfaceAddress> addresses;
  private final @Nullable String stated;

  CellularLinks(LiveDevice node, List<InterfaceAddress> addresses) {
    this.node = node;
    this.addresses = addresses;
    stated = node.device().access().cellular();
  }

  List<InterfaceAddress> cellular() {
    return addresses.stream().filter(address -> isCellular(address.name())).toList();
  }

  List<InterfaceAddress> others() {
    return standsIn() ? addresses : addresses.stream().filter(a -> !isCellular(a.name())).toList();
  }

  /** Finds a way to the source on which both directions take the cellular interface. */
  Route routeTo(Peer source, List<String> candidates) throws IOException {
    if (cellular().isEmpty()) {
      throw refusal(
          (stated == null ? "has no cellular interface" : "has no interface " + stated)
              + " with an IPv4 address, only "
              + names(addresses)
              + ". Switch mobile data on, name the interface with \"cellular\", or choose another"
              + " scenario");
    }
    List<String> failures = new ArrayList<>();
    for (InterfaceAddress own : cellular()) {
      for (String address : candidates) {
        try {
          Reply counted = trace(source, address, own.text());
          if (any(counted.text("in"), true) && any(counted.text("out"), true)) {
            return new Route(own, address);
          }
          failures.add(Causes.quote(address) + " (" + ways(counted) + ")");
        } catch (IOException e) {
          if (!node.alive()) {
            throw e;
          }
          String cause = Causes.describe(e).replace(node.name() + ": trace failed: ", "");
          failures.add(Causes.quote(address) + " (" + cause + ")");
        }
      }
    }
    throw refusal(
        "does not reach "
            + source.name
            + " over "
            + names(cellular())
            + " at "
            + String.join(" or ", failures)
            + ". Give "
            + source.name
            + " an \"address\" that the mobile network can reach, and "
            + (node.device().access().adb() == null
                ? "route that address over the cellular interface (\"ip route add\")"
                : "disconnect the phone from its Wi-Fi network, which Android prefers; leave Wi-Fi"
                    + " itself on, and use \"join: form\""));
  }

  /** Refuses a way to another device that takes the cellular interface. */
  void requireOtherWay(Peer peer, String address) throws IOException {
    if (!standsIn() && !cellular().isEmpty()) {
      Reply counted = trace(peer, address, null);
      if (!any(counted.text("in"), false) || !any(counted.text("out"), false)) {
        throw refusal(
            "does not reach "
                + peer.name
                + " by Wi-Fi ("
                + ways(counted)
                + "). "
                + (node.device().access().adb() == null
                    ? "Put both on one Wi-Fi network, or use \"join: form\""
                    : "Use \"join: form\""));
      }
    }
  }

  /** A device's only interface, named as cellular, is a lab's stand-in for both of its links. */
  private boolean standsIn() {
    return stated != null && addresses.stream().allMatch(address -> isCellular(address.name()));
  }

  private Reply trace(Peer peer, String address, @Nullable String local) throws IOException {
    Message trace = new Message("trace").with("address", address).with("port", peer.port);
    return node.session().request(trace.with("nonce", peer.nonce).with("local", local), PATIENCE);
  }

  private boolean any(String list, boolean cellular) {
    return Stream.of(list.split(",", -1))
        .anyMatch(name -> !name.isEmpty() && isCellular(name) == cellular);
  }

  private boolean isCellular(String name) {
    return stated == null
        ? NAMES.matcher(name).matches()
        : name.replace(STACKED, "").equals(stated.replace(STACKED, ""));
  }

  private static String ways(Reply counted) throws IOException {
    String in = counted.text("in");
    String out = counted.text("out");
    return in.isEmpty() || out.isEmpty()
        ? "no interface's counters show the probe"
        : Causes.quote("the probe came in by " + in + " and went out by " + out);
  }

  private static String names(List<InterfaceAddress> some) {
    String names =
        some.stream().map(InterfaceAddress::name).distinct().collect(Collectors.joining(", "));
    return names.isEmpty() ? "loopback" : Causes.quote(names);
  }

  private UnavailableException refusal(String why) {
    return new UnavailableException(
        node.name() + " " + why + ". eacc will not label other traffic as cellular.");
  }
}
