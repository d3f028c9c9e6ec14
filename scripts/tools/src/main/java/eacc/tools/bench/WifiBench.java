package eacc.tools.bench;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.cli.config.TestbedFile;
import eacc.cli.network.lab.Lab;
import eacc.cli.network.lab.Standard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The policies in the Wi-Fi lab, against iperf3 and against what the simulator makes of each
 * testbed's twin. Rates are the report's equivalent rates.
 */
final class WifiBench {
  private static final String ALONE = "no-cooperation";
  private static final List<String> POLICIES =
      List.of("eacc-adaptive", ALONE, "cooperation", "eacc", "eacc-delay", "work-stealing");

  private static final String RATE = "equivalent_mbps";
  private static final String HALFWAY = "events: [{at: 5500ms, background: greedy}]";
  private static final String EXPERIMENT =
      """
      testbed: testbed.yaml
      policy: %s
      workload: constant
      duration: 8s
      warmup: 3s
      seeds: %d
      retries: 3
      %s
      """;

  /** A testbed, and the standard that it is for. */
  private record Case(Standard standard, Path file) {}

  /** Each figure's values, one from every testbed that has it. */
  private final Map<String, List<Double>> figures = new TreeMap<>();

  private final int trials;

  private WifiBench(int trials) {
    this.trials = trials;
  }

  /** Measures so many of the testbeds, which the seed chooses. */
  static void run(Path scratch, long seed, int cases, int trials) throws IOException {
    Optional<String> missing = Lab.missing();
    if (missing.isPresent()) {
      Bench.print("skipped: %s", missing.get());
      return;
    }
    List<Case> all = new ArrayList<>();
    for (Standard standard : Standard.values()) {
      try (Stream<Path> files = Files.list(Path.of("testbeds/beyond/wifi-" + Words.of(standard)))) {
        files.sorted().forEach(file -> all.add(new Case(standard, file)));
      }
    }
    Collections.shuffle(all, new Random(seed));
    Bench.print("emulated over ns-3: Mbps, with the error of the simulator's prediction");
    WifiBench bench = new WifiBench(trials);
    boolean whole = true;
    for (Case one : all.subList(0, Math.min(cases, all.size()))) {
      try {
        bench.measure(one, Files.createDirectories(scratch.resolve(one.file)));
      } catch (IOException e) {
        Bench.print("%s is left out: %s", one.file, e);
        whole = false;
      }
    }
    bench.figures.forEach(WifiBench::summarise);
    if (!whole) {
      throw new IOException("some testbeds were left out; measure them on a quieter machine");
    }
  }

  private void measure(Case one, Path folder) throws IOException {
    Path copy = Files.copy(one.file, folder.resolve("testbed.yaml"));
    Path twin = folder.resolve("twin.yaml");
    Eacc.run("calibrate", copy, "--lab", one.standard, "--workload=constant", "--out", twin);
    Path all =
        Files.writeString(folder.resolve("all.yaml"), EXPERIMENT.formatted(POLICIES, trials, ""));
    Path simulated = folder.resolve("simulated");
    Eacc.run("run", all, "--simulate", "--testbed", twin, "--seeds=10", "--out", simulated);
    Path emulated = folder.resolve("emulated");
    Eacc.run("run", all, "--lab", one.standard, "--out", emulated);

    Testbed testbed = TestbedFile.read(copy);
    double alone = figure(emulated, ALONE, RATE);
    if (hasFastReceiver(testbed)) {
      note(ALONE + " with a fast receiver, of iperf3", alone / iperf3(one.standard, all));
      if (testbed.network().background() == null) {
        Path busy =
            Files.writeString(
                folder.resolve("halfway.yaml"), EXPERIMENT.formatted(ALONE, trials, HALFWAY));
        Path results = folder.resolve("halfway");
        Eacc.run("run", busy, "--lab", one.standard, "--out", results);
        note(
            ALONE + " with a fast receiver, of iperf3, when another download starts halfway",
            figure(results, ALONE, RATE) / iperf3(one.standard, busy));
      }
    }
    // The optimum with relaying, of which there is none beside another user's greedy download.
    String relaying = POLICIES.get(0);
    double ideal =
        figure(emulated, relaying, RATE) / figure(emulated, relaying, "fraction_of_bound");
    Bench.print("%s: ideal %.2f", one.file, ideal);
    for (String policy : POLICIES) {
      double mbps = figure(emulated, policy, RATE);
      double error = figure(simulated, policy, RATE) / mbps - 1;
      Bench.print("  %-14s %5.2f (%+.0f %%)", policy, mbps, 100 * error);
      note(policy + ", of the ideal", mbps / ideal);
      note(policy + ", of " + ALONE, mbps / alone);
      note("the simulator's error", Math.abs(error));
      note("the simulator's error for " + policy, Math.abs(error));
    }
    boolean found = TestbedFile.read(twin).network().queues() == testbed.network().queues();
    note("whether calibration found the kind of queue", found ? 1 : 0);
  }

  /** NaN if the policy had no sound trial. */
  private static double figure(Path results, String policy, String column) throws IOException {
    return Eacc.byPolicy(results, column).getOrDefault(policy, Double.NaN);
  }

  private void note(String figure, double value) {
    if (Double.isFinite(value)) {
      figures.computeIfAbsent(figure, first -> new ArrayList<>()).add(value);
    }
  }

  private static void summarise(String figure, List<Double> values) {
    Bench.print(
        "%s: mean %.3f of %s",
        figure,
        values.stream().mapToDouble(value -> value).average().orElseThrow(),
        values.stream().sorted().map(value -> Bench.text("%.2f", value)).toList());
  }

  /** Whether its one receiver is faster than the radio, so that iperf3 should do no better. */
  private static boolean hasFastReceiver(Testbed testbed) {
    Device receiver = testbed.receivers().get(0);
    Rate compute = receiver.compute().otherwise();
    boolean fast =
        compute == null || compute.mbps() > Objects.requireNonNull(testbed.network().rate()).mbps();
    return fast && receiver.link().rate() == null && testbed.receivers().size() == 1;
  }

  /** The mean rate of iperf3 in the place of an experiment's receiver. */
  private double iperf3(Standard standard, Path experiment) throws IOException {
    Condition condition = ExperimentFile.read(experiment, Overrides.NONE).conditions().get(0);
    Testbed testbed = condition.testbed();
    double sum = 0;
    try (Lab lab = new Lab(standard, List.of(testbed), progress -> {})) {
      for (long seed = 1; seed <= trials; seed++) {
        sum += lab.iperf3(condition, seed, testbed.receivers().get(0).name(), "");
      }
    }
    return sum / trials;
  }
}
