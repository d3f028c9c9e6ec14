package eacc.tools.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.simulation.Simulator;
import java.util.List;

/** The simulator's speed. */
final class SpeedBench {
  private SpeedBench() {}

  static void run() {
    for (String policy : List.of("eacc", "eacc-ideal", "eacc-adaptive")) {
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
}
