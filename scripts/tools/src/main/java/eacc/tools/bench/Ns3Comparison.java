package eacc.tools.bench;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.simulator.Simulator;
import eacc.cli.plugin.PluginCache;
import eacc.cli.plugin.Plugins;
import eacc.runner.log.LogEntry;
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
  private static final double FAST_PROCESSOR_MBPS = 100_000;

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
        simulated[i] += Trials.mbps(logs, name(i)) / SIMULATOR_RUNS;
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

  private Condition condition(Downloads downloads, List<Double> alone) {
    List<Device> devices = new ArrayList<>();
    for (int i = 0; i < alone.size(); i++) {
      devices.add(
          Trials.device(name(i), Device.Role.RECEIVER, Compute.of(Rate.ofMbps(FAST_PROCESSOR_MBPS)))
              .with(Device::wifiRate, Rate.ofMbps(alone.get(i))));
    }
    Network network =
        Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(Collections.max(alone)))
            .withWifi(downloads.queues(), null);
    boolean silent = downloads.messagePeriod().isZero();
    Condition condition =
        Trials.stream(
            silent ? "no-cooperation" : "chatty", network, devices, WARMUP.plus(measured), WARMUP);
    if (silent) {
      return condition;
    }
    String period = String.valueOf(downloads.messagePeriod().toNanos() / 1000);
    Path source = Bench.source("java/eacc/tools/bench/Chatty.java");
    return Plugins.load(List.of(source))
        .attach(condition.with(Condition::options, Map.of("period-micros", period)), true);
  }

  private static String name(int station) {
    return "r" + (station + 1);
  }
}
