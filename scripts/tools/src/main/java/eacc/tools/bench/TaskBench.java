package eacc.tools.bench;

import eacc.analysis.model.Experiment;
import eacc.analysis.simulator.Simulator;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;

/** Tasks against what theory says of them, and virtual devices against the simulator. */
final class TaskBench {
  /** A task of 1 kB takes 1 ms. */
  private static final String QUEUE =
      """
      testbed: {devices: {cam: {role: [source, receiver], compute: 8 Mbps}}}
      tasks: {cam: {size: %s, every: {exponential: %s ms}, count: %d}}
      policy: no-cooperation
      workload: constant
      seeds: %d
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

  private TaskBench() {}

  /** One device is an M/G/1 queue, whose tasks take 1 ms on average. */
  static void theory(Path scratch) throws IOException {
    for (boolean fixed : new boolean[] {true, false}) {
      for (double load : new double[] {0.3, 0.6, 0.9}) {
        String size = fixed ? "1 kB" : "{exponential: 1 kB}";
        // The mean of a busy queue settles slowly: one trial's varies by 2 %.
        int seeds = load > 0.8 ? 8 : 1;
        String yaml = Bench.text(QUEUE, size, Bench.text("%.3f", 1 / load), 1_000_000, seeds);
        double measured = meanLatencyMillis(Files.writeString(scratch.resolve("queue.yaml"), yaml));
        double formula = 1 + load * (fixed ? 1 : 2) / 2 / (1 - load);
        Bench.print(
            "simulated: size %s, load %.1f: %.3f ms, %.3f of Pollaczek-Khinchine",
            size, load, measured, measured / formula);
      }
    }
    for (int second : new int[] {0, 1, 3}) {
      double ideal = (40 - 3.96 * second) / 6.04;
      double took = figure(scratch, STRAGGLER.formatted(second), "completion_s", "--simulate");
      Bench.print(
          "simulated: a helper slows 100 times at %d s: the batch takes %.3f of the ideal",
          second, took / ideal);
    }
  }

  /** Straight from the logs, since a report of so many tasks would take most of the time. */
  private static double meanLatencyMillis(Path file) {
    Experiment experiment = ExperimentFile.read(file, Overrides.NONE);
    LongSummaryStatistics micros = new LongSummaryStatistics();
    Log tally =
        entry -> {
          if (entry instanceof LogEntry.TaskEnd task) {
            micros.accept(Objects.requireNonNull(task.result()).micros() - task.arrivalMicros());
          }
        };
    for (long seed : experiment.seeds()) {
      Simulator.run(experiment.conditions().get(0), seed, Path.of("."), device -> tally);
    }
    return micros.getAverage() / 1e3;
  }

  static void agreement(Path scratch) throws IOException {
    Map<String, String> cases =
        Map.of(
            "one device at load 0.8",
            Bench.text(QUEUE, "{exponential: 40 kB}", "50", 200, 1),
            "three devices",
            """
            testbed:
              network: {rate: 40 Mbps}
              devices:
                cam: {role: [source, receiver], compute: 3 Mbps}
                h1: {role: helper, compute: 8 Mbps}
                h2: {role: helper, compute: 5 Mbps}
            tasks: {cam: {size: 75 kB, result: 1 kB, every: {exponential: 75 ms}, count: 150}}
            policy: eacc-adaptive
            workload: constant
            seeds: 1
            """);
    for (Map.Entry<String, String> each : cases.entrySet()) {
      double simulated = figure(scratch, each.getValue(), "latency_mean_ms", "--simulate");
      double emulated = figure(scratch, each.getValue(), "latency_mean_ms");
      Bench.print(
          "emulated: %s: mean latency %.1f ms, %.3f of the simulator's",
          each.getKey(), emulated, emulated / simulated);
    }
  }

  /** Runs an experiment of one condition and one receiver, and returns a column of its summary. */
  static double figure(Path scratch, String yaml, String column, String... flags)
      throws IOException {
    Path folder = Files.createTempDirectory(scratch, "tasks");
    Path out = folder.resolve("out");
    List<Object> words =
        new ArrayList<>(
            List.of("run", Files.writeString(folder.resolve("tasks.yaml"), yaml), "--out", out));
    words.addAll(List.of(flags));
    Eacc.run(words.toArray());
    return Eacc.number(Eacc.table(out, "summary.csv").get(0), column);
  }
}
