package eacc.tools.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Testbed;
import eacc.analysis.optimum.Optimum;
import eacc.analysis.simulation.Simulator;
import eacc.runner.policy.Policies;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The simulator's speed, and the policies in it. */
final class SimulatedBench {
  /** The policies were designed and tested on testbeds below 40,000, and are scored on others. */
  private static final long FIRST_SEED = 50001;

  private static final int TESTBEDS = 200;
  private static final String ADAPTIVE = "eacc-adaptive";

  private SimulatedBench() {}

  static void speed() {
    for (String policy : List.of("eacc", "eacc-ideal", ADAPTIVE)) {
      // The JVM is still compiling the policy during its first trials.
      for (String trials : List.of("first nine", "next nine")) {
        double plain = seconds(Setups.condition(policy, Setups.even(20, 1.5, 4), 100));
        double light = seconds(Setups.condition(policy, Setups.perStation(20, 1.5, 4), 100));
        double full = seconds(Setups.condition(policy, Setups.perStation(20, 6, 4), 100));
        Bench.print(
            "%-13s six devices on one core, the %s trials: %.0f times real time on the plain channel, %.0f with contention, %.0f when that is full",
            policy, trials, 100 / plain, 100 / light, 100 / full);
      }
      double some = seconds(Setups.condition(policy, Setups.perStation(200, 0.25, 25), 20));
      double many = seconds(Setups.condition(policy, Setups.perStation(200, 0.25, 250), 20));
      Bench.print("%-13s 250 helpers take %.1f times as long as 25", policy, many / some);
    }
  }

  private static double seconds(Condition condition) {
    double[] times = new double[9];
    for (int seed = 0; seed < times.length; seed++) {
      long start = System.nanoTime();
      Simulator.run(condition, seed);
      times[seed] = (System.nanoTime() - start) / 1e9;
    }
    return Bench.median(times);
  }

  static void batch() {
    for (int batch = 25; batch <= 3200; batch *= 2) {
      Parameters parameters = Parameters.DEFAULTS.with(Parameter.BATCH, batch);
      double[] shares =
          each(
              1001,
              seed -> Setups.random(seed, 300),
              (testbed, seed) -> mbps("work-stealing", parameters, testbed, seed) / bound(testbed));
      Bench.print("simulated: work-stealing with a batch of %4d: %s", batch, summary(shares, 0.92));
    }
  }

  static void policies() {
    compare("plain channel", seed -> Setups.random(seed, 300));
    compare("with contention", seed -> Setups.randomWifi(seed, 300));
  }

  private static void compare(String channel, LongFunction<Testbed> testbeds) {
    double[] bounds = each(FIRST_SEED, testbeds, (testbed, seed) -> bound(testbed));
    Map<String, double[]> rates = new LinkedHashMap<>();
    for (String policy : Policies.names()) {
      rates.put(
          policy,
          each(
              FIRST_SEED,
              testbeds,
              (testbed, seed) -> mbps(policy, Parameters.DEFAULTS, testbed, seed)));
    }
    rates.put(
        "eacc, tuned",
        each(
            FIRST_SEED,
            testbeds,
            (testbed, seed) -> mbps("eacc", Tuning.of(testbed), testbed, seed)));
    double[] alone = Objects.requireNonNull(rates.get("no-cooperation"));
    rates.forEach(
        (policy, rate) ->
            Bench.print(
                "simulated, %s: %-14s of the optimum with relaying: %s; of no-cooperation: %s",
                channel,
                policy,
                summary(ratios(rate, bounds), 0.92),
                summary(ratios(rate, alone), 0.97)));
    double[] shares = ratios(Objects.requireNonNull(rates.get(ADAPTIVE)), bounds);
    double[] steady =
        IntStream.range(0, TESTBEDS)
            .filter(
                i ->
                    testbeds.apply(FIRST_SEED + i).devices().stream()
                        .allMatch(d -> d.link().availability() == null))
            .mapToDouble(i -> shares[i])
            .toArray();
    Bench.print(
        "simulated, %s: %s on the %d testbeds without outages: %s",
        channel, ADAPTIVE, steady.length, summary(steady, 0.92));
  }

  static void recovery() {
    for (Disturbance.Kind kind : Disturbance.Kind.values()) {
      double[] shares =
          each(
              FIRST_SEED,
              seed -> Setups.randomWifi(seed, 300),
              (testbed, seed) -> {
                if (testbed.helpers().isEmpty()) {
                  return Double.NaN;
                }
                Disturbance disturbance = Disturbance.of(ADAPTIVE, testbed, kind);
                return disturbance.share(TrialLogs.simulate(disturbance.condition(), seed), 2, 3);
              });
      Bench.print(
          "simulated: the second that begins 2 s after the busiest helper %s, of the new optimum: %s",
          kind, summary(Arrays.stream(shares).filter(Double::isFinite).toArray(), 0.9));
    }
  }

  private static double[] each(
      long firstSeed, LongFunction<Testbed> testbeds, ToDoubleBiFunction<Testbed, Long> measure) {
    return LongStream.range(firstSeed, firstSeed + TESTBEDS)
        .parallel()
        .mapToDouble(seed -> measure.applyAsDouble(testbeds.apply(seed), seed))
        .toArray();
  }

  private static double mbps(String policy, Parameters parameters, Testbed testbed, long seed) {
    return TrialLogs.simulate(Setups.condition(policy, testbed, 10, parameters), seed).meanMbps();
  }

  private static double bound(Testbed testbed) {
    return TrialLogs.meanMbps(testbed, Optimum.relaying(Setups.condition(ADAPTIVE, testbed, 10)));
  }

  private static double[] ratios(double[] values, double[] references) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] / references[i]).toArray();
  }

  static String summary(double[] shares, double mark) {
    if (shares.length == 0) {
      return "no such testbed";
    }
    DoubleSummaryStatistics all = Arrays.stream(shares).summaryStatistics();
    return String.format(
        Locale.ROOT,
        "mean %.3f, worst %.3f, %d of %d below %.2f",
        all.getAverage(),
        all.getMin(),
        Arrays.stream(shares).filter(share -> share < mark).count(),
        shares.length,
        mark);
  }
}
