package eacc.tools.bench;

import static eacc.tools.bench.Bench.text;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.bench.Disturbance;
import eacc.analysis.simulator.bench.Setups;
import eacc.analysis.simulator.bench.TrialLogs;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.plugin.Policies;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The policies on random testbeds, simulated. */
final class SimulatedBench {
  /** The policies were designed and tested on testbeds below 60,000, and are scored on others. */
  private static final long FIRST_SEED = 60001;

  static final int TESTBEDS = 200;
  private static final int MANY_TESTBEDS = 5000;
  private static final String ADAPTIVE = "eacc-adaptive";

  private SimulatedBench() {}

  private static Testbed wifi(long seed) {
    return Setups.randomWifi(seed, 300);
  }

  static void policies() {
    compare("ideal channel", seed -> Setups.random(seed, 300));
    compare("Wi-Fi model", SimulatedBench::wifi);
  }

  private static void compare(String channel, LongFunction<Testbed> testbeds) {
    double[] bounds = each(TESTBEDS, testbeds, (testbed, seed) -> bound(testbed));
    Map<String, double[]> rates = new LinkedHashMap<>();
    for (String policy : Policies.names()) {
      rates.put(policy, each(TESTBEDS, testbeds, (testbed, seed) -> mbps(policy, testbed, seed)));
    }
    double[] alone = Objects.requireNonNull(rates.get("no-cooperation"));
    rates.forEach(
        (policy, rate) ->
            Bench.print(
                "simulated, %s: %-14s of the optimum with relaying: %s; of no-cooperation: %s",
                channel,
                policy,
                summary(ratios(rate, bounds), 0.92),
                summary(ratios(rate, alone), 0.97)));
  }

  static void recovery(int count) {
    for (Disturbance.Kind kind : Disturbance.Kind.values()) {
      double[] shares =
          each(
              count,
              SimulatedBench::wifi,
              (testbed, seed) -> {
                if (testbed.helpers().isEmpty()) {
                  return Double.NaN;
                }
                Disturbance disturbance = Disturbance.of(ADAPTIVE, testbed, kind);
                return disturbance.share(TrialLogs.simulate(disturbance.condition(), seed), 2, 3);
              });
      Bench.print(
          "simulated: the second that begins 2 s after the busiest helper %s, of the new optimum: %s",
          kind, summary(shares, 0.9));
    }
  }

  /** Failures too rare for 200 testbeds to show. */
  static void tails() {
    double[] shares =
        each(
            MANY_TESTBEDS,
            SimulatedBench::wifi,
            (testbed, seed) -> mbps(ADAPTIVE, testbed, seed) / bound(testbed));
    Bench.print("simulated, Wi-Fi model: of the optimum: %s", summary(shares, 0.92));
    recovery(MANY_TESTBEDS);
  }

  static void equalReceivers() {
    double[] shares =
        each(
            TESTBEDS,
            seed -> Setups.withTwin(Setups.randomWifi(seed, 300)),
            (testbed, seed) -> {
              // Outages would differ between the two.
              if (testbed.device("r1").link().availability() != null) {
                return Double.NaN;
              }
              TrialLogs logs = TrialLogs.simulate(Setups.condition(ADAPTIVE, testbed, 10), seed);
              double ratio = logs.mbps("r1") / logs.mbps("r2");
              return Math.min(ratio, 1 / ratio);
            });
    Bench.print(
        "simulated: of two identical receivers, the less over the more: %s", summary(shares, 0.97));
  }

  static void rival() {
    rival("is there from the start", Background.GREEDY);
    rival("starts after 4 s", null, Setups.download(4));
  }

  private static void rival(String when, @Nullable Background background, Event... events) {
    double[] gains =
        each(
            TESTBEDS,
            seed -> Setups.randomWifi(seed, 40),
            (quiet, seed) -> {
              Testbed testbed = Setups.withWifi(quiet, Network.Queues.SHARED, background);
              return mbps(Setups.condition(ADAPTIVE, testbed, 30, events), seed)
                  / mbps(Setups.condition("no-cooperation", testbed, 30, events), seed);
            });
    Bench.print(
        "simulated: a greedy download in a shared queue %s: of no-cooperation: %s",
        when, summary(gains, 0.95));
  }

  private static double[] each(
      int count, LongFunction<Testbed> testbeds, ToDoubleBiFunction<Testbed, Long> measure) {
    return LongStream.range(FIRST_SEED, FIRST_SEED + count)
        .parallel()
        .mapToDouble(seed -> measure.applyAsDouble(testbeds.apply(seed), seed))
        .toArray();
  }

  private static double mbps(Condition condition, long seed) {
    return TrialLogs.simulate(condition, seed).meanMbps();
  }

  private static double mbps(String policy, Testbed testbed, long seed) {
    return mbps(Setups.condition(policy, testbed, 10), seed);
  }

  private static double bound(Testbed testbed) {
    return TrialLogs.meanMbps(testbed, Optimum.relaying(Setups.condition(ADAPTIVE, testbed, 10)));
  }

  private static double[] ratios(double[] values, double[] references) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] / references[i]).toArray();
  }

  /** NaN stands for a testbed that a figure does not apply to. */
  static String summary(double[] figures, double mark) {
    double[] shares = Arrays.stream(figures).filter(share -> !Double.isNaN(share)).toArray();
    if (shares.length == 0) {
      return "no such testbed";
    }
    DoubleSummaryStatistics all = Arrays.stream(shares).summaryStatistics();
    return text(
        "mean %.3f, worst %.3f, %d of %d below %.2f",
        all.getAverage(),
        all.getMin(),
        Arrays.stream(shares).filter(share -> share < mark).count(),
        shares.length,
        mark);
  }
}
