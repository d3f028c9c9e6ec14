package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.tables.TableFiles;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated studies whose findings and tables are easy to get wrong. */
class QuotableResultsTest {
  @TempDir Path folder;

  /** Simulates, writes the tables but no charts, and returns the finding's sentences. */
  private List<String> finding(String network, String devices, String rest) throws IOException {
    String yaml =
        "testbed:\n  network: {scenario: wifi-direct, %s}\n  devices: {source: {role: source}, %s}\n%s\n";
    Path file =
        Files.writeString(folder.resolve("study.yaml"), yaml.formatted(network, devices, rest));
    Samples.complete(file, folder.resolve("out"), null);
    Study study =
        TableFiles.write(
            new MergedResults(List.of(ResultsFolder.open(folder.resolve("out")))), folder);
    Sentences finding = Sentences.of(study, Finding.of(study, Gain.all(study)));
    return Stream.of(List.of(finding.headline()), finding.details(), finding.caveats())
        .flatMap(List::stream)
        .toList();
  }

  private double[] column(String table, String name) throws IOException {
    return Samples.rows(folder.resolve(table)).stream()
        .mapToDouble(row -> Double.parseDouble(row.get(name)))
        .toArray();
  }

  @Test
  void weightedReceiversAreRankedByTheirWeightedUtility() throws IOException {
    List<String> finding =
        finding(
            "rate: 8 Mbps, model: ideal",
            "r1: {role: receiver, compute: 50 Mbps, weight: 3}, r2: {role: receiver, compute: 50 Mbps}",
            "policy: [work-stealing, eacc-adaptive]\nparameters: {utility: weighted-log}\nduration: 8s\nseeds: 3");

    assertThat(finding.get(0))
        .matches(
            "eacc-adaptive delivered 1\\.1\\d times the equivalent rate of work-stealing \\(.*");
    assertThat(column("conditions.csv", "utility"))
        .containsExactly(
            new double[] {4 * Math.log(4), 3 * Math.log(6) + Math.log(2)}, within(0.1));
    assertThat(column("conditions.csv", "fraction_of_bound"))
        .containsExactly(new double[] {0.88, 1}, within(0.02));
    assertThat(column("summary.csv", "fairness_jain"))
        .containsExactly(new double[] {0.8, 0.8, 1, 1}, within(0.02));
  }

  @Test
  void aStarvedReceiverIsNamedWithTheCause() throws IOException {
    List<String> finding =
        finding(
            "rate: 20 Mbps",
            "r1: {role: receiver, compute: 2 Mbps, battery: 30%}, r2: {role: receiver, compute: 2 Mbps}, h1: {role: helper, compute: 2 Mbps}",
            "policy: [eacc, no-cooperation]\nduration: 40s\nseeds: 3");

    assertThat(finding.get(0))
        .startsWith("eacc beat no-cooperation")
        .endsWith("because no-cooperation left a receiver with nothing.");
    assertThat(finding)
        .contains(
            "r1 got nothing under no-cooperation in 3 of 3 trials: its battery is below the threshold of 40%, so it may not process.");
  }

  @Test
  void aTrialThatRanOutOfTimeMeasuredARate() throws IOException {
    Files.write(folder.resolve("file"), new byte[2_500_000]);

    List<String> finding =
        finding(
            "rate: 4 Mbps, availability: 50%",
            "r1: {role: receiver, compute: 50 Mbps}",
            "policy: no-cooperation\nfiles: {r1: file}\nduration: 10s\nseeds: 20");

    double[] complete = column("trials.csv", "complete");
    double share = Arrays.stream(complete).average().orElseThrow();
    assertThat(share).isStrictlyBetween(0.0, 1.0);
    assertThat(column("summary.csv", "completed_share"))
        .containsExactly(new double[] {share}, within(1e-6));
    assertThat(column("summary.csv", "trials")).containsExactly(20);
    assertThat(column("summary.csv", "rate_mbps")[0])
        .isCloseTo(
            Arrays.stream(column("trials.csv", "rate_mbps")).average().orElseThrow(), within(1e-5))
        .isBetween(1.9, 2.0);
    assertThat(finding).anyMatch(line -> line.contains("of 20 trials ran out of time"));
  }

  @Test
  void theQuickstartIsComparedWithTheBaselineAndGivesTheCost() throws IOException {
    List<String> finding =
        finding(
            "rate: 20 Mbps",
            "r1: {role: receiver, compute: 1.5 Mbps}, h1: {role: helper, compute: 1.5 Mbps}",
            "policy: [eacc, cooperation, no-cooperation]\nduration: 4s\nwarmup: 1s\nseeds: 3");

    assertThat(finding.get(0))
        .matches("eacc delivered \\S+ times the rate of no-cooperation \\(.*");
    assertThat(finding)
        .anyMatch(
            line ->
                line.matches(
                    "Against no-cooperation, eacc's median delay in order was .* ms, and its modelled energy per megabyte was .* J/MB.*"))
        .anyMatch(line -> line.contains("the seeds did not differ"))
        .noneMatch(line -> line.matches(".*interval (\\S+) to \\1\\b.*"));
  }

  @Test
  void whereHelpersHurtTheFindingSaysSo() throws IOException {
    List<String> finding =
        finding(
            "rate: 2 Mbps",
            "r1: {role: receiver, compute: 1 Mbps}, h1: {role: helper, compute: 1 Mbps}, h2: {role: helper, compute: 1 Mbps}, h3: {role: helper, compute: 1 Mbps}, h4: {role: helper, compute: 1 Mbps}",
            "policy: [eacc, no-cooperation]\nhelpers: [0, 2, 4]\nduration: 10s\nseeds: 3");

    assertThat(finding).contains("eacc lost to no-cooperation with 4 helpers; 2 helpers.");
  }

  @Test
  void energyColumnsSayWhoseEnergyTheyHoldAndAddUp() throws IOException {
    finding(
        "rate: 20 Mbps",
        "r1: {role: receiver, compute: 1 Mbps}, r2: {role: receiver, compute: 1 Mbps}, h1: {role: helper, compute: 1 Mbps}",
        "policy: no-cooperation\nduration: 2s\nseeds: 3");

    double[] devices = column("devices.csv", "energy_j");
    Map<String, Double> expected =
        Map.of(
            "source",
            devices[0],
            "receivers",
            devices[1] + devices[2],
            "working_helpers",
            0.0,
            "idle_helpers",
            devices[3]);
    for (Map.Entry<String, Double> user : expected.entrySet()) {
      assertThat(column("conditions.csv", user.getKey() + "_energy_j"))
          .containsExactly(new double[] {user.getValue()}, within(1e-5));
    }
    assertThat(devices[3]).isPositive();
    assertThat(column("summary.csv", "receiver_energy_j")).containsExactly(devices[1], devices[2]);
    assertThat(column("summary.csv", "receiver_energy_ci_low_j")).hasSize(2);
  }

  @Test
  void aSweptValueIsANumberToo() throws IOException {
    finding(
        "rate: 20 Mbps",
        "r1: {role: receiver, compute: 1 Mbps}",
        "policy: eacc\nvary: {network.rate: [500 kbps, 2 Mbps, 10 Mbps], duration: [500 ms, 1s]}\nseeds: 1");

    for (String table : List.of("summary.csv", "trials.csv", "conditions.csv")) {
      assertThat(column(table, "network.rate_mbps")).containsExactly(0.5, 0.5, 2, 2, 10, 10);
      assertThat(column(table, "duration_s")).containsExactly(0.5, 1, 0.5, 1, 0.5, 1);
    }
  }
}
