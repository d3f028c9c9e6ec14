package eacc.tools.lab;

import eacc.analysis.model.Background;
import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.cli.device.Transport;
import eacc.cli.device.local.LocalTransport;
import eacc.cli.network.Medium;
import eacc.cli.network.NetworkEmulator;
import eacc.runner.trial.Parameters;
import eacc.tools.ns3.Ns3;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One testbed at a time in namespaces, with one more namespace for the other user. */
public final class Lab implements NetworkEmulator, Closeable {
  private static final int MOST_DEVICES = 64;
  private static final Duration PROBE = Duration.ofSeconds(7);
  private static final Duration PROBE_WARMUP = Duration.ofSeconds(1);

  /** A window that the radio's queue can hold. A download that loses frames gets a little less. */
  private static final String LOSSLESS = " --window 128K";

  private final Standard standard;
  private final Path program;
  private final Survey survey;
  private final List<Namespace> namespaces = new ArrayList<>();
  private List<String> names = List.of();
  private @Nullable LabTrial current;
  private long worstMicros;

  /** Fails, with the remedy, if this machine cannot run the lab. */
  public Lab(Path checkout, Standard standard) throws IOException {
    Optional<String> missing = LabProgram.missing();
    if (missing.isPresent()) {
      throw new IOException(missing.get());
    }
    this.standard = standard;
    survey = new Survey(standard);
    program = Ns3.build(checkout, "lab");
  }

  @Override
  public synchronized Transport open(Testbed testbed, Device device) throws IOException {
    furnish(testbed);
    String model = "virtual, over ns-3's 802.11" + standard.word();
    return new LocalTransport(
        device.name(), model, namespaces.get(names.indexOf(device.name())).launcher());
  }

  @Override
  public synchronized void expect(List<Condition> conditions) throws IOException {
    conditions.forEach(condition -> refuseWhatItLacks(condition.testbed().network()));
    System.err.println("Measuring the lab's rates with iperf3.");
    for (Condition condition : conditions) {
      survey.cover(
          condition,
          (channel, station) -> iperf3(probe(channel, station), 1, names.get(1), LOSSLESS));
    }
  }

  @Override
  public synchronized Medium prepare(Condition condition, long seed) throws IOException {
    refuseWhatItLacks(condition.testbed().network());
    return launch(condition, seed);
  }

  private Medium launch(Condition condition, long seed) throws IOException {
    stop();
    LabTrial trial =
        new LabTrial(
            program,
            new LabSetup(standard, names, condition, seed),
            List.copyOf(namespaces),
            survey.facts(condition));
    current = trial;
    return trial;
  }

  /** What iperf3 delivers from the source to one device under a condition, in Mbps. */
  public double iperf3(Condition condition, long seed, String device) throws IOException {
    return iperf3(condition, seed, device, "");
  }

  private double iperf3(Condition condition, long seed, String device, String options)
      throws IOException {
    furnish(condition.testbed());
    Namespace source = namespaces.get(names.indexOf(condition.testbed().source().name()));
    try (Medium trial = prepare(condition, seed)) {
      trial.start(System.nanoTime() + trial.lead().toNanos());
      LockSupport.parkNanos(trial.lead().toNanos());
      Duration measured = condition.duration().minus(condition.warmup());
      try (Iperf3 download =
          new Iperf3(
              source,
              namespaces.get(names.indexOf(device)),
              Background.GREEDY,
              condition.warmup(),
              measured,
              options)) {
        double mbps = download.mbps();
        if (trial.failure() != null) {
          throw new IOException(trial.failure());
        }
        return mbps;
      }
    }
  }

  /** The furthest that the lab was behind the wall clock in any trial that it did not discard. */
  public synchronized Duration worstLateness() {
    long latest = current == null || current.failure() != null ? 0 : current.worstMicros();
    return Duration.ofNanos(1000 * Math.max(worstMicros, latest));
  }

  @Override
  public synchronized void close() throws IOException {
    stop();
    namespaces.forEach(Namespace::close);
    namespaces.clear();
    names = List.of();
  }

  private synchronized void furnish(Testbed testbed) throws IOException {
    List<String> wanted = testbed.devices().stream().map(Device::name).toList();
    if (!testbed.allVirtual() || wanted.size() > MOST_DEVICES) {
      throw new BadInputException(
          "The lab takes up to "
              + MOST_DEVICES
              + " virtual devices. Remove \"adb\" and \"ssh\" from "
              + testbed.name()
              + ", or make a twin of it with eacc calibrate.");
    }
    if (!wanted.equals(names)) {
      close();
      for (int node = 0; node <= wanted.size(); node++) {
        namespaces.add(new Namespace(node));
      }
      names = wanted;
      // The devices probe each other before the first trial.
      launch(probe(testbed.network().rate(), null), 0);
    }
  }

  /** The lab's devices on a quiet channel, all but the first at one distance from that one. */
  private Condition probe(@Nullable Rate channel, @Nullable Rate station) {
    List<Device> devices = new ArrayList<>();
    for (String name : names) {
      Device.Role role = devices.isEmpty() ? Device.Role.SOURCE : Device.Role.RECEIVER;
      devices.add(
          Device.virtual(name, role, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT)
              .withWifiRate(role == Device.Role.SOURCE ? null : station, null));
    }
    Network network =
        Network.of(Network.Scenario.WIFI_DIRECT, channel)
            .withWifi(Network.Queues.PER_STATION, null);
    return Condition.of(
        "no-cooperation",
        "constant",
        Map.of(),
        new Testbed("probe", network, devices),
        PROBE,
        PROBE_WARMUP,
        Parameters.DEFAULTS,
        null,
        Map.of(),
        List.of());
  }

  private static void refuseWhatItLacks(Network network) {
    if (network.model() == Network.Model.IDEAL) {
      throw new BadInputException(
          "model in network: the lab is 802.11, and has no ideal channel; add --set network.model=wifi, or use \"eacc run\"");
    }
    if (network.queues() == Network.Queues.AIRTIME_FAIR) {
      throw new BadInputException(
          "queues in network: the lab has no airtime-fair queues; write per-station or shared, or use \"eacc run\"");
    }
    if (network.cellRate() != null) {
      throw new BadInputException(
          "cell-rate in network: the lab's cellular links share nothing; remove it, or use \"eacc run\"");
    }
  }

  private void stop() throws IOException {
    worstMicros = worstLateness().toNanos() / 1000;
    if (current != null) {
      current.stop();
      current = null;
    }
  }
}
