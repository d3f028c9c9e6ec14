package eacc.tools.bench;

import static eacc.tools.bench.Bench.text;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Logs;
import eacc.analysis.results.Status;
import eacc.analysis.simulator.bench.Disturbance;
import eacc.analysis.simulator.bench.Setups;
import eacc.analysis.simulator.bench.TrialLogs;
import eacc.cli.network.NetworkEmulator;
import eacc.cli.run.live.LiveTestbed;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The policies on virtual devices: real processes and TCP, an emulated channel. */
final class EmulatedBench {
  private EmulatedBench() {}

  static void gain() throws IOException {
    for (double mbps : new double[] {0.5, 1.5, 3}) {
      Testbed testbed = Setups.even(20, mbps, 1);
      try (LiveTestbed live = open(testbed, null)) {
        for (String policy : List.of("no-cooperation", "cooperation", "eacc", "eacc-adaptive")) {
          TrialLogs outcome = run(live, Setups.condition(policy, testbed, 7));
          Bench.print(
              "emulated, ideal channel: %.1f Mbps each, %-14s %.3f times that, median delay %4.0f ms, framing %.2f %%",
              mbps,
              policy,
              outcome.mbps("r1") / mbps,
              outcome.medianDelayMillis("r1"),
              100 * outcome.framing());
        }
      }
    }
  }

  static void adaptive() throws IOException {
    for (long seed = 1; seed <= 10; seed++) {
      Testbed testbed = Setups.random(seed, 100);
      try (LiveTestbed live = open(testbed, null)) {
        Bench.print(
            "emulated, ideal channel: %s: %.3f of the optimum",
            describe(testbed),
            run(live, Setups.condition("eacc-adaptive", testbed, 8)).shareOfOptimum());
      }
    }
  }

  static void recovery() throws IOException {
    for (Testbed testbed :
        LongStream.rangeClosed(1, 10)
            .mapToObj(seed -> Setups.random(seed, 100))
            .filter(t -> !t.helpers().isEmpty())
            .limit(4)
            .toList()) {
      try (LiveTestbed live = open(testbed, null)) {
        for (Disturbance.Kind kind :
            List.of(Disturbance.Kind.LEAVES, Disturbance.Kind.SLOWS, Disturbance.Kind.RUNS_LOW)) {
          Disturbance disturbance = Disturbance.of("eacc-adaptive", testbed, kind);
          Bench.print(
              "emulated, ideal channel: %s, a helper %s: %.3f of the new optimum",
              describe(testbed), kind, disturbance.share(run(live, disturbance.condition()), 2, 3));
        }
      }
    }
  }

  static LiveTestbed open(Testbed testbed, @Nullable NetworkEmulator network) throws IOException {
    return LiveTestbed.open(testbed, network, "scripts/bench", System.err::println);
  }

  static TrialLogs run(LiveTestbed live, Condition condition) throws IOException {
    Attempt attempt = live.run(condition, 1);
    if (attempt.status() != Status.OK) {
      throw new IOException(attempt.status() + ": " + attempt.detail());
    }
    return new TrialLogs(condition, Logs.toLists(attempt.logs()));
  }

  private static String describe(Testbed testbed) {
    return text(
        "%-11s %3.0f Mbps, %d receivers, %d helpers",
        testbed.network().scenario(),
        Objects.requireNonNull(testbed.network().rate()).mbps(),
        testbed.receivers().size(),
        testbed.helpers().size());
  }
}
