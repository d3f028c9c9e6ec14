package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Endurance;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.PowerModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds of modelled energy on any testbed, under any policy. */
class EnergyLawsTest {
  private static final int TESTBEDS = 21;

  @TempDir Path folder;

  @Test
  void batteriesGiveWhatTheyLoseAndNoPolicyDeliversMoreThanTheyAllow() throws IOException {
    for (int seed = 0; seed < TESTBEDS; seed++) {
      String yaml = draw(seed, 8, 12, true);
      Condition condition = read(yaml);
      Map<String, List<LogEntry>> logs = Simulator.run(condition, seed);
      double megabytes = 0;
      for (Map.Entry<String, List<LogEntry>> log : logs.entrySet()) {
        List<LogEntry.BatterySample> levels = all(log.getValue(), LogEntry.BatterySample.class);
        Double first = levels.get(0).percent();
        if (first != null) {
          double full = condition.testbed().device(log.getKey()).battery().power().capacityJoules();
          double last = levels.get(levels.size() - 1).percent();
          assertThat(last).as(yaml).isBetween(0.0, first);
          assertThat(joules(log.getValue()))
              .as(yaml)
              .isCloseTo(full * (first - last) / 100, withinPercentage(1));
        }
        for (LogEntry.Delivery delivery : all(log.getValue(), LogEntry.Delivery.class)) {
          megabytes += delivery.bytes() / 1e6;
        }
      }
      double alpha = condition.parameters().alpha();
      assertThat(megabytes)
          .as(yaml)
          .isLessThanOrEqualTo(
              Endurance.megabytes(condition, alpha, Policies.mayRelay(condition.policy())));
    }
  }

  @Test
  void noDefaultDeviceDrawsMoreThanSixWattsUpToAGigabit() throws IOException {
    for (int seed = 0; seed < TESTBEDS; seed++) {
      String yaml = draw(seed, 1000, 0.3, false);
      for (List<LogEntry> log : Simulator.run(read(yaml), seed).values()) {
        assertThat(joules(log) / 0.3).as(yaml).isBetween(0.07, 6.0);
      }
    }
  }

  private Condition read(String yaml) throws IOException {
    Path file = Files.writeString(folder.resolve("drawn.yaml"), yaml);
    return ExperimentFile.read(file, Overrides.SIMULATE).conditions().get(0);
  }

  /** The policies take turns. Small batteries last for some seconds, under rules of all kinds. */
  private static String draw(int seed, double mostMbps, double seconds, boolean smallBatteries) {
    SplittableRandom random = new SplittableRandom(seed);
    int devices = random.nextInt(1, 5);
    StringBuilder yaml = new StringBuilder();
    yaml.append("policy: " + Policies.names().get(seed % Policies.names().size()))
        .append("\nworkload: constant\nduration: " + seconds + "s")
        .append("\nparameters: {alpha: " + oneOf(random, "1", "0.5", "2") + "}")
        .append(
            "\ntestbed:\n  network: {scenario: " + oneOf(random, "wifi-direct", "wifi", "cellular"))
        .append(", model: " + oneOf(random, "wifi", "ideal"))
        .append(", rate: " + rate(random, mostMbps))
        .append(oneOf(random, "", ", owner: d" + random.nextInt(devices)))
        .append("}\n  devices:\n    source: {role: source}\n");
    for (int device = 0; device < devices; device++) {
      String role =
          device == 0 ? "receiver" : oneOf(random, "helper", "helper", "[receiver, helper]");
      yaml.append("    d" + device + ": {role: " + role)
          .append(", compute: " + rate(random, mostMbps))
          .append(", link: " + rate(random, mostMbps));
      if (smallBatteries) {
        yaml.append(", battery: " + oneOf(random, "0", "30", "60", "80", "100", "100") + "%")
            .append(", power: {capacity: " + random.nextInt(4, 20) + " J")
            .append(oneOf(random, "", ", radio: 40 nJ/bit", ", wifi: {tail: 20 ms}"))
            .append("}")
            .append(
                oneOf(
                    random,
                    "",
                    ", energy: none",
                    ", energy: {cap: 1 Mbps}",
                    ", energy: {reserve: 50%, horizon: 4s}"));
      }
      yaml.append("}\n");
    }
    return yaml.toString();
  }

  /** Backpressure goes on sending a stopped device a burst whenever S[k] has outgrown its U. */
  static List<String> policies() {
    return Policies.names().stream().filter(name -> !name.matches("eacc|eacc-ideal")).toList();
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aDeviceThatItsRuleHasStoppedLetsItsRadioSleepAndWorksAgainOnceCharged(String policy)
      throws IOException {
    String yaml =
        """
        testbed:
          network: {scenario: cellular, rate: 20 Mbps}
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 1 Mbps, link: 2 Mbps, battery: 40.02%}
            h1: {role: helper, compute: 1 Mbps, link: 2 Mbps, battery: 40.02%}
        events: [{at: 90s, device: r1, battery: 80%}, {at: 90s, device: h1, battery: 80%}]
        duration: 100s
        warmup: 90s
        """;
    Map<String, List<LogEntry>> logs = Simulator.run(read(yaml + "policy: " + policy), 1);

    // The paper's baseline has no energy control, so its helper is never stopped.
    for (String device : policy.equals("cooperation") ? List.of("r1") : List.of("r1", "h1")) {
      assertThat(all(logs.get(device), LogEntry.BatterySample.class))
          .filteredOn(sample -> sample.micros() > 60e6 && sample.micros() < 90e6)
          .as(device)
          .isNotEmpty()
          .allMatch(
              sample ->
                  -sample.current() * 1e-6 * PowerModel.VOLTS
                      < 1.01 * PowerModel.NEXUS_5.idleWatts());
    }
    LogEntry.Delivery delivery = all(logs.get("r1"), LogEntry.Delivery.class).get(0);
    assertThat(8.0 * delivery.measuredBytes() / delivery.measuredMicros()).isGreaterThan(0.9);
    assertThat(all(logs.get("source"), LogEntry.Note.class)).isEmpty();
  }

  private static String rate(SplittableRandom random, double mostMbps) {
    return String.format(Locale.ROOT, "%.3f Mbps", mostMbps * Math.pow(10, -random.nextDouble()));
  }

  private static String oneOf(SplittableRandom random, String... words) {
    return words[random.nextInt(words.length)];
  }

  private static double joules(List<LogEntry> log) {
    return all(log, LogEntry.Work.class).get(0).modelledJoules();
  }

  private static <T> List<T> all(List<LogEntry> log, Class<T> type) {
    return log.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
