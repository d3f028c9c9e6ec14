package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The effects that docs/reproduction.md reports, in simulation. */
class PaperExperimentsTest {
  private static final Path PAPER = Path.of("..", "testbeds", "paper");

  @Test
  void allEightPlanUnchangedOnPhones(@TempDir Path folder) throws IOException {
    StringBuilder yaml = new StringBuilder("devices:\n  source: {role: source, adb: s}\n");
    for (String name : List.of("r1", "r2", "h1", "h2", "h3", "h4")) {
      String role = name.startsWith("r") ? "receiver" : "helper";
      yaml.append("  " + name + ": {role: " + role + ", adb: " + name + "}\n");
    }
    Overrides phones =
        new Overrides(
            Files.writeString(folder.resolve("phones.yaml"), yaml), null, null, false, List.of());

    try (Stream<Path> files = Files.list(PAPER)) {
      assertThat(files.filter(Files::isRegularFile))
          .hasSize(8)
          .allSatisfy(
              file ->
                  assertThat(ExperimentFile.read(file, phones).conditions())
                      .isNotEmpty()
                      .noneMatch(condition -> condition.testbed().allVirtual()));
    }
  }

  @Test
  void theRateFallsWithComplexity() {
    assertRates(rates("pilot", "r1", condition -> true), 3, 2.2, 1.5);
  }

  @Test
  void threeDevicesTripleTheRateUnlessTheyOnlyRelay() {
    assertRates(rates("example-1", "r1", condition -> true), 1.5, 0.5, 0.5);
  }

  @Test
  void oneHelperDoublesTheRate() {
    assertRates(rates("rate-vs-time", "r1", condition -> true), 3, 1.5);
  }

  @Test
  void aHelperKeepsAReceiverGoingBelowItsThreshold() {
    assertRates(rates("rate-vs-battery", "r1", under("no-cooperation")), 0, 0, 1.8, 1.8);
    assertRates(rates("rate-vs-battery", "r1", under("eacc")), 1.8, 1.8, 3.6, 3.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant", "linear"})
  void helpersRaiseTheRateUntilTheChannelIsFull(String workload) {
    List<Double> rates = rates("rate-vs-helpers", "r1", doing(workload));

    assertThat(rates.get(1)).isGreaterThan(1.5 * rates.get(0));
    assertThat(rates.get(4)).isBetween(1.7 * rates.get(0), 1.1 * rates.get(2));
  }

  @Test
  void helpersThatProcessBeatHelpersThatRelay() {
    assertRates(rates("eacc-vs-cooperation", "r1", under("cooperation")), 1.8, 1.8, 1.8, 1.8, 1.8);
    assertRates(rates("eacc-vs-cooperation", "r1", under("eacc")).subList(0, 3), 1.8, 3.6, 5.4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"r1", "r2"})
  void helpersRaiseTheRatesOfBothReceivers(String receiver) {
    List<Double> rates = rates("two-receivers", receiver, doing("quadratic"));

    assertThat(rates).isSorted();
    assertThat(rates.get(3)).isGreaterThan(2 * rates.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant", "linear", "quadratic"})
  void aCappedSenderUsesLessEnergy(String workload) {
    List<LogEntry.Work> work = entries("energy", "h1", doing(workload), LogEntry.Work.class);

    assertThat(work.get(0).modelledJoules()).isLessThan(0.75 * work.get(1).modelledJoules());
  }

  private static Predicate<Condition> under(String policy) {
    return condition -> condition.policy().equals(policy);
  }

  private static Predicate<Condition> doing(String workload) {
    return condition -> condition.workload().equals(workload);
  }

  private static List<Double> rates(String name, String receiver, Predicate<Condition> wanted) {
    return entries(name, receiver, wanted, LogEntry.Delivery.class).stream()
        .map(delivery -> 8.0 * delivery.measuredBytes() / delivery.measuredMicros())
        .toList();
  }

  private static <T> List<T> entries(
      String name, String device, Predicate<Condition> wanted, Class<T> type) {
    return ExperimentFile.read(PAPER.resolve(name + ".yaml"), Overrides.SIMULATE)
        .conditions()
        .stream()
        .filter(wanted)
        .flatMap(condition -> Simulator.run(condition, 1).get(device).stream())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  private static void assertRates(List<Double> rates, double... expected) {
    assertThat(rates).hasSize(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(rates.get(i)).isCloseTo(expected[i], withinPercentage(2));
    }
  }
}
