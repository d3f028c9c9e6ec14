package eacc.runner.live;

import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import eacc.runner.payload.Application;
import eacc.runner.trial.TrialSpec;
import eacc.runner.wire.DataPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A trial's devices as threads of this process, on real loopback sockets. */
public final class Group implements AutoCloseable {
  static final String TOKEN = "0123456789abcdef0123456789abcdef";

  final List<DataPort> ports = new ArrayList<>();
  final List<DeviceTrial> trials = new ArrayList<>();
  final List<CompletableFuture<Optional<String>>> endings = new ArrayList<>();
  private final TrialSpec spec;
  private final Path folder;

  public Group(TrialSpec spec, Path folder, byte[] file) throws IOException {
    this.spec = spec;
    this.folder = folder;
    for (int node = 0; node < spec.nodes().size(); node++) {
      Path directory = Files.createDirectories(folder.resolve("device-" + node));
      if (node == 0 && file != null) {
        Files.write(directory.resolve("input-0"), file);
      }
      ports.add(DataPort.open("127.0.0.1", "f".repeat(32)));
      trials.add(new DeviceTrial(spec, node, TOKEN, directory.toFile(), null));
      ports.get(node).feed(trials.get(node).links());
      endings.add(new CompletableFuture<>());
    }
  }

  InetSocketAddress address(int node) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), ports.get(node).port());
  }

  public void start() throws Exception {
    for (TrialSpec.Link link : spec.links()) {
      trials.get(link.from()).links().dial(link, address(link.to()), null);
    }
    for (DeviceTrial trial : trials) {
      trial.connect(10_000);
    }
    long nanos = System.nanoTime();
    for (int node = 0; node < trials.size(); node++) {
      start(node, nanos);
    }
  }

  void start(int node, long nanos) throws Exception {
    trials
        .get(node)
        .start(nanos, problem -> endings.get(node).complete(Optional.ofNullable(problem)));
  }

  /** Waits for the source to end, stops everyone, and returns the source's problem. */
  public Optional<String> finish() throws Exception {
    Optional<String> problem = endings.get(0).get(60, TimeUnit.SECONDS);
    for (DeviceTrial trial : trials) {
      trial.stop();
    }
    trials.clear();
    return problem;
  }

  <T extends LogEntry> T last(int node, Class<T> type) throws IOException {
    return Files.readAllLines(folder.resolve("device-" + node).resolve(FileLog.NAME)).stream()
        .map(LogFormat::parse)
        .filter(type::isInstance)
        .map(type::cast)
        .reduce((a, b) -> b)
        .orElseThrow();
  }

  byte[] received() throws IOException {
    return Files.readAllBytes(folder.resolve("device-1").resolve(Application.RECEIVED));
  }

  @Override
  public void close() throws IOException, InterruptedException {
    ports.forEach(DataPort::close);
    for (DeviceTrial trial : trials) {
      trial.stop();
    }
  }
}
