package eacc.tools.bench;

import static eacc.tools.bench.Bench.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The simulator against virtual devices, on the same random testbeds. */
final class TwinsBench {
  static final int CASES = 30;

  private static final double CLOSE = 0.15;

  /** A gain this near to 1 is a tie: a short trial on virtual devices can tell no more. */
  private static final double TIE = 0.02;

  /**
   * One policy on one testbed. Rates are in Mbps, and NaN where the trial failed.
   *
   * @param simulatedGain over no cooperation, as is {@code emulatedGain}
   */
  record Pair(
      int testbed,
      String policy,
      double simulated,
      double emulated,
      double simulatedGain,
      double emulatedGain) {
    double difference() {
      return simulated == emulated ? 0 : simulated / emulated - 1;
    }

    /** A pair that could not be measured is not close. */
    boolean close() {
      return Math.abs(difference()) <= CLOSE;
    }

    boolean reversed() {
      return Math.max(simulatedGain, emulatedGain) > 1 + TIE
          && Math.min(simulatedGain, emulatedGain) < 1 - TIE;
    }
  }

  private TwinsBench() {}

  static void run(Path scratch, long seed, int cases) throws IOException {
    Bench.print("Mbps on virtual devices (emulated), and how far the simulator is from that");
    List<Pair> pairs = new ArrayList<>();
    for (int testbed = 1; testbed <= cases; testbed++) {
      TwinExperiment experiment = TwinExperiment.draw(seed, testbed);
      Bench.print("testbed %d: %s", testbed, experiment.testbed());
      List<Pair> own =
          pairs(
              testbed,
              experiment.run(scratch.resolve("simulated-" + testbed), true, 3),
              experiment.run(scratch.resolve("emulated-" + testbed), false, 1));
      Bench.print("  %s", own.stream().map(TwinsBench::brief).collect(Collectors.joining(" | ")));
      pairs.addAll(own);
    }
    summary(pairs).forEach(line -> Bench.print("%s", line));
  }

  static List<Pair> pairs(
      int testbed, Map<String, Double> simulated, Map<String, Double> emulated) {
    List<Pair> pairs = new ArrayList<>();
    for (String policy : TwinExperiment.POLICIES) {
      double inSimulator = simulated.getOrDefault(policy, Double.NaN);
      double onDevices = emulated.getOrDefault(policy, Double.NaN);
      pairs.add(
          new Pair(
              testbed,
              policy,
              inSimulator,
              onDevices,
              inSimulator / simulated.getOrDefault(TwinExperiment.BASELINE, Double.NaN),
              onDevices / emulated.getOrDefault(TwinExperiment.BASELINE, Double.NaN)));
    }
    return pairs;
  }

  static List<String> summary(List<Pair> pairs) {
    List<String> lines = new ArrayList<>();
    double[] differences =
        pairs.stream().mapToDouble(Pair::difference).filter(d -> !Double.isNaN(d)).toArray();
    lines.add(
        text(
            "the mean difference of %d measured cases is %.1f %% (target 5 %%)",
            differences.length,
            100 * Arrays.stream(differences).map(Math::abs).average().orElse(Double.NaN)));
    lines.add(
        text(
            "%d of %d cases are within 15 %% (target 19 of 20)",
            pairs.stream().filter(Pair::close).count(), pairs.size()));
    for (Pair pair : pairs) {
      if (!pair.close()) {
        lines.add(text("  testbed %d, %s", pair.testbed(), brief(pair)));
      }
    }
    List<Pair> reversed = pairs.stream().filter(Pair::reversed).toList();
    lines.add("reversed verdicts against no-cooperation: " + reversed.size());
    for (Pair pair : reversed) {
      lines.add(
          text(
              "  testbed %d, %s: a gain of %.2f simulated, and %.2f on virtual devices",
              pair.testbed(), pair.policy(), pair.simulatedGain(), pair.emulatedGain()));
    }
    return lines;
  }

  private static String brief(Pair pair) {
    return Double.isNaN(pair.difference())
        ? pair.policy() + " failed"
        : text("%s %.2f (%+.0f %%)", pair.policy(), pair.emulated(), 100 * pair.difference());
  }
}
