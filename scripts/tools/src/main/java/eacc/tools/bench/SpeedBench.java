package eacc.tools.bench;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Constants;
import eacc.runner.plugin.Policies;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The simulator's speed on one core, under the default Wi-Fi model. */
final class SpeedBench {
  private static final int TRIALS = 7;
  private static final int LONG_SECONDS = 200;
  private static final int SHORT_SECONDS = LONG_SECONDS / 10;

  /** One receiver and its helpers, all alike. */
  private record Group(double channelMbps, double computeMbps, int helpers) {
    Condition condition(String policy, int seconds) {
      Compute compute = Compute.of(Rate.ofMbps(computeMbps));
      List<Device> devices =
          new ArrayList<>(List.of(Trials.device("r1", Device.Role.RECEIVER, compute)));
      for (int i = 1; i <= helpers; i++) {
        devices.add(Trials.device("h" + i, Device.Role.HELPER, compute));
      }
      Network network =
          Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(channelMbps))
              .withWifi(Network.Queues.PER_STATION, null);
      Condition unfitted =
          Trials.stream(
              policy, network, devices, Duration.ofSeconds(seconds), Duration.ofSeconds(2));
      return unfitted.with(Condition::parameters, Constants.fitted(unfitted, Set.of()));
    }
  }

  private SpeedBench() {}

  static void run() {
    Group roomy = new Group(20, 1.5, 4);
    Group full = new Group(20, 6, 4);
    Bench.print(
        "real: times real time for six devices at 20 Mbps (target 1,000), and the cost of ten times as much (target at most 12)");
    for (String policy : Policies.names()) {
      // The JVM is still compiling the policy during its first trials.
      double first = seconds(policy, full, LONG_SECONDS);
      double withRoom = seconds(policy, roomy, LONG_SECONDS);
      double lengthy = seconds(policy, full, LONG_SECONDS);
      double brief = seconds(policy, full, SHORT_SECONDS);
      double fast = seconds(policy, new Group(200, 60, 4), SHORT_SECONDS);
      double many = seconds(policy, new Group(200, 0.25, 249), SHORT_SECONDS);
      double some = seconds(policy, new Group(200, 0.25, 24), SHORT_SECONDS);
      Bench.print(
          "%-14s processors of 1.5 Mbps %5.0f, of 6 Mbps %5.0f (%5.0f at first) | 250 devices for 25: %4.1f, duration: %4.1f, rate: %4.1f",
          policy,
          LONG_SECONDS / withRoom,
          LONG_SECONDS / lengthy,
          LONG_SECONDS / first,
          many / some,
          lengthy / brief,
          fast / brief);
    }
  }

  private static double seconds(String policy, Group group, int duration) {
    Condition condition = group.condition(policy, duration);
    double[] times = new double[TRIALS];
    for (int seed = 0; seed < times.length; seed++) {
      long start = System.nanoTime();
      Simulator.run(condition, seed);
      times[seed] = (System.nanoTime() - start) / 1e9;
    }
    return Bench.median(times);
  }
}
