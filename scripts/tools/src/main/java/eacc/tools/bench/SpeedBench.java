package eacc.tools.bench;

import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.bench.Setups;
import eacc.runner.plugin.Policies;

/** The simulator's speed on one core, under the default Wi-Fi model. */
final class SpeedBench {
  private static final int TRIALS = 7;
  private static final int LONG_SECONDS = 200;
  private static final int SHORT_SECONDS = LONG_SECONDS / 10;

  private SpeedBench() {}

  static void run() {
    Testbed roomy = Setups.perStation(20, 1.5, 4);
    Testbed full = Setups.perStation(20, 6, 4);
    Bench.print(
        "real: times real time for six devices at 20 Mbps (target 1,000), and the cost of ten times as much (target at most 12)");
    for (String policy : Policies.names()) {
      // The JVM is still compiling the policy during its first trials.
      double first = seconds(policy, full, LONG_SECONDS);
      double withRoom = seconds(policy, roomy, LONG_SECONDS);
      double lengthy = seconds(policy, full, LONG_SECONDS);
      double brief = seconds(policy, full, SHORT_SECONDS);
      double fast = seconds(policy, Setups.perStation(200, 60, 4), SHORT_SECONDS);
      double many = seconds(policy, Setups.perStation(200, 0.25, 249), SHORT_SECONDS);
      double some = seconds(policy, Setups.perStation(200, 0.25, 24), SHORT_SECONDS);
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

  private static double seconds(String policy, Testbed testbed, int duration) {
    double[] times = new double[TRIALS];
    for (int seed = 0; seed < times.length; seed++) {
      long start = System.nanoTime();
      Simulator.run(Setups.condition(policy, testbed, duration), seed);
      times[seed] = (System.nanoTime() - start) / 1e9;
    }
    return Bench.median(times);
  }
}
