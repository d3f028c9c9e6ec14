package eacc.tools.bench;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.cli.plugin.PluginCache;
import eacc.cli.run.trial.TrialEnding;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The same downloads in ns-3 and in eacc's simulator, which is told only what each station gets
 * when it is alone.
 */
final class Ns3Comparison {
  /** CUBIC takes this long to fill a fast channel. */
  private static final Duration WARMUP = Duration.ofSeconds(3);

  private static final Duration MEASURED_ALONE = Duration.ofSeconds(3);
  private static final int SIMULATOR_RUNS = 15;
  private static final String EXPERIMENT =
      """
      testbed:
        network: {rate: %s Mbps, queues: %s}
        devices: {source: {role: source}%s}
      workload: constant
      warmup: %d ms
      duration: %d ms
      """;
  private static final String STATION =
      ", r%d: {role: receiver, compute: 100 Gbps, wifi-rate: %s Mbps}";
  private static final String CHATTY =
      "policy: chatty\nplugins: ['%s']\noptions: {period-micros: %d}";

  /** Rates in Mbps. Equal stations differ in ns-3 only by chance, so each is given their mean. */
  record Station(int scheme, double alone, double ns3, double simulated) {
    double error() {
      return simulated / ns3 - 1;
    }
  }

  /** The times are of one run: ns-3's mean, and the simulator's median. */
  record Result(List<Station> stations, double ns3Seconds, double simulatorSeconds) {}

  private final Duration measured;
  private final Map<Downloads, Double> loneRates = new HashMap<>();

  Ns3Comparison(Duration measured) {
    this.measured = measured;
  }

  Result compare(Downloads downloads, int ns3Runs) throws IOException {
    List<Integer> schemes = downloads.schemes();
    List<Double> alone = new ArrayList<>();
    for (int scheme : schemes) {
      alone.add(loneRate(downloads.alone(scheme)));
    }
    List<Downloads.Outcome> outcomes = new ArrayList<>();
    for (int seed = 1; seed <= ns3Runs; seed++) {
      outcomes.add(downloads.run(WARMUP, measured, seed));
    }

    Condition condition = condition(downloads, alone);
    double[] simulated = new double[schemes.size()];
    double[] seconds = new double[SIMULATOR_RUNS];
    for (int run = 0; run < SIMULATOR_RUNS; run++) {
      long start = System.nanoTime();
      Map<String, List<LogEntry>> logs = Simulator.run(condition, run + 1, PluginCache.folder());
      seconds[run] = (System.nanoTime() - start) / 1e9;
      for (int i = 0; i < simulated.length; i++) {
        simulated[i] += mbps(Objects.requireNonNull(logs.get("r" + (i + 1)))) / SIMULATOR_RUNS;
      }
    }

    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < schemes.size(); i++) {
      int scheme = schemes.get(i);
      stations.add(
          new Station(scheme, alone.get(i), meanOf(scheme, schemes, outcomes), simulated[i]));
    }
    return new Result(
        stations,
        outcomes.stream().mapToDouble(Downloads.Outcome::wallSeconds).average().orElseThrow(),
        Bench.median(seconds));
  }

  private double loneRate(Downloads alone) throws IOException {
    if (!loneRates.containsKey(alone)) {
      loneRates.put(alone, alone.run(WARMUP, MEASURED_ALONE, 1).mbps().get(0));
    }
    return Objects.requireNonNull(loneRates.get(alone));
  }

  private static double meanOf(
      int scheme, List<Integer> schemes, List<Downloads.Outcome> outcomes) {
    return IntStream.range(0, schemes.size())
        .filter(i -> schemes.get(i) == scheme)
        .boxed()
        .flatMapToDouble(i -> outcomes.stream().mapToDouble(outcome -> outcome.mbps().get(i)))
        .average()
        .orElseThrow();
  }

  private Condition condition(Downloads downloads, List<Double> alone) throws IOException {
    StringBuilder stations = new StringBuilder();
    for (int i = 0; i < alone.size(); i++) {
      stations.append(Bench.text(STATION, i + 1, alone.get(i)));
    }
    String yaml =
        Bench.text(
            EXPERIMENT,
            Collections.max(alone),
            Words.of(downloads.queues()),
            stations,
            WARMUP.toMillis(),
            WARMUP.plus(measured).toMillis());
    long period = downloads.messagePeriod().toNanos() / 1000;
    Path plugin = Bench.source("java/eacc/tools/bench/Chatty.java").toAbsolutePath();
    yaml += period == 0 ? "policy: no-cooperation" : Bench.text(CHATTY, plugin, period);
    // Constants that are fitted to the rates would tell the simulator more than ns-3 is told.
    return Eacc.condition(yaml).with(Condition::parameters, Parameters.DEFAULTS);
  }

  private static double mbps(List<LogEntry> log) {
    LogEntry.Delivery delivery = TrialEnding.last(log, LogEntry.Delivery.class).orElseThrow();
    return 8.0 * delivery.measuredBytes() / delivery.measuredMicros();
  }
}
