package eacc.tools.bench;

import eacc.analysis.model.Background;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Status;
import eacc.cli.device.local.LocalTransport;
import eacc.cli.network.NetworkEmulator;
import eacc.cli.network.lab.Iperf3;
import eacc.cli.network.lab.Namespace;
import eacc.cli.network.lab.Shell;
import eacc.cli.run.live.LiveTestbed;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The data plane against iperf3, on loopback and between two network namespaces of its own. */
final class LinkBench {
  private static final Consumer<String> PROGRESS = System.err::println;

  /** The sender's end of a shaped pair of virtual Ethernet devices. It sets up the other too. */
  private static final String WIRE =
      """
      ip link add wire type veth peer name wire netns %1$d
      ip address add "$0/24" dev wire
      ip link set wire up
      nsenter --net --target %1$d sh -c 'ip address add 192.0.2.2/24 dev wire && ip link set wire up'
      tc qdisc add dev wire root tbf rate %2$dmbit latency 50ms burst %3$d
      """;

  private LinkBench() {}

  static void run() throws IOException {
    for (int round = 0; round < 3; round++) {
      compare("loopback", Namespace.HOST, Namespace.HOST, null);
    }
    if (!Shell.succeeds("command -v tc && unshare --net true")) {
      Bench.print("shaped links are skipped, since they need root and iproute2");
      return;
    }
    for (int mbit : new int[] {20, 200, 1000}) {
      int burst = Math.max(16_000, 500 * mbit);
      try (Namespace far = Namespace.create(1, "");
          Namespace near = Namespace.create(0, WIRE.formatted(far.pid(), mbit, burst))) {
        NetworkEmulator wire =
            (testbed, device) ->
                new LocalTransport(
                    device.name(), (device.role().receives() ? far : near).launcher(), null);
        compare("veth at " + mbit + " Mbit/s", near, far, wire);
      }
    }
  }

  private static void compare(
      String name, Namespace near, Namespace far, @Nullable NetworkEmulator wire)
      throws IOException {
    Condition condition =
        Trials.stream(
            "eacc-adaptive",
            Network.of(Network.Scenario.WIFI, null),
            List.of(Trials.device("r1", Device.Role.RECEIVER, Compute.NONE)),
            Duration.ofSeconds(5),
            Duration.ofSeconds(2));
    Duration measured = condition.duration().minus(condition.warmup());
    try (LiveTestbed live = LiveTestbed.open(condition.testbed(), wire, "scripts/bench", PROGRESS);
        Iperf3 download =
            new Iperf3(near, far, Background.GREEDY, condition.warmup(), measured, "")) {
      double reference = download.mbps();
      Attempt attempt = live.run(condition, 1);
      if (attempt.status() != Status.OK) {
        throw new IOException(attempt.status() + ": " + attempt.detail());
      }
      double ours = Trials.mbps(attempt.logs(), "r1");
      Bench.print(
          "real: %-20s %6.0f Mbps, %.3f of iperf3's %.0f", name, ours, ours / reference, reference);
    }
  }
}
