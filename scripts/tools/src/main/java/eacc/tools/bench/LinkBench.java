package eacc.tools.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.simulator.bench.Setups;
import eacc.analysis.simulator.bench.TrialLogs;
import eacc.runner.control.Message;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.SpecFormat;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** The data plane against iperf3, on loopback and between two network namespaces of its own. */
final class LinkBench {
  private static final int SECONDS = 5;

  private LinkBench() {}

  static void run(Path scratch) throws Exception {
    compare("loopback", List.of(), List.of(), "127.0.0.1", scratch, 3);
    String near = "eacc-bench-a" + ProcessHandle.current().pid();
    String far = "eacc-bench-b" + ProcessHandle.current().pid();
    try {
      exec("ip netns add " + near);
    } catch (IOException e) {
      Bench.print(
          "shaped links are skipped, since they need root and iproute2: %s",
          String.valueOf(e.getMessage()));
      return;
    }
    try {
      exec("ip netns add " + far);
      exec("ip -n " + near + " link add wire type veth peer name wire netns " + far);
      exec("ip -n " + near + " address add 192.0.2.1/30 dev wire");
      exec("ip -n " + far + " address add 192.0.2.2/30 dev wire");
      for (String namespace : List.of(near, far)) {
        exec("ip -n " + namespace + " link set wire up");
      }
      for (int mbit : new int[] {20, 200, 1000}) {
        exec(
            "tc -n "
                + near
                + " qdisc replace dev wire root tbf rate "
                + mbit
                + "mbit latency 50ms burst "
                + Math.max(16_000, 500 * mbit));
        compare(
            "veth at " + mbit + " Mbit/s",
            List.of("ip", "netns", "exec", near),
            List.of("ip", "netns", "exec", far),
            "192.0.2.2",
            scratch,
            1);
      }
    } finally {
      exec("ip netns delete " + near);
      exec("ip netns delete " + far);
    }
  }

  private static void compare(
      String name, List<String> near, List<String> far, String address, Path scratch, int rounds)
      throws Exception {
    for (int round = 0; round < rounds; round++) {
      double reference = iperf3(near, far, address);
      double ours = runners(near, far, address, scratch);
      Bench.print(
          "real: %-20s %6.0f Mbps, %.3f of iperf3's %.0f", name, ours, ours / reference, reference);
    }
  }

  private static double runners(List<String> near, List<String> far, String address, Path scratch)
      throws IOException {
    Device receiver =
        Device.virtual(
            "r1", Device.Role.RECEIVER, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT);
    Condition condition =
        Setups.condition(
            "eacc-adaptive",
            new Testbed(
                "pair",
                Network.of(Network.Scenario.WIFI, null),
                List.of(Setups.source(), receiver)),
            SECONDS);
    Message prepare =
        new Message("prepare")
            .with("token", UUID.randomUUID().toString().replace("-", ""))
            .with("spec", SpecFormat.format(TrialSpecs.of(condition, 1)));
    try (BareRunner source = new BareRunner(near, scratch.resolve("source"));
        BareRunner sink = new BareRunner(far, scratch.resolve("r1"))) {
      int port = sink.ask(new Message("listen").with("address", address)).integer("port");
      source.ask(prepare.with("node", 0));
      sink.ask(prepare.with("node", 1));
      source.ask(
          new Message("dial")
              .with("from", 0)
              .with("to", 1)
              .with("address", address)
              .with("port", port));
      sink.ask(new Message("await"));
      // Both read this machine's one monotonic clock.
      Message start =
          new Message("start")
              .with("nanos", source.ask(new Message("clock")).whole("nanos") + 100_000_000);
      source.ask(start);
      sink.ask(start);
      source.await("done");
      sink.await("done");
      TrialLogs outcome =
          new TrialLogs(condition, Map.of("source", source.stop(), "r1", sink.stop()));
      if (outcome.entries("r1", LogEntry.Delivery.class).anyMatch(d -> d.corrupt() > 0)) {
        throw new IOException("the stream arrived damaged");
      }
      return outcome.mbps("r1");
    }
  }

  private static double iperf3(List<String> near, List<String> far, String address)
      throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Process server =
        start(far, "iperf3 --server --one-off --forceflush --bind " + address + " --port " + port);
    try {
      BufferedReader banner = server.inputReader(StandardCharsets.UTF_8);
      if (banner.lines().noneMatch(line -> line.contains("listening"))) {
        throw new IOException("iperf3 did not start");
      }
      String json =
          output(
              start(
                  near,
                  "iperf3 --json --omit 2 --time "
                      + (SECONDS - 2)
                      + " --client "
                      + address
                      + " --port "
                      + port));
      return new ObjectMapper().readTree(json).at("/end/sum_received/bits_per_second").asDouble()
          / 1e6;
    } finally {
      server.destroy();
    }
  }

  private static void exec(String words) throws Exception {
    output(start(List.of(), words));
  }

  private static Process start(List<String> launcher, String words) throws IOException {
    return new ProcessBuilder(
            Stream.concat(launcher.stream(), Stream.of(words.split(" "))).toList())
        .redirectErrorStream(true)
        .start();
  }

  private static String output(Process process) throws Exception {
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(text.strip());
    }
    return text;
  }
}
