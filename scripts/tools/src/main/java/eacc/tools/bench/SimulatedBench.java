package eacc.tools.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.simulation.Simulator;
import eacc.runner.policy.Policies;
import eacc.runner.trial.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The simulator's speed, and the policies in it. */
final class SimulatedBench {
  private SimulatedBench() {}

  static void speed() {
    for (String policy : List.of("eacc", "eacc-ideal", "eacc-adaptive")) {
      double six = seconds(Setups.condition(policy, Setups.even(20, 1.5, 4), 100));
      double some = seconds(Setups.condition(policy, Setups.even(200, 0.25, 25), 20));
      double many = seconds(Setups.condition(policy, Setups.even(200, 0.25, 250), 20));
      Bench.print(
          "%-13s six devices on one core: %.0f times real time; 250 helpers take %.1f times as long as 25",
          policy, 100 / six, many / some);
    }
  }

  private static double seconds(Condition condition) {
    double[] times = new double[15];
    for (int seed = 0; seed < times.length; seed++) {
      long start = System.nanoTime();
      Simulator.run(condition, seed);
      times[seed] = (System.nanoTime() - start) / 1e9;
    }
    return Bench.median(times);
  }

  /** On other testbeds than those that {@link #policies} compares on. */
  static void batch() {
    for (int batch = 25; batch <= 3200; batch *= 2) {
      Parameters parameters = Setups.parameters(500, Parameters.DEFAULTS.m(), batch);
      Bench.print(
          "simulated: work-stealing with a batch of %4d: %.3f of the optimum on average",
          batch, Arrays.stream(shares("work-stealing", parameters, 1001)).average().orElseThrow());
    }
  }

  static void policies() {
    double[] adaptive = shares("eacc-adaptive", Parameters.DEFAULTS, 1);
    for (String policy : Policies.names()) {
      double[] shares = shares(policy, Parameters.DEFAULTS, 1);
      Bench.print(
          "simulated: %-14s on 200 testbeds: mean %.3f, worst %.3f of the optimum; ahead of eacc-adaptive by %.3f at most",
          policy,
          Arrays.stream(shares).average().orElseThrow(),
          Arrays.stream(shares).min().orElseThrow(),
          IntStream.range(0, 200).mapToDouble(i -> shares[i] - adaptive[i]).max().orElseThrow());
    }
    for (Disturbance.Kind kind : Disturbance.Kind.values()) {
      double[] shares =
          LongStream.rangeClosed(1, 200)
              .parallel()
              .mapToObj(seed -> Setups.random(seed, 300))
              .filter(testbed -> !testbed.helpers().isEmpty())
              .map(testbed -> Disturbance.of(testbed, kind))
              .mapToDouble(
                  disturbance ->
                      disturbance.recovery(TrialLogs.simulate(disturbance.condition(), 1)))
              .toArray();
      Bench.print(
          "simulated: the busiest helper %s: worst of %d testbeds, %.3f of the new optimum",
          kind, shares.length, Arrays.stream(shares).min().orElseThrow());
    }
  }

  private static double[] shares(String policy, Parameters parameters, long firstSeed) {
    return LongStream.range(firstSeed, firstSeed + 200)
        .parallel()
        .mapToDouble(
            seed ->
                TrialLogs.simulate(
                        Setups.condition(policy, Setups.random(seed, 300), 10, parameters), seed)
                    .shareOfOptimum())
        .toArray();
  }
}
