package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Revisions;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.figures.StudyFigures;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.tables.TableFiles;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Logs;
import eacc.analysis.results.ResultsException;
import eacc.analysis.results.Runs;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the tables and charts make of logs whose content is known. */
class ReportContentTest {
  private static final Testbed TESTBED = Runs.testbed("r1", 1.5);

  @TempDir static Path rich;
  private static Report report;

  /** Seed 3 of no-cooperation never starts to play, and r1's screen is on under that policy. */
  @BeforeAll
  static void draw() throws IOException {
    Runs.save(rich, Runs.duel(3), null, ReportContentTest::rich);
    report = Studies.draw(List.of(rich), rich);
  }

  private static Attempt rich(TrialId id) {
    Map<String, List<LogEntry>> logs =
        Logs.toLists(Runs.steady(id.condition() == 0 ? 3 : 1.5).logs());
    List<LogEntry> r1 = logs.get("r1");
    r1.add(new LogEntry.OrderedDelayBin(70_000, 100, false));
    r1.add(
        new LogEntry.Playback(
            24, id.condition() == 1 && id.seed() == 3 ? null : Long.valueOf(500_000), 250_000));
    for (long micros = 100_000; micros <= 2_000_000; micros += 100_000) {
      r1.add(
          new LogEntry.BatterySample(
              micros, "model", 100 - 0.018 * micros / 2e6, null, null, null, null, null));
      logs.get("h1").add(new LogEntry.MeterSample(micros, 0.25));
      logs.get("source")
          .add(new LogEntry.Measurement(micros, "window", micros <= 1_000_000 ? 10 : 50, 1L, 0));
    }
    Map<String, Map<String, String>> facts =
        Map.of("r1", Map.of("screen", id.condition() == 0 ? "off" : "on"));
    return new Attempt(Status.OK, null, logs, Map.of(), Map.of(), Map.of(), Map.of(), facts);
  }

  @Test
  void playingIsAveragedOnlyIfItBeganInEveryTrial() throws IOException {
    List<Map<String, String>> summary = Sheets.read(rich, "summary.csv");

    assertThat(summary.get(0))
        .containsAllEntriesOf(
            Map.of(
                "frames_per_s",
                "24",
                "startup_s",
                "0.5",
                "stall_s",
                "0.25",
                "ordered_delay_p50_ms",
                "70"));
    assertThat(summary.get(1))
        .containsAllEntriesOf(Map.of("frames_per_s", "24", "startup_s", "", "stall_s", ""));
    assertThat(report.text()).contains("never started in 1 trial");
    assertThat(rich.resolve("report/figures/frame-rate-at-r1-vs-policy.png")).isNotEmptyFile();
  }

  @Test
  void aPolicysOwnMeasurementHasATableAndAChart() throws IOException {
    assertThat(Sheets.read(rich, "measurements.csv").get(0))
        .containsAllEntriesOf(Map.of("device", "source", "measurement", "window", "mean", "50"));
    assertThat(Sheets.read(rich, "figures/window-at-source-over-time.csv"))
        .extracting(row -> row.get("policy.window"))
        .contains("10", "50");
  }

  @Test
  void aMeterGivesEnergyAndAChartOfPower() throws IOException {
    assertThat(Sheets.read(rich, "devices.csv").get(2))
        .containsAllEntriesOf(Map.of("device", "h1", "energy_j", "5", "energy_basis", "metered"));
    assertThat(Sheets.read(rich, "figures/power-of-h1-over-time.csv"))
        .extracting(row -> row.get("metered_power_w"))
        .containsOnly("2.5");
  }

  @Test
  void aStateThatDiffersBetweenConditionsIsAWarning() throws IOException {
    assertThat(report.text()).contains("off in eacc; on in no-cooperation");
    assertThat(Sheets.read(rich, "device-states.csv"))
        .extracting(row -> row.get("value"))
        .containsExactly("off", "off", "off", "on", "on", "on");
  }

  @Test
  void seedsThatDidNotDifferGiveNoInterval(@TempDir Path folder) throws IOException {
    Runs.save(folder, Runs.duel(3), null, id -> Runs.steady(id.condition() == 0 ? 3 : 1.5));

    assertThat(Studies.draw(List.of(folder), folder).text())
        .contains("(the seeds did not differ)", "same on every seed")
        .doesNotContain("3.00 to 3.00", "95% interval 2");
    assertThat(Wording.span(7.1534, 7.1537)).isEqualTo("7.1534 to 7.1537");
    assertThat(Wording.brief(new Estimate(3, 7.15, 0))).isEqualTo("7.15");
  }

  @Test
  void aBatteryThatHardlyFallsIsDrawnFromZero() throws IOException {
    Study study = Studies.of(rich);

    Chart chart =
        (Chart) new StudyFigures(study).batteries(study.outcomes().get(0)).orElseThrow().picture();

    assertThat(chart.y().scale()).isEqualTo(Axis.Scale.FROM_ZERO);
  }

  @Test
  void theLongTableHasEverySampleOfEveryTrial() throws IOException {
    List<String> lines = lines(rich.resolve("report/samples.csv.gz"));

    assertThat(lines)
        .startsWith(
            "policy,workload,helpers,device,kind,seed,status,revision,quantity,time_s,value,channel_model")
        .contains(
            "eacc,quadratic,1,r1,simulated,2,ok," + Revisions.ENGINE + ",rate_mbps,0.3,3,ideal",
            "eacc,quadratic,1,h1,simulated,3,ok," + Revisions.ENGINE + ",queue_u_packets,2,7,ideal",
            "eacc,quadratic,1,h1,simulated,1,ok," + Revisions.ENGINE + ",power_w,0.1,2.5,ideal",
            "eacc,quadratic,1,source,simulated,1,ok,"
                + Revisions.ENGINE
                + ",policy.window,1.1,50,ideal");
    assertThat(lines).filteredOn(line -> line.contains(",rate_mbps,")).hasSize(2 * 3 * 20);
  }

  @Test
  void theManualExplainsEveryColumn() throws IOException {
    for (String table : TableFiles.NAMES) {
      Sheets.assertDocumented(table, lines(rich.resolve("report").resolve(table)).get(0));
    }
  }

  @Test
  void aReportThatCanReadNothingReplacesNothing(@TempDir Path folder) throws IOException {
    Runs.save(folder, Runs.duel(1), null, id -> Runs.steady(2));
    Studies.withTables(folder);
    Map<Path, List<String>> before = contents(folder.resolve("report"));
    for (String trial : List.of("c000-s1", "c001-s1")) {
      Files.writeString(folder.resolve("trials").resolve(trial).resolve("logs/r1.log"), "");
    }

    assertThatThrownBy(() -> Studies.draw(List.of(folder), folder))
        .isInstanceOf(ResultsException.class)
        .hasMessageStartingWith("No trial can be read")
        .hasMessageContaining("c000-s1 is damaged");
    assertThat(contents(folder.resolve("report"))).isEqualTo(before);
  }

  @Test
  void withoutAnOptimumTheWarningAboutMComesFromTheMeasuredRates(@TempDir Path folder)
      throws IOException {
    Testbed unpaced =
        new Testbed(
            "fast",
            TESTBED.network(),
            TESTBED.devices().stream()
                .map(d -> Parts.device(d.name(), d.role(), Compute.NONE, d.link(), d.battery()))
                .toList());
    List<Condition> conditions =
        Stream.of("eacc", "no-cooperation")
            .map(policy -> Runs.condition(policy, unpaced, Map.of()))
            .toList();
    Study study =
        Studies.of(
            Runs.save(
                folder,
                Runs.experiment("fast", 1, conditions),
                null,
                id -> Runs.steady(id.condition() == 0 ? 3 : 18)));

    assertThat(study.cases().get(0).optima().plain().reason()).isPresent();
    assertThat(Studies.sentences(study).caveats())
        .anyMatch(
            line -> line.startsWith("M and Rmax may hold eacc back") && line.contains("4.47 Mbps"));
  }

  private static Map<Path, List<String>> contents(Path folder) throws IOException {
    Map<Path, List<String>> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, lines(file));
      }
    }
    return contents;
  }

  private static List<String> lines(Path file) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
