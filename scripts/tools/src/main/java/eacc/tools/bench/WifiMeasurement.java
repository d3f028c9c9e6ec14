package eacc.tools.bench;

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
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One testbed in the Wi-Fi lab: every policy, iperf3, and what the simulator makes of its twin.
 * Rates are the report's equivalent rates, in Mbps.
 *
 * @param ideal the optimum with relaying; NaN beside another user's greedy download
 * @param ofIperf3 what no cooperation gets of iperf3's rate to a lone receiver that is faster than
 *     its radio; otherwise NaN
 * @param halfway the same, if another download starts halfway
 * @param predicted by the simulator, from the twin that calibration made
 */
record WifiMeasurement(
    double ideal,
    double ofIperf3,
    double halfway,
    Map<String, Double> measured,
    Map<String, Double> predicted,
    boolean queuesFound) {
  static final String ADAPTIVE = "eacc-adaptive";
  static final String ALONE = "no-cooperation";
  static final List<String> POLICIES =
      List.of(ADAPTIVE, ALONE, "cooperation", "eacc", "eacc-delay", "work-stealing");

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

  /** Works in a new folder. */
  static WifiMeasurement take(Standard standard, Path file, int seeds, Path folder)
      throws IOException {
    Path copy = Files.copy(file, Files.createDirectories(folder).resolve("testbed.yaml"));
    Testbed testbed = TestbedFile.read(copy);
    Path twin = folder.resolve("twin.yaml");
    Eacc.run("calibrate", copy, "--lab", standard, "--workload=constant", "--out", twin);
    Path all = folder.resolve("all.yaml");
    Files.writeString(all, EXPERIMENT.formatted(POLICIES, seeds, ""));
    Path simulated = folder.resolve("simulated");
    Eacc.run("run", all, "--simulate", "--testbed", twin, "--seeds=10", "--out", simulated);
    Path emulated = folder.resolve("emulated");
    Eacc.run("run", all, "--lab", standard, "--out", emulated);
    Map<String, Double> measured = Eacc.byPolicy(emulated, RATE);

    double ofIperf3 = Double.NaN;
    double halfway = Double.NaN;
    if (hasFastReceiver(testbed)) {
      ofIperf3 = get(measured, ALONE) / iperf3(standard, all, seeds);
      if (testbed.network().background() == null) {
        Path busy = folder.resolve("halfway.yaml");
        Files.writeString(busy, EXPERIMENT.formatted(ALONE, seeds, HALFWAY));
        Path results = folder.resolve("halfway");
        Eacc.run("run", busy, "--lab", standard, "--out", results);
        halfway = get(Eacc.byPolicy(results, RATE), ALONE) / iperf3(standard, busy, seeds);
      }
    }
    return new WifiMeasurement(
        get(measured, ADAPTIVE) / get(Eacc.byPolicy(emulated, "fraction_of_bound"), ADAPTIVE),
        ofIperf3,
        halfway,
        measured,
        Eacc.byPolicy(simulated, RATE),
        TestbedFile.read(twin).network().queues() == testbed.network().queues());
  }

  double mbps(String policy) {
    return get(measured, policy);
  }

  double error(String policy) {
    return get(predicted, policy) / mbps(policy) - 1;
  }

  private static double get(Map<String, Double> byPolicy, String policy) {
    return byPolicy.getOrDefault(policy, Double.NaN);
  }

  private static boolean hasFastReceiver(Testbed testbed) {
    Device receiver = testbed.receivers().get(0);
    Rate compute = receiver.compute().otherwise();
    boolean fast =
        compute == null || compute.mbps() > Objects.requireNonNull(testbed.network().rate()).mbps();
    return fast && receiver.link().rate() == null && testbed.receivers().size() == 1;
  }

  /** The mean rate of iperf3 in the place of an experiment's receiver. */
  private static double iperf3(Standard standard, Path experiment, int seeds) throws IOException {
    Condition condition = ExperimentFile.read(experiment, Overrides.NONE).conditions().get(0);
    Testbed testbed = condition.testbed();
    double sum = 0;
    try (Lab lab = new Lab(standard, List.of(testbed), progress -> {})) {
      for (long seed = 1; seed <= seeds; seed++) {
        sum += lab.iperf3(condition, seed, testbed.receivers().get(0).name(), "");
      }
    }
    return sum / seeds;
  }
}
