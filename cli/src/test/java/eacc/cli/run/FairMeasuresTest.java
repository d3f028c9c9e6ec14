package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated studies in which the rate is the wrong measure, or a plug-in decides the right one. */
@Tag("slow")
class FairMeasuresTest {
  /** Serves the first open path, and no other unless "together" is set. */
  private static final String IN_TURN =
      """
      import eacc.runner.policy.*;
      import eacc.runner.trial.Options;

      public class InTurn implements Policy {
        private boolean together;
        private PolicyContext context;
        private int calls;

        public void configure(Options options) {
          together = options.integer("together", 0, 0, 1) == 1;
        }

        public void start(PolicyContext context) {
          this.context = context;
        }

        public void schedule(SourceView source, long now) {
          if (now >= 2_000_000 && calls == 0) {
            for (calls = 0; calls < 9; calls++) context.measure("x", 1);
            context.measure("x", Double.NaN);
          } else if (now >= 3_000_000 && calls == 9) {
            context.measure("x", 0);
            calls++;
          }
          for (int path = 0; path < source.paths(); path++) {
            if (source.ready(path) && source.outstanding(path) < 200) {
              source.feed(path, 200 - source.outstanding(path));
            }
            if (source.open(path) && !together) return;
          }
        }
      }
      """;

  private static final String TWO_RECEIVERS =
      "r1: {role: receiver, compute: 10 Mbps}, r2: {role: receiver, compute: 10 Mbps}";

  @TempDir Path folder;

  /** Simulates three seeds, and returns what eacc printed. */
  private String run(String out, String network, String devices, String rest) throws IOException {
    Files.writeString(folder.resolve("InTurn.java"), IN_TURN);
    Files.write(folder.resolve("large"), new byte[2_000_000]);
    Files.write(folder.resolve("small"), new byte[200_000]);
    String yaml =
        "testbed:\n  network: {%s}\n  devices: {source: {role: source}, %s}\nplugins: [InTurn.java]\nseeds: 3\n%s\n";
    Path file =
        Files.writeString(folder.resolve("study.yaml"), yaml.formatted(network, devices, rest));
    Eacc.Result result = Samples.eacc("run", file, "--simulate", "--out", folder.resolve(out));
    assertThat(result.out()).as(result.err()).contains("(simulated)");
    return result.out();
  }

  private List<String> cells(String table, String column) throws IOException {
    return Samples.rows(folder.resolve("out/report").resolve(table)).stream()
        .map(row -> row.get(column))
        .toList();
  }

  private List<Double> numbers(String table, String column) throws IOException {
    return cells(table, column).stream().map(Double::valueOf).toList();
  }

  @Test
  void sendingOneFileAfterTheOtherGainsNothing() throws IOException {
    String text =
        run(
            "out",
            "rate: 4 Mbps, model: ideal",
            TWO_RECEIVERS,
            "policy: [in-turn, no-cooperation]\nfiles: {r1: large, r2: large}\nduration: 30s");

    assertThat(numbers("summary.csv", "completion_s").get(0)).isCloseTo(4, within(0.1));
    assertThat(numbers("summary.csv", "completion_s").get(1)).isCloseTo(8, within(0.1));
    assertThat(numbers("gains.csv", "gain").get(0)).isCloseTo(1, within(0.01));
    assertThat(numbers("conditions.csv", "fraction_of_bound")).allMatch(f -> f > 0.98 && f <= 1);
    assertThat(numbers("conditions.csv", "total_mbps")).allMatch(mbps -> mbps <= 4);
    assertThat(text).contains("(simulated) on the ideal model", " tie.");
    assertThat(cells("summary.csv", "channel_model")).containsOnly("ideal");
  }

  @Test
  void filesOfDifferentSizesAreBoundByTheReceiverThatNeedsLongest() throws IOException {
    run(
        "out",
        "rate: 100 Mbps, model: ideal",
        TWO_RECEIVERS,
        "policy: in-turn\nfiles: {r1: small, r2: large}\nduration: 30s");

    assertThat(numbers("conditions.csv", "optimum_completion_s").get(0))
        .isCloseTo(1.6, within(0.001));
    assertThat(numbers("conditions.csv", "fraction_of_bound").get(0)).isBetween(0.8, 1 / 1.1);
  }

  @Test
  void anIncompleteFileWinsNothing() throws IOException {
    String text =
        run(
            "out",
            "rate: 20 Mbps",
            "r1: {role: receiver, compute: 1 Mbps}, h1: {role: helper, compute: 1 Mbps}",
            "policy: [in-turn, no-cooperation]\noptions: {together: 1}\nfiles: {r1: large}\nduration: 4s");

    assertThat(cells("gains.csv", "lead")).containsExactly("unclear");
    assertThat(cells("gains.csv", "gain")).containsExactly("");
    assertThat(cells("summary.csv", "completion_s")).containsOnly("");
    assertThat(text)
        .contains("No clear winner", "at least 4.00", "an incomplete file wins nothing");
  }

  @Test
  void aPlugInIsJudgedByTheHelpThatItAllowsAndItsMeasurementsAreCounted() throws IOException {
    String text =
        run(
            "out",
            "scenario: cellular, rate: 50 Mbps",
            "r1: {role: receiver, compute: 4 Mbps, link: 1 Mbps}, h1: {role: helper, compute: 2 Mbps, link: 10 Mbps}",
            "policy: in-turn\noptions: {together: 1}\nduration: 10s\nwarmup: 1s");

    assertThat(cells("conditions.csv", "bound")).containsExactly("optimum");
    assertThat(numbers("conditions.csv", "fraction_of_bound").get(0)).isCloseTo(1, within(0.02));
    assertThat(Samples.rows(folder.resolve("out/report/measurements.csv")).get(0))
        .containsAllEntriesOf(
            Map.of("mean", "0.9", "count", "30", "not_finite", "3", "channel_model", "wifi"));
    assertThat(text)
        .contains(
            "on the wifi model with per-station queues",
            "NaN or infinite are left out of x under in-turn");
  }

  @Test
  void foldersOfVideoAreComparedByTheWaitAndNotByPicturesOfDifferentSizes() throws IOException {
    String devices = "r1: {role: receiver, compute: 400 kbps}";
    String video = "policy: no-cooperation\nworkload: video\nduration: 6s\noptions: {scale: %d}";
    run("full", "rate: 20 Mbps", devices, video.formatted(1));
    run("half", "rate: 20 Mbps", devices, video.formatted(2));

    Eacc.Result result =
        Samples.eacc(
            "compare",
            folder.resolve("full"),
            folder.resolve("half"),
            "--out",
            folder.resolve("out/report"));

    assertThat(result.out())
        .contains(
            "of 1 start-up and stall time, 0 higher, 0 lower",
            "rate, since the decoded pictures differ in size");
    assertThat(cells("differences.csv", "quantity"))
        .contains("wait_s")
        .doesNotContain("rate_mbps", "working_energy_j_per_mb");
  }
}
