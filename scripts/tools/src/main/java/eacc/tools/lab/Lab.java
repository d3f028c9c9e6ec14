package eacc.tools.lab;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.cli.config.BadInputException;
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

  private final Standard standard;
  private final Path program;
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
  public synchronized Medium prepare(Condition condition, long seed) throws IOException {
    stop();
    LabTrial trial =
        new LabTrial(
            program, new LabSetup(standard, names, condition, seed), List.copyOf(namespaces));
    current = trial;
    return trial;
  }

  /** What iperf3 delivers from the source to one device under a condition, in Mbps. */
  public double iperf3(Condition condition, long seed, String device) throws IOException {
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
              measured)) {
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
      prepare(
          Condition.of(
              "eacc",
              "constant",
              Map.of(),
              testbed,
              Duration.ZERO,
              Duration.ZERO,
              Parameters.DEFAULTS,
              null,
              Map.of(),
              List.of()),
          0);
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
