package eacc.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.cli.Eacc;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaskReportTest {
  /** A task of 100 kB takes 100 ms. */
  private static final String ALONE =
      """
      policy: no-cooperation
      seeds: 1
      testbed: {devices: {cam: {role: [source, receiver], compute: 8 Mbps}}}
      """;

  @TempDir private Path folder;

  @Test
  void aBatchHasItsKnownFiguresAndARowForEachTask() throws IOException {
    simulate(ALONE + "tasks: {cam: {count: 10, size: 100 kB, deadline: 350 ms}}");

    Map<String, String> row = summary().get(0);
    Map.of(
            "on_time_share",
            0.3,
            "completion_s",
            1.0,
            "tasks_per_s",
            10.0,
            "latency_mean_ms",
            550.0,
            "latency_p50_ms",
            500.0,
            "latency_p99_ms",
            1000.0)
        .forEach(
            (column, value) ->
                assertThat(Double.valueOf(row.get(column)))
                    .as(column)
                    .isCloseTo(value, withinPercentage(0.1)));
    assertThat(taskLines())
        .hasSize(11)
        .element(3)
        .asString()
        .contains(",3,,0,100000,1,350,done,cam,300,100000,1,1,");
  }

  @Test
  void anOverloadedQueueIsUnstableAndHasNoMean() throws IOException {
    String printed =
        simulate(
            ALONE
                + """
                tasks: {cam: {size: 100 kB, every: 1s}}
                duration: 30s
                vary:
                  tasks.cam.every: [110 ms, 90 ms]
                  tasks.cam.count: [none, 200]
                """);

    assertThat(summary())
        .extracting(row -> row.get("unstable_share"))
        .containsExactly("0", "0", "1", "1");
    assertThat(printed).doesNotContain("up to at least");
    assertThat(summary())
        .extracting(row -> row.get("latency_mean_ms"))
        .containsExactly("100", "100", "", "");
    assertThat(printed).contains("The queue of tasks was unstable in 2 of 4 conditions");
  }

  @Test
  void anUnstableQueueIsMarkedInTheChartAndLeavesTheGainOpenEnded() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("two.yaml"),
            """
            testbed:
              network: {rate: 100 Mbps}
              devices:
                cam: {role: [source, receiver], compute: 8 Mbps}
                h1: {role: helper, compute: 6 Mbps}
            tasks: {cam: {size: 100 kB, every: 1s}}
            policy: [eacc-adaptive, no-cooperation]
            duration: 10s
            vary: {tasks.cam.every: [80 ms, 200 ms]}
            """);

    Eacc.Result result = Samples.eacc("run", file, "--simulate", "--out", folder.resolve("two"));

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(Samples.rows(folder.resolve("two/report/figures/testbed-no-cooperation.csv")))
        .as("what a source supplies is not passed on")
        .extracting(row -> row.get("passed_on_mbps"))
        .containsOnly("0");

    assertThat(
            Samples.rows(folder.resolve("two/report/figures/mean-latency-vs-tasks-cam-every.csv")))
        .extracting(row -> row.get("label"))
        .containsExactly("", "", "unstable", "");
    assertThat(result.out().replaceAll("\\s+", " "))
        .contains("in 1 of 2 cases, with a gain of at least");
  }

  @Test
  void aTaskThatIsNeverDoneIsLateAndLeavesTheTrialIncomplete() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("tasks.yaml"),
            ALONE + "duration: 650ms\ntasks: {cam: {count: 10, size: 100 kB, deadline: 1 h}}");

    Eacc.Result result = Samples.eacc("run", file, "--simulate", "--out", folder.resolve("out"));

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(summary().get(0))
        .containsEntry("on_time_share", "0.6")
        .containsEntry("latency_p99_ms", "")
        .containsEntry("latency_mean_ms", "")
        .containsEntry("completion_s", "");
    assertThat(taskLines()).filteredOn(line -> line.contains(",unfinished,")).hasSize(4);
  }

  @Test
  @Tag("slow")
  void theStarterPolicyRunsAndIsRankedByItsShareOnTime() throws IOException {
    assertThat(Samples.eacc("init", folder, "--policy", "edf", "--tasks").exitCode()).isZero();

    Eacc.Result result =
        Samples.eacc(
            "run", folder.resolve("edf.yaml"), "--simulate", "--out", folder.resolve("out"));

    assertThat(result.out())
        .as(result.err())
        .contains("Ranked by share on time", "edf beat no-cooperation");
    try (var figures = Files.list(folder.resolve("out/report/figures"))) {
      assertThat(figures.map(file -> file.getFileName().toString()))
          .contains("timeline-edf.svg", "latency-at-r1-distribution.svg");
    }
  }

  private String simulate(String yaml) throws IOException {
    Path file = Files.writeString(folder.resolve("tasks.yaml"), yaml);
    Eacc.Result result = Samples.eacc("run", file, "--simulate", "--out", folder.resolve("out"));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result.out();
  }

  private List<Map<String, String>> summary() throws IOException {
    return Samples.rows(folder.resolve("out/report/summary.csv"));
  }

  private List<String> taskLines() throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("out/report/tasks.csv.gz")))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }
}
