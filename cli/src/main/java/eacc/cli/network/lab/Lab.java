package eacc.cli.network.lab;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Background;
import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.LabInfo;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.cli.device.Transport;
import eacc.cli.device.local.HostProgram;
import eacc.cli.device.local.LocalTransport;
import eacc.cli.network.Medium;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins virtual devices in place of the host's relay. It holds one testbed at a time in namespaces,
 * with one more for the other user. Devices find each other as on an existing network.
 */
public final class Lab implements Closeable {
  private static final int MOST_DEVICES = 64;
  private static final int ATTEMPTS = 4;
  private static final Duration PROBE = Duration.ofSeconds(7);
  private static final Duration PROBE_WARMUP = Duration.ofSeconds(1);

  /** A window that the radio's queue can hold. A download that loses frames gets a little less. */
  private static final String LOSSLESS = " --window 128K";

  private final Standard standard;
  private final LabInfo info;
  private final Consumer<String> progress;
  private final Path program;
  private final MeasuredStations stations;
  private final List<Namespace> namespaces = new ArrayList<>();
  private List<String> names = List.of();
  private @Nullable LabTrial current;
  private long worstMicros;

  /** Refuses testbeds that it cannot emulate, and fails with the remedy if it cannot run here. */
  public Lab(Standard standard, List<Testbed> testbeds, Consumer<String> progress)
      throws IOException {
    testbeds.forEach(Lab::refuseWhatItLacks);
    Optional<String> missing = missing();
    if (missing.isPresent()) {
      throw new IOException(missing.get());
    }
    this.standard = standard;
    this.progress = progress;
    stations = new MeasuredStations(standard);
    info = new LabInfo(Ns3.version(), "802.11" + Words.of(standard));
    List<URL> sources =
        Stream.of("lab.cc", "air.h", "queues.h").map(Lab.class::getResource).toList();
    program = Ns3.build(sources, "", progress);
  }

  /** What this machine lacks, with the remedy; empty if the lab can run. */
  public static Optional<String> missing() {
    if (!HostProgram.succeeds("command -v ip && command -v iperf3 && command -v nsenter")) {
      return Optional.of(
          "The Wi-Fi lab needs Linux, with ip, iperf3 and nsenter. On Debian: apt-get install iproute2 iperf3 util-linux");
    }
    if (!HostProgram.succeeds("test -w /dev/net/tun && unshare --net true")) {
      return Optional.of(
          "The Wi-Fi lab makes network namespaces and tun devices. Run it as root; a container needs --privileged.");
    }
    return Ns3.missing();
  }

  public Standard standard() {
    return standard;
  }

  public LabInfo info() {
    return info;
  }

  /** Returns the way to a device of the testbed. */
  public synchronized Transport open(Testbed testbed, Device device) throws IOException {
    makeNamespaces(testbed);
    return new LocalTransport(device.name(), namespace(device.name()).launcher(), info);
  }

  /** Measures its own rates, before any trial of these conditions. */
  public synchronized void expect(List<Condition> conditions) throws IOException {
    progress.accept("Measuring the lab's rates with iperf3.");
    for (Condition condition : conditions) {
      stations.cover(
          condition,
          (channel, station) -> iperf3(probe(channel, station), 1, names.get(1), LOSSLESS));
    }
  }

  /** Sets the network up for a trial, before its links open. */
  public synchronized Medium prepare(Condition condition, long seed) throws IOException {
    stop();
    LabTrial trial =
        new LabTrial(
            program,
            new LabSetup(standard, names, condition, seed),
            List.copyOf(namespaces),
            stations.facts(condition));
    current = trial;
    return trial;
  }

  /**
   * What iperf3 delivers from the source to one device under a condition, in Mbps. A measurement in
   * which the lab was late is discarded, and taken again.
   *
   * @param options more of iperf3's, each after a space
   */
  public double iperf3(Condition condition, long seed, String device, String options)
      throws IOException {
    makeNamespaces(condition.testbed());
    Namespace source = namespace(condition.testbed().source().name());
    Duration warmup = condition.warmup();
    Duration measured = condition.duration().minus(warmup);
    for (int attempt = 1; ; attempt++) {
      try (Medium trial = prepare(condition, seed)) {
        trial.start(System.nanoTime() + trial.lead().toNanos());
        LockSupport.parkNanos(trial.lead().toNanos());
        try (Iperf3 download =
            new Iperf3(source, namespace(device), Background.GREEDY, warmup, measured, options)) {
          double mbps = download.mbps();
          // Only then has it told of its last moments.
          trial.close();
          if (trial.failure() != null) {
            throw new IOException(trial.failure());
          }
          return mbps;
        }
      } catch (IOException e) {
        if (attempt == ATTEMPTS || Thread.currentThread().isInterrupted()) {
          throw e;
        }
      }
    }
  }

  /** Says how well the lab kept time. */
  @Override
  public synchronized void close() throws IOException {
    closeNamespaces();
    if (worstMicros > 0) {
      progress.accept(
          "Emulated over "
              + info.words()
              + ". In the trials that count, the lab was at most "
              + (worstMicros / 1000 + 1)
              + " ms behind the clock.");
    }
  }

  private void closeNamespaces() throws IOException {
    stop();
    namespaces.forEach(namespace -> namespace.holder().destroy());
    namespaces.clear();
    names = List.of();
  }

  private synchronized void makeNamespaces(Testbed testbed) throws IOException {
    List<String> wanted = testbed.devices().stream().map(Device::name).toList();
    if (!wanted.equals(names)) {
      closeNamespaces();
      for (int node = 0; node <= wanted.size(); node++) {
        namespaces.add(Namespace.create(node));
      }
      names = wanted;
      // The devices probe each other before the first trial.
      prepare(probe(testbed.network().rate(), null), 0);
    }
  }

  private Namespace namespace(String device) {
    return namespaces.get(names.indexOf(device));
  }

  /** The lab's devices on a quiet channel, all but the first at one distance from that one. */
  private Condition probe(@Nullable Rate channel, @Nullable Rate station) {
    List<Device> devices = new ArrayList<>();
    for (String name : names) {
      Device.Role role = devices.isEmpty() ? Device.Role.SOURCE : Device.Role.RECEIVER;
      devices.add(
          Device.of(name, role)
              .with(Device::wifiRate, role == Device.Role.SOURCE ? null : station));
    }
    Network network =
        Network.of(Network.Scenario.WIFI_DIRECT, channel)
            .withWifi(Network.Queues.PER_STATION, null);
    return Condition.of(
        "no-cooperation", "constant", new Testbed("probe", network, devices), PROBE, PROBE_WARMUP);
  }

  private static void refuseWhatItLacks(Testbed testbed) {
    if (!testbed.allVirtual() || testbed.devices().size() > MOST_DEVICES) {
      throw new BadInputException(
          "The lab takes up to "
              + MOST_DEVICES
              + " virtual devices. Remove \"adb\" and \"ssh\" from "
              + testbed.name()
              + ", or make a twin of it with eacc calibrate.");
    }
    Network network = testbed.network();
    if (network.model() == Network.Model.IDEAL) {
      throw new BadInputException(
          "model in network: the lab is 802.11, and has no ideal channel; add --set network.model=wifi, or leave out --lab");
    }
    if (network.queues() == Network.Queues.AIRTIME_FAIR) {
      throw new BadInputException(
          "queues in network: the lab has no airtime-fair queues; write per-station or shared, or leave out --lab");
    }
    if (network.cellRate() != null) {
      throw new BadInputException(
          "cell-rate in network: the lab's cellular links share nothing; remove it, or leave out --lab");
    }
  }

  private void stop() throws IOException {
    if (current != null) {
      if (current.failure() == null) {
        worstMicros = Math.max(worstMicros, current.worstMicros());
      }
      current.stop();
      current = null;
    }
  }
}
