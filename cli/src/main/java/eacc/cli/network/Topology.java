package eacc.cli.network;

import eacc.analysis.model.Device;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.Parallel;
import eacc.cli.network.group.Radio;
import eacc.runner.control.Message;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Devices that are listening, and the proven way between each pair that trials will need. */
public final class Topology {
  private static final Duration DIAL = Duration.ofSeconds(20);
  private static final String ANY_ADDRESS = "0.0.0.0";
  private static final int GROUP_PROBES = 3;

  private final Layout layout;
  private final Map<String, LiveDevice> nodes;
  private final Set<Pair> pairs;
  private final Map<String, String> groupAddresses = new ConcurrentHashMap<>();
  private final Map<String, List<InterfaceAddress>> interfaces = new ConcurrentHashMap<>();
  private final Map<String, Integer> ports = new ConcurrentHashMap<>();
  private final Map<Pair, String> routes = new ConcurrentHashMap<>();
  private final Map<Pair, CellularLinks.Route> cellularRoutes = new ConcurrentHashMap<>();

  private Topology(Layout layout, Map<String, LiveDevice> nodes, Set<Pair> pairs) {
    this.layout = layout;
    this.nodes = nodes;
    this.pairs = pairs;
  }

  /** Forms the group if there is to be one, opens the data ports and probes every pair. */
  public static Topology build(Layout layout, Map<String, LiveDevice> nodes, Set<Pair> pairs)
      throws IOException {
    Topology topology = new Topology(layout, nodes, pairs);
    if (layout.owner() != null) {
      topology.formGroup(layout.owner());
    }
    if (layout.way() == Layout.Way.EXISTING || layout.outsider() != null) {
      Parallel.each(nodes.values(), topology::learnAddresses);
    }
    Parallel.each(nodes.values(), topology::listen);
    Parallel.each(nodes.values(), topology::probeFrom);
    if (layout.cellular()) {
      topology.proveCellular();
    }
    return topology;
  }

  /** Takes the devices out of the group, if one was formed. */
  public void dissolve() throws IOException {
    Parallel.each(groupAddresses.keySet(), name -> node(name).leaveGroup());
  }

  public Layout layout() {
    return layout;
  }

  public boolean covers(Set<Pair> needed) {
    return pairs.containsAll(needed);
  }

  /** Where each device is reached, for a person to check. Empty if all goes through the host. */
  public List<String> describe() {
    return pairs.stream()
        .filter(pair -> layout.way() != Layout.Way.LOOPBACK && routes.containsKey(pair))
        .map(this::describe)
        .distinct()
        .toList();
  }

  private String describe(Pair pair) {
    CellularLinks.Route route = cellularRoutes.get(pair);
    return pair.listener()
        + " at "
        + routes.get(pair)
        + (route == null
            ? ""
            : ", which " + pair.dialler() + " reaches over " + route.own().name());
  }

  /** Opens one link of a prepared trial. {@code from} and {@code to} are indices in its spec. */
  public void dial(Pair pair, int from, int to) throws IOException {
    Message dial = new Message("dial").with("from", from).with("to", to);
    dial.with("address", routes.get(pair)).with("port", ports.get(pair.listener()));
    CellularLinks.Route route = cellularRoutes.get(pair);
    dial.with("local", route == null ? null : route.own().text());
    node(pair.dialler()).session().request(dial, DIAL);
  }

  /** Connects the host itself to a device's data port. */
  public SocketChannel connect(String device) throws IOException {
    return node(device).transport().connect(Objects.requireNonNull(ports.get(device)));
  }

  private void formGroup(String owner) throws IOException {
    List<LiveDevice> clients =
        nodes.values().stream()
            .filter(node -> !node.name().equals(owner) && !node.name().equals(layout.outsider()))
            .toList();
    boolean phones = clients.stream().anyMatch(client -> client.device().access().adb() != null);
    // Every radio first, so that a device that cannot join is refused before anything changes.
    List<Radio> radios = Parallel.map(clients, client -> client.radio(true, phones));
    Radio.Group group =
        node(owner).radio(false, phones).create(Radio.Credentials.random(), layout.frequency());
    groupAddresses.put(owner, group.ownerAddress());
    // One at a time: an owner may turn a client away while it admits another.
    for (int i = 0; i < clients.size(); i++) {
      groupAddresses.put(clients.get(i).name(), radios.get(i).join(group, i + 1));
    }
  }

  private void learnAddresses(LiveDevice node) throws IOException {
    interfaces.put(node.name(), node.addresses());
  }

  private List<String> candidates(Pair pair) {
    if (layout.way() == Layout.Way.LOOPBACK || layout.way() == Layout.Way.RELAY) {
      return List.of(InterfaceAddress.LOOPBACK);
    }
    String stated = node(pair.listener()).device().access().address();
    String known = groupAddresses.getOrDefault(pair.listener(), stated);
    if (known != null) {
      return List.of(known);
    }
    boolean cellular = overCellular(pair);
    return InterfaceAddress.candidates(
        addresses(pair.dialler(), cellular),
        cellular ? interfaces(pair.listener()) : addresses(pair.listener(), false));
  }

  /** The addresses of a device that may carry its cellular link, or else its other links. */
  private List<InterfaceAddress> addresses(String device, boolean cellular) {
    if (!layout.cellular() || node(device).device().role() == Device.Role.SOURCE) {
      return interfaces(device);
    }
    return cellular ? cellularLinks(device).cellular() : cellularLinks(device).others();
  }

  private List<InterfaceAddress> interfaces(String device) {
    return interfaces.getOrDefault(device, List.of());
  }

  private CellularLinks cellularLinks(String device) {
    return new CellularLinks(node(device), interfaces(device));
  }

  /** With {@code link: none} the source sends a device no payload, so any way will do. */
  private boolean overCellular(Pair pair) {
    return layout.cellular()
        && node(pair.listener()).device().role() == Device.Role.SOURCE
        && node(pair.dialler()).device().link().present();
  }

  /** One pair at a time, so that a device's counters show that pair's bytes alone. */
  private void proveCellular() throws IOException {
    for (Pair pair : pairs) {
      CellularLinks links = cellularLinks(pair.dialler());
      CellularLinks.Peer peer =
          new CellularLinks.Peer(
              pair.listener(), Objects.requireNonNull(ports.get(pair.listener())), nonce(pair));
      if (overCellular(pair)) {
        CellularLinks.Route route = links.routeTo(peer, candidates(pair));
        cellularRoutes.put(pair, route);
        routes.put(pair, route.address());
      } else if (node(pair.listener()).device().role() != Device.Role.SOURCE) {
        links.requireOtherWay(peer, Objects.requireNonNull(routes.get(pair)));
      }
    }
  }

  private String nonce(Pair pair) throws IOException {
    return node(pair.listener()).session().request(new Message("nonce")).text("nonce");
  }

  /** On the one address that is needed, where there is only one. */
  private void listen(LiveDevice node) throws IOException {
    List<String> wanted =
        pairs.stream()
            .filter(pair -> pair.listener().equals(node.name()))
            .map(this::candidates)
            .flatMap(Collection::stream)
            .distinct()
            .toList();
    String address = wanted.isEmpty() ? InterfaceAddress.LOOPBACK : wanted.get(0);
    try {
      listen(node, wanted.size() > 1 ? ANY_ADDRESS : address);
    } catch (IOException e) {
      if (!address.equals(node.device().access().address())) {
        throw e;
      }
      // A stated address may be that of a router in front of the device.
      listen(node, ANY_ADDRESS);
    }
  }

  private void listen(LiveDevice node, String address) throws IOException {
    Message listen = new Message("listen").with("address", address);
    ports.put(node.name(), node.session().request(listen).port());
  }

  private void probeFrom(LiveDevice node) throws IOException {
    if (layout.way() == Layout.Way.RELAY) {
      if (!node.device().access().virtual()) {
        connect(node.name()).close();
      }
      return;
    }
    for (Pair pair : pairs) {
      if (pair.dialler().equals(node.name()) && !overCellular(pair)) {
        routes.put(
            pair, layout.way() == Layout.Way.LOOPBACK ? InterfaceAddress.LOOPBACK : probe(pair));
      }
    }
  }

  private String probe(Pair pair) throws IOException {
    String nonce = nonce(pair);
    boolean inGroup = groupAddresses.containsKey(pair.listener());
    List<String> failures = new ArrayList<>();
    for (String address : candidates(pair)) {
      Message probe = new Message("probe").with("address", address);
      probe.with("port", ports.get(pair.listener())).with("nonce", nonce);
      // A new group may drop the first packets between two of its clients.
      for (int left = inGroup ? GROUP_PROBES : 1; left > 0; left--) {
        try {
          node(pair.dialler()).session().request(probe, DIAL);
          return address;
        } catch (IOException e) {
          if (!node(pair.dialler()).alive()) {
            throw e;
          } else if (left == 1) {
            String cause = Causes.describe(e).replace(pair.dialler() + ": probe failed: ", "");
            failures.add(Causes.quote(address) + " (" + cause + ")");
          }
        }
      }
    }
    throw new UnavailableException(
        pair.dialler()
            + " cannot reach "
            + pair.listener()
            + " at "
            + String.join(" or ", failures)
            + ". "
            + remedy(pair));
  }

  private String remedy(Pair pair) {
    if (groupAddresses.containsKey(pair.listener())) {
      return "The group's owner may not pass traffic between its clients: choose another with"
          + " \"owner\" under \"network\", and switch off any VPN.";
    }
    String general =
        "both on one network without client isolation, give "
            + pair.listener()
            + " an \"address\", or set \"join: relay\".";
    // Android routes by the default network alone, whatever address a socket is bound to.
    boolean phone = node(pair.dialler()).device().access().adb() != null;
    if (phone && layout.cellular()) {
      return "A phone uses either mobile data or its Wi-Fi network, so use \"join: form\".";
    }
    if (phone && !cellularLinks(pair.dialler()).cellular().isEmpty()) {
      return "Switch mobile data off on "
          + pair.dialler()
          + ": Android sends everything that way if its Wi-Fi network has no Internet. If it"
          + " still fails, put "
          + general;
    }
    return "Put " + general;
  }

  private LiveDevice node(String name) {
    return Objects.requireNonNull(nodes.get(name));
  }
}
