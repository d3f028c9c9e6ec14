package eacc.tools.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LongSummaryStatistics;
import java.util.Objects;

/** Simulated tasks against what theory says of them. */
final class QueueBench {
  /** A task of 1 kB takes 1 ms. */
  private static final String QUEUE =
      """
      testbed: {devices: {cam: {role: [source, receiver], compute: 8 Mbps}}}
      tasks: {cam: {size: %s, every: {exponential: %.3f ms}, count: 1000000}}
      policy: no-cooperation
      workload: constant
      """;

  private static final String STRAGGLER =
      """
      testbed:
        network: {rate: 100 Mbps}
        devices:
          cam: {role: [source, receiver], compute: 2 Mbps}
          h1: {role: helper, compute: 4 Mbps}
          h2: {role: helper, compute: 4 Mbps}
      tasks: {cam: {size: 50 kB, result: 1 kB, count: 100}}
      events: [{at: %ds, device: h2, compute: 40 kbps}]
      policy: eacc-adaptive
      """;

  private QueueBench() {}

  /** One device is an M/G/1 queue, whose tasks take 1 ms on average. */
  static void run(Path scratch) throws IOException {
    for (boolean fixed : new boolean[] {true, false}) {
      for (double load : new double[] {0.3, 0.6, 0.9}) {
        String size = fixed ? "1 kB" : "{exponential: 1 kB}";
        // The mean of a busy queue settles slowly: one trial's varies by 2 %.
        int seeds = load > 0.8 ? 8 : 1;
        Condition queue = Eacc.condition(Bench.text(QUEUE, size, 1 / load));
        double measured = meanLatencyMillis(queue, seeds);
        double formula = 1 + load * (fixed ? 1 : 2) / 2 / (1 - load);
        Bench.print(
            "simulated: size %s, load %.1f: %.3f ms, %.3f of Pollaczek-Khinchine",
            size, load, measured, measured / formula);
      }
    }
    for (int second : new int[] {0, 1, 3}) {
      double ideal = (40 - 3.96 * second) / 6.04;
      Path file = Files.writeString(scratch.resolve("slow.yaml"), STRAGGLER.formatted(second));
      Path results = scratch.resolve("slow-" + second);
      Eacc.run("run", file, "--simulate", "--out", results);
      double took = Eacc.number(Eacc.table(results, "summary.csv").get(0), "completion_s");
      Bench.print(
          "simulated: a helper slows 100 times at %d s: the batch takes %.3f of the ideal",
          second, took / ideal);
    }
  }

  /** Straight from the logs, since a report of so many tasks would take most of the time. */
  private static double meanLatencyMillis(Condition queue, int seeds) {
    LongSummaryStatistics micros = new LongSummaryStatistics();
    Log tally =
        entry -> {
          if (entry instanceof LogEntry.TaskEnd task) {
            micros.accept(Objects.requireNonNull(task.result()).micros() - task.arrivalMicros());
          }
        };
    for (long seed = 1; seed <= seeds; seed++) {
      Simulator.run(queue, seed, Path.of("."), device -> tally);
    }
    return micros.getAverage() / 1e3;
  }
}
