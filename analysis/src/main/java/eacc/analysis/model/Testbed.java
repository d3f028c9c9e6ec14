package eacc.analysis.model;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A network and its devices, in the order written: one source and at least one receiver. */
public record Testbed(String name, Network network, List<Device> devices)
    implements Copyable<Testbed> {
  public static final Testbed EMPTY = new Testbed("", Network.DEFAULT, List.of());

  public Device source() {
    return devices.stream().filter(d -> d.role().supplies()).findFirst().orElseThrow();
  }

  public List<Device> receivers() {
    return devices.stream().filter(d -> d.role().receives()).toList();
  }

  /** The devices that only help. An experiment's {@code helpers} counts these. */
  public List<Device> helpers() {
    return devices.stream().filter(d -> d.role() == Device.Role.HELPER).toList();
  }

  public Device device(String deviceName) {
    return devices.stream().filter(d -> d.name().equals(deviceName)).findFirst().orElseThrow();
  }

  /** The same testbed with only its first {@code count} helpers. */
  public Testbed withHelpers(int count) {
    Set<Device> unused = Set.copyOf(helpers().stream().skip(count).toList());
    return new Testbed(name, network, devices.stream().filter(d -> !unused.contains(d)).toList());
  }

  /** The same testbed with a change to every device. */
  public Testbed withDevices(UnaryOperator<Device> change) {
    return with(Testbed::devices, devices.stream().map(change).toList());
  }

  /** The name of the group owner. */
  public String owner() {
    if (network.owner() != null) {
      return network.owner();
    }
    return (network.scenario() == Network.Scenario.WIFI_DIRECT ? source() : receivers().get(0))
        .name();
  }

  /** How many times a transfer between two devices crosses the shared channel. */
  public int crossings(Device from, Device to) {
    return stations(from, to).size();
  }

  /** For each crossing of a transfer, its station: the end that is not the access point. */
  public List<Device> stations(Device from, Device to) {
    if (from.name().equals(to.name())) {
      return List.of();
    }
    if (from.role().supplies() && network.scenario() != Network.Scenario.WIFI_DIRECT) {
      return network.scenario() == Network.Scenario.WIFI ? List.of(to) : List.of();
    }
    String owner = owner();
    return Stream.of(from, to).filter(end -> !end.name().equals(owner)).toList();
  }

  /** The chance that the link between two devices is ON in each 20 ms. */
  public double availability(Device from, Device to) {
    Double own = from.role().supplies() ? to.link().availability() : null;
    return own == null ? network.availability() : own;
  }

  public boolean hasPhones() {
    return devices.stream().anyMatch(d -> d.access().adb() != null);
  }

  public boolean allVirtual() {
    return devices.stream().allMatch(d -> d.access().virtual());
  }

  /** Whether the host enforces rates, delay or outages, which it can only on what it relays. */
  public boolean shaped() {
    return limited() && shapeable();
  }

  /** Whether the host can have the devices' traffic pass through it. */
  public boolean shapeable() {
    return allVirtual() || network.join() == Network.Join.RELAY;
  }

  /** Whether it states rates, delay or outages. */
  public boolean limited() {
    return network.rate() != null
        || network.cellRate() != null
        || !network.delay().isZero()
        || network.availability() < 1
        || devices.stream()
            .map(Device::link)
            .anyMatch(
                link -> link.rate() != null || link.availability() != null || link.trace() != null);
  }

  /** Whether the devices' traffic passes through the host. */
  public boolean relayed() {
    return shaped() || network.join() == Network.Join.RELAY;
  }
}
