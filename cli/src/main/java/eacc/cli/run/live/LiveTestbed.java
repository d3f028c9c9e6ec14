package eacc.cli.run.live;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Status;
import eacc.analysis.results.facts.Fact;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.local.Scratch;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.DuplicateDevices;
import eacc.cli.device.session.Parallel;
import eacc.cli.device.session.Transports;
import eacc.cli.network.DeviceFacts;
import eacc.cli.network.Layout;
import eacc.cli.network.LiveDevice;
import eacc.cli.network.Pair;
import eacc.cli.network.Topology;
import eacc.cli.network.lab.Lab;
import eacc.cli.run.trial.InputHashes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A testbed's devices, deployed and connected, on which trials run one at a time. */
public final class LiveTestbed implements Closeable {
  private record Need(Layout layout, Set<Pair> pairs) {}

  private final Testbed testbed;
  private final @Nullable Lab lab;
  private final Consumer<String> warnings;
  private final Map<String, LiveDevice> nodes = new LinkedHashMap<>();
  private final Set<Need> needs = new LinkedHashSet<>();
  private final Map<String, String> channels = new LinkedHashMap<>();
  private final InputFiles inputs;
  private @Nullable Topology topology;
  private volatile boolean stale;

  private LiveTestbed(
      Testbed testbed, @Nullable Lab lab, InputHashes hashes, Consumer<String> warnings) {
    inputs = new InputFiles(hashes);
    this.testbed = testbed;
    this.lab = lab;
    this.warnings = warnings;
  }

  /**
   * Starts a current runner on every device, in parallel.
   *
   * @param lab null unless the devices are to be in the Wi-Fi lab
   * @param purpose such as {@code eacc doctor}: what a second user of a device is told
   */
  public static LiveTestbed open(
      Testbed testbed, @Nullable Lab lab, String purpose, Consumer<String> warnings)
      throws IOException {
    return open(testbed, lab, Map.of(), new InputHashes(), purpose, warnings);
  }

  /** The same, for trials that add to others. {@code earlier} says what ran those, by name. */
  public static LiveTestbed open(
      Testbed testbed,
      @Nullable Lab lab,
      Map<String, DeviceInfo> earlier,
      InputHashes hashes,
      String purpose,
      Consumer<String> warnings)
      throws IOException {
    LiveTestbed live = new LiveTestbed(testbed, lab, hashes, warnings);
    try {
      live.reach(purpose);
      DuplicateDevices duplicates = new DuplicateDevices();
      Parallel.each(live.nodes.values(), node -> node.find(earlier.get(node.name()), duplicates));
      Parallel.each(live.nodes.values(), LiveDevice::start);
      return live;
    } catch (IOException | RuntimeException e) {
      live.close();
      throw e;
    }
  }

  public Map<String, DeviceInfo> info() {
    Map<String, DeviceInfo> info = new LinkedHashMap<>();
    nodes.forEach((name, node) -> info.put(name, node.info()));
    return info;
  }

  /** Forms the network, and probes every pair that a trial needs. */
  public void connect() throws IOException {
    satisfy(new Need(layout(testbed), Pair.all(testbed)));
  }

  /** Forms the network, and probes every pair that these conditions need. */
  public void connect(List<Condition> conditions) throws IOException {
    for (LiveDevice node : nodes.values()) {
      if (!node.transport().route().isEmpty()) {
        warnings.accept(node.name() + ": logged in with " + node.transport().route());
      }
    }
    if (lab != null) {
      lab.expect(conditions);
    }
    conditions.forEach(condition -> needs.add(need(condition)));
    Map<Layout, Need> layouts = new LinkedHashMap<>();
    needs.forEach(need -> layouts.putIfAbsent(need.layout(), need));
    for (Need need : layouts.values()) {
      satisfy(need);
    }
  }

  /** Refuses meters whose readings will not do, and warns of energy rules that cannot apply. */
  public void checkEnergy(Duration shortestTrial) throws IOException {
    EnergyChecks.require(nodes.values(), shortestTrial, warnings);
  }

  /** Where each device is reached; empty if all traffic stays on the host or passes through it. */
  public List<String> addresses() {
    return topology == null ? List.of() : topology.describe();
  }

  /**
   * Reads the state of each real device, by name, once they are connected.
   *
   * @throws UnavailableException if the group is not on the testbed's band or channel
   */
  public Map<String, Map<String, String>> facts() throws IOException {
    Map<String, Map<String, String>> facts = new LinkedHashMap<>();
    for (LiveDevice node : nodes.values()) {
      if (!node.device().access().virtual()) {
        try {
          facts.put(node.name(), DeviceFacts.read(node));
        } catch (IOException e) {
          warnings.accept(
              node.name() + ": its radio's state cannot be read: " + Causes.describe(e));
        }
      }
    }
    String misplaced =
        layout(testbed).frequency() == 0 ? null : TrialFacts.misplaced(testbed, facts);
    if (misplaced != null) {
      throw new UnavailableException(misplaced);
    }
    return facts;
  }

  /** Runs one trial, without meters or captures. What goes wrong in it is in its status. */
  public Attempt run(Condition condition, long seed) throws IOException {
    restore(condition);
    return attempt(condition, seed, null, false);
  }

  /** Never waits for long, and works after Ctrl-C too. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    try {
      Parallel.each(nodes.values(), LiveDevice::close);
    } catch (IOException e) {
      warnings.accept(Causes.describe(e));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Makes a condition's devices ready: restarts those that were lost, and connects them again. */
  void restore(Condition condition) throws IOException {
    dissolveUnless(layout(condition.testbed()));
    Parallel.each(
        nodes(condition),
        node -> {
          if (node.start()) {
            stale = true;
          }
        });
    satisfy(need(condition));
  }

  /**
   * Runs a trial on restored devices.
   *
   * @param scratch for the files to keep; without it, no meter or capture runs
   */
  Attempt attempt(Condition condition, long seed, @Nullable Path scratch, boolean keepFiles)
      throws IOException {
    Attempt attempt =
        new LiveTrial(
                condition,
                seed,
                nodes(condition),
                Objects.requireNonNull(topology),
                inputs,
                new Instruments(nodes(condition), condition.testbed().devices(), scratch, warnings),
                lab)
            .run(scratch == null ? Scratch.create().path() : scratch, keepFiles);
    noteChannel(attempt);
    // The cause may be a group that has fallen apart, or an address that has changed.
    if (EnumSet.of(Status.DEVICE_LOST, Status.TIMEOUT, Status.ERROR).contains(attempt.status())) {
      stale = true;
    }
    return attempt;
  }

  /** In the order of the condition's testbed, which is that of its spec. */
  List<LiveDevice> nodes(Condition condition) {
    return condition.testbed().devices().stream()
        .map(device -> Objects.requireNonNull(nodes.get(device.name())))
        .toList();
  }

  /** A group may come up on another channel each time that it forms. */
  private void noteChannel(Attempt attempt) {
    attempt
        .facts()
        .forEach(
            (device, facts) -> {
              String now = facts.get(Fact.CHANNEL.key());
              String before = now == null ? null : channels.put(device, now);
              if (before != null && !before.equals(now)) {
                warnings.accept(
                    device
                        + " has moved from Wi-Fi channel "
                        + before
                        + " to "
                        + now
                        + ". With \"join: form\", \"channel\" under \"network\" holds it still.");
              }
            });
  }

  private Need need(Condition condition) {
    return new Need(layout(condition.testbed()), Pair.all(condition.testbed()));
  }

  private Layout layout(Testbed testbed) {
    return lab == null ? Layout.of(testbed) : Layout.of(Layout.Way.EXISTING);
  }

  private Transport transport(Device device) throws IOException {
    return lab == null ? Transports.open(device) : lab.open(testbed, device);
  }

  /** Connects all living devices at once, so that one group serves the trials that follow. */
  private void satisfy(Need need) throws IOException {
    needs.add(need);
    dissolveUnless(need.layout());
    if (topology != null && !stale && topology.covers(need.pairs())) {
      return;
    }
    topology = null;
    Map<String, LiveDevice> living = new LinkedHashMap<>(nodes);
    living.values().removeIf(node -> !node.alive());
    Set<Pair> pairs = new LinkedHashSet<>();
    needs.stream()
        .filter(other -> other.layout().equals(need.layout()))
        .flatMap(other -> other.pairs().stream())
        .filter(pair -> living.containsKey(pair.dialler()) && living.containsKey(pair.listener()))
        .forEach(pairs::add);
    String owner = need.layout().owner();
    if (!pairs.containsAll(need.pairs()) || (owner != null && !living.containsKey(owner))) {
      throw new IOException("a device was lost while the network was being set up");
    }
    topology = Topology.build(need.layout(), living, pairs);
    stale = false;
  }

  private void dissolveUnless(Layout layout) throws IOException {
    if (topology != null && !topology.layout().equals(layout)) {
      topology.dissolve();
      topology = null;
    }
  }

  private void reach(String purpose) throws IOException {
    Map<Device, Transport> opened = new ConcurrentHashMap<>();
    try {
      Parallel.each(testbed.devices(), device -> opened.put(device, transport(device)));
    } finally {
      for (Device device : testbed.devices()) {
        Transport transport = opened.get(device);
        if (transport != null) {
          nodes.put(device.name(), new LiveDevice(device, transport, purpose, warnings));
        }
      }
    }
  }
}
