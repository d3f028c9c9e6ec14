package eacc.tools.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Policies;
import java.io.IOException;
import java.util.List;
import java.util.Map;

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

  /** Alike members, on a channel with room for every result to reach all of them. */
  private static final String AUDIENCE =
      """
      testbed:
        network: {scenario: cellular, rate: 1000 Mbps}
        devices:
          source: {role: source}
          s: {role: receiver, compute: 250 kbps, link: 1 Mbps, count: %d}
      audience: all
      policy: %s
      workload: constant
      duration: %ds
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
    Bench.print(
        "real: the cost of each result that crosses to a member, in an audience of 40 over one of 4 (target at most 1)");
    for (String policy : List.of("eacc", "eacc-adaptive")) {
      double many = secondsPerByte(policy, 40, SHORT_SECONDS);
      Bench.print("%-14s %4.2f", policy, many / secondsPerByte(policy, 4, LONG_SECONDS));
    }
  }

  private static double secondsPerByte(String policy, int members, int duration)
      throws IOException {
    Condition condition = Eacc.condition(Bench.text(AUDIENCE, members, policy, duration));
    Map<String, List<LogEntry>> logs = Simulator.run(condition, 1);
    logs.remove("source");
    long bytes =
        logs.values().stream()
            .flatMap(List::stream)
            .mapToLong(entry -> entry instanceof LogEntry.Work work ? work.payloadBytes() : 0)
            .sum();
    return seconds(condition) / bytes;
  }

  private static double seconds(String policy, Group group, int duration) throws IOException {
    return seconds(
        Eacc.condition(
            Bench.text(
                EXPERIMENT,
                group.channelMbps,
                group.computeMbps,
                group.helpers,
                policy,
                duration)));
  }

  private static double seconds(Condition condition) {
    double[] times = new double[TRIALS];
    for (int seed = 0; seed < times.length; seed++) {
      long start = System.nanoTime();
      Simulator.run(condition, seed);
      times[seed] = (System.nanoTime() - start) / 1e9;
    }
    return Bench.median(times);
  }
}
