package eacc.tools.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.runner.plugin.Policies;
import java.io.IOException;

/** The simulator's speed on one core, under the default Wi-Fi model. */
final class SpeedBench {
  private static final int TRIALS = 7;
  private static final int LONG_SECONDS = 200;
  private static final int SHORT_SECONDS = LONG_SECONDS / 10;

  private static final String EXPERIMENT =
      """
      testbed:
        network: {rate: %s Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: %2$s Mbps}
          h: {role: helper, compute: %2$s Mbps, count: %3$d}
      policy: %4$s
      workload: constant
      duration: %5$ds
      warmup: 2s
      """;

  /** One receiver and its helpers, all alike. */
  private record Group(double channelMbps, double computeMbps, int helpers) {}

  private SpeedBench() {}

  static void run() throws IOException {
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

  private static double seconds(String policy, Group group, int duration) throws IOException {
    Condition condition =
        Eacc.condition(
            Bench.text(
                EXPERIMENT, group.channelMbps, group.computeMbps, group.helpers, policy, duration));
    double[] times = new double[TRIALS];
    for (int seed = 0; seed < times.length; seed++) {
      long start = System.nanoTime();
      Simulator.run(condition, seed);
      times[seed] = (System.nanoTime() - start) / 1e9;
    }
    return Bench.median(times);
  }
}
