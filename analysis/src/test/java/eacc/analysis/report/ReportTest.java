package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Runs;
import eacc.analysis.results.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.w3c.dom.Element;

@Isolated("changes the default locale")
class ReportTest {
  @TempDir static Path duel;
  private static Report report;

  /** Seeds 1 to 3 give 2.9, 3.0 and 3.1 against 1.5. Under eacc, 4 fails and 5 is damaged. */
  @BeforeAll
  static void draw() throws IOException {
    Experiment experiment =
        Runs.duel(
            5,
            new Expectation("eacc", Map.of(), "no-cooperation", 1.9, null),
            new Expectation("no-cooperation", Map.of(), "optimum", 0.9, null));
    Runs.save(
        duel,
        experiment,
        null,
        id ->
            id.condition() == 1
                ? Runs.steady(1.5)
                : Runs.steady(
                    experiment.testbed(),
                    id.seed() == 4 ? Status.DEVICE_LOST : Status.OK,
                    2.8 + id.seed() / 10.0));
    Files.writeString(duel.resolve("trials/c000-s5/logs/r1.log"), "");
    report = Studies.draw(List.of(duel), duel);
  }

  @Test
  void theSummaryHasThePromisedColumnsAndLeavesFailedTrialsOut() throws IOException {
    List<String> lines = Files.readAllLines(duel.resolve("report/summary.csv"));

    assertThat(lines.get(0))
        .startsWith(
            "policy,workload,helpers,receiver,kind,trials,failed,rate_mbps,rate_ci_low,rate_ci_high,optimum_mbps,delay_p50_ms,delay_p99_ms,");
    assertThat(lines.get(1))
        .startsWith("eacc,quadratic,1,r1,simulated,3,2,3,2.751586,3.248414,3,10,20,120,4,");
    assertThat(Sheets.read(duel, "summary.csv").get(1))
        .containsEntry("energy_j_per_mb", "10.66667")
        .containsEntry("energy_basis", "modelled");
  }

  @Test
  void everyTrialHasARowWithItsStatus() throws IOException {
    assertThat(duel.resolve("report/trials.csv"))
        .content()
        .startsWith("policy,workload,helpers,receiver,kind,seed,status,rate_mbps,resent,sha256,")
        .contains(
            "eacc,quadratic,1,r1,simulated,1,ok,2.9,4,,", ",4,device-lost,", ",5,damaged,,,,");
    assertThat(report.failedTrials()).isEqualTo(2);
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("c000-s5 is damaged", "r1.log");
  }

  @Test
  void thePageOpensWithTheFindingAndNeedsNothingElse() throws IOException {
    String headline =
        "eacc delivered 2.00 times the rate of no-cooperation (95% interval 1.83 to 2.17).";

    assertThat(report.text())
        .contains("duel (simulated)", "2.75 to 3.25", headline, "2 of 10 trials failed");
    // AssertJ would take 20 s to search the pictures' bytes too.
    assertThat(Files.readString(report.page()).replaceAll("base64,[^\"]*+", ""))
        .containsSubsequence(
            headline,
            "<h2>Rate over time",
            "<h2>Rate by policy",
            "<h2>Policies pair by pair",
            "<h2>Delay",
            "<h2>Queues",
            "<h2>Share of the work",
            "<h2>Battery and energy",
            "<h2>Fairness",
            "<h2>Failed trials",
            "h1 went away",
            "<h2>Provenance")
        .doesNotContainPattern("src=\"(?!data:)|<script|<link|>[^<]*NaN");
  }

  @Test
  void eachFigureComesInThreeFormatsWithItsData() throws IOException {
    for (String format : List.of("png", "svg", "pdf")) {
      assertThat(duel.resolve("report/figures/rate-at-r1-over-time." + format)).isNotEmptyFile();
    }
    assertThat(Files.readAllLines(duel.resolve("report/figures/rate-at-r1-over-time.csv")))
        .startsWith(
            "series,time_s,rate_mbps,ci_low,ci_high,kind,channel_model",
            "eacc,0.05,3,2.751586,3.248414,simulated,ideal")
        .endsWith("optimum,1.95,3,,,simulated,ideal");
    try (Stream<Path> files = Files.list(duel.resolve("report/figures"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".svg")))
          .hasSizeGreaterThan(6)
          .allSatisfy(file -> assertThat(file).content().contains("(simulated"));
    }
  }

  @Test
  void expectationsDecideTheVerdictAndAppearAsJunitXml() throws Exception {
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(duel.resolve("report/junit.xml").toFile())
            .getDocumentElement();

    assertThat(report.expectationsMet()).isFalse();
    assertThat(report.text())
        .contains(
            "Expectation met: eacc is at least 1.9 times no-cooperation at r1",
            "Expectation not met: no-cooperation is at least 0.9 times the optimum at r1 (1.50 against 3.00 Mbps");
    assertThat(suite.getAttribute("tests")).isEqualTo("3");
    assertThat(suite.getElementsByTagName("failure").getLength()).isEqualTo(2);
  }

  @Test
  void aTurkishHostWritesTheSameFilesAndSparesTheUsersOwn(@TempDir Path out) throws IOException {
    Path figures = Files.createDirectories(out.resolve("report/figures"));
    Files.writeString(figures.resolve(".drawn"), "stale\n");
    Path stale = Files.createFile(figures.resolve("stale.png"));
    Path mine = Files.createFile(figures.resolve("mine.png"));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Studies.draw(List.of(duel), out);
    } finally {
      Locale.setDefault(before);
    }

    try (Stream<Path> files = Files.walk(duel.resolve("report"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.mismatch(out.resolve(duel.relativize(file)), file))
                      .as("%s", file)
                      .isEqualTo(-1));
    }
    assertThat(stale).doesNotExist();
    assertThat(mine).exists();
  }

  @Test
  void namesStayTextInThePageAndInASpreadsheet(@TempDir Path folder) throws IOException {
    Testbed testbed = Runs.testbed("=1+1<script>\"", 1.5);
    List<Condition> conditions = new ArrayList<>();
    List.of("@a", "b;=2")
        .forEach(
            label ->
                conditions.add(
                    Runs.condition("eacc", testbed, new HashMap<>(Map.of("files.r1", label)))));
    Runs.save(
        folder,
        Runs.experiment("<img src=x>\u001b[2J", 2, conditions),
        null,
        id -> Runs.steady(testbed, Status.OK, 0));

    Report hostile = Studies.draw(List.of(folder), folder);

    assertThat(Files.readString(hostile.page()))
        .doesNotContain("<script", "<img src=x")
        .contains("&lt;script&gt;");
    assertThat(hostile.text()).doesNotContain("\u001b");
    List<Map<String, String>> summary = Sheets.read(folder, "summary.csv");
    assertThat(summary.get(0))
        .containsEntry("receiver", "'=1+1<script>\"")
        .containsEntry("files.r1", "'@a")
        .containsEntry("rate_mbps", "0")
        .containsEntry("rate_ci_low", "");
    assertThat(summary.get(1)).containsEntry("files.r1", "b;'=2");
  }
}
