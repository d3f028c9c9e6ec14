package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Paired;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Logs;
import eacc.analysis.results.Runs;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When a report may call one result better than another. */
class VerdictTest {
  private static final Testbed PAIR = Runs.testbed("r1", 1.5);
  private static final Testbed ALONE = PAIR.withHelpers(0);

  @TempDir Path root;

  private Path save(
      String name,
      Testbed testbed,
      int seeds,
      List<String> policies,
      Function<TrialId, Attempt> trial)
      throws IOException {
    List<Condition> conditions =
        policies.stream().map(policy -> Runs.condition(policy, testbed, Map.of())).toList();
    return Runs.save(root.resolve(name), Runs.experiment(name, seeds, conditions), null, trial);
  }

  private Study duel(Testbed testbed, int seeds, Function<TrialId, Attempt> trial)
      throws IOException {
    return Studies.withTables(
        save("duel", testbed, seeds, List.of("eacc", "no-cooperation"), trial));
  }

  private Lead leadOnOneSeed(String name, Testbed testbed, String policy) throws IOException {
    Path folder =
        save(
            name,
            testbed,
            1,
            List.of(policy, "no-cooperation"),
            id -> Runs.steady(testbed, Status.OK, 1.5 - id.condition()));
    return Gain.all(Studies.of(folder)).get(0).lead();
  }

  private static Attempt with(double mbps, String device, LogEntry... entries) {
    return with(Runs.steady(mbps), device, entries);
  }

  private static Attempt with(Attempt attempt, String device, LogEntry... entries) {
    Map<String, List<LogEntry>> logs = Logs.toLists(attempt.logs());
    logs.get(device).addAll(List.of(entries));
    return Attempt.of(attempt.status(), attempt.detail(), logs);
  }

  @Test
  void twentyCasesOfNoiseAreSeldomCalledAheadOrBehind() throws IOException {
    Outcome outcome = duel(PAIR, 1, id -> Runs.steady(2)).outcomes().get(0);
    Random random = new Random(1);
    Supplier<Map<Long, Double>> noise =
        () ->
            LongStream.range(0, 5)
                .boxed()
                .collect(Collectors.toMap(seed -> seed, seed -> 10 + 2 * random.nextGaussian()));
    int studies = 1000;
    int misled = 0;
    for (int study = 0; study < studies; study++) {
      List<Verdict.Contest> contests =
          Stream.generate(() -> Paired.of(noise.get(), noise.get()))
              .limit(20)
              .map(
                  pair ->
                      new Verdict.Contest(
                          new Verdict.Rival(outcome, Censored.exactly(pair.first().mean()), 0),
                          new Verdict.Rival(outcome, Censored.exactly(pair.second().mean()), 0),
                          false,
                          pair.difference().pValue()))
              .toList();
      if (Verdict.of(contests).stream().anyMatch(verdict -> verdict.lead() != Lead.UNCLEAR)) {
        misled++;
      }
    }

    assertThat((double) misled / studies).isBetween(0.02, 0.07);
  }

  @Test
  void oneSeedDecidesOnlyWhereNothingIsRandom() throws IOException {
    Network ideal = ALONE.network();
    Network wifi = ideal.withWifi(Network.Queues.PER_STATION, null);
    Network outages = ideal.with(Network::delay, Duration.ZERO).with(Network::availability, 0.9);

    assertThat(leadOnOneSeed("plain", ALONE, "eacc")).isEqualTo(Lead.AHEAD);
    assertThat(
            List.of(
                leadOnOneSeed("ties", PAIR, "eacc"),
                leadOnOneSeed("probes", ALONE, "eacc-adaptive"),
                leadOnOneSeed("plug-in", ALONE, "mine"),
                leadOnOneSeed("wifi", new Testbed("lab", wifi, ALONE.devices()), "eacc"),
                leadOnOneSeed("outages", new Testbed("lab", outages, ALONE.devices()), "eacc")))
        .containsOnly(Lead.UNCLEAR);
  }

  @Test
  void oneSeedIsUnclearInTheTableAndTheFinding() throws IOException {
    Study study = duel(PAIR, 1, id -> Runs.steady(3 - id.condition()));

    assertThat(Sheets.read(root.resolve("duel"), "gains.csv").get(0))
        .containsAllEntriesOf(Map.of("gain", "1.5", "lead", "unclear", "p_holm", ""));
    assertThat(Studies.sentences(study).headline())
        .isEqualTo("No clear winner between eacc and no-cooperation.");
  }

  @Test
  void policiesAtTheOptimumTieAndNoneIsHeldBack() throws IOException {
    Testbed fast = Runs.testbed("r1", 5);
    List<String> policies =
        List.of("eacc", "eacc-adaptive", "eacc-delay", "work-stealing", "no-cooperation");
    Study study =
        Studies.of(
            save(
                "tie",
                fast,
                3,
                policies,
                id ->
                    Runs.steady(
                        fast, Status.OK, id.condition() == 4 ? 5 : 10 - id.condition() / 100.0)));

    Sentences finding = Studies.sentences(study);

    assertThat(finding.headline())
        .isEqualTo(
            "eacc, eacc-adaptive, eacc-delay and work-stealing tie, with 1.99 to 2.00 times the rate of no-cooperation.");
    assertThat(finding.caveats()).noneMatch(line -> line.contains("Rmax"));
  }

  @Test
  void videoIsJudgedByTheWaitAndNotByItsDecodedBits() throws IOException {
    Path folder =
        save(
            "video",
            PAIR,
            3,
            List.of("eacc", "no-cooperation"),
            id ->
                with(
                    3 - id.condition(),
                    "r1",
                    new LogEntry.Playback(24, 200_000L, id.condition() == 0 ? 800_000 : 300_000)));

    assertThat(Studies.draw(List.of(folder), folder).text())
        .contains(
            "eacc lost to no-cooperation: start-up and stall time 1.00 against 0.500 s",
            "decoded rate (Mbps)")
        .doesNotContain("times the rate", "of the optimum");
    assertThat(Sheets.read(folder, "gains.csv").get(0))
        .containsAllEntriesOf(Map.of("judged_by", "wait_s", "gain", "0.5", "lead", "behind"));
  }

  @Test
  void aDelayInOrderThatWasCutOffIsALowerBoundAndHasNoRatio() throws IOException {
    Study study =
        duel(
            PAIR,
            3,
            id ->
                with(
                    3 - id.condition(),
                    "r1",
                    id.condition() == 0
                        ? new LogEntry.OrderedDelayBin(900_000, 100, true)
                        : new LogEntry.OrderedDelayBin(40_000, 100, false)));

    assertThat(Studies.sentences(study).details().get(0))
        .contains("median delay in order was at least 900 against 40.0 ms,");
    assertThat(Sheets.read(root.resolve("duel"), "gains.csv").get(0))
        .containsEntry("ordered_delay_ratio", "");
    assertThat(Sheets.read(root.resolve("duel"), "summary.csv"))
        .extracting(row -> row.get("ordered_delay_p50_cut_off"))
        .containsExactly("1", "0");
  }

  @Test
  void aDelayIsPairedBySeedAndTheBaselinesBufferIsNamed() throws IOException {
    Study study =
        duel(
            PAIR,
            3,
            id ->
                with(
                    2,
                    "r1",
                    new LogEntry.OrderedDelayBin(
                        10_000 * (10 + id.seed()) * (1 + 9L * id.condition()), 100, false)));

    assertThat(Sheets.read(root.resolve("duel"), "gains.csv").get(0))
        .containsAllEntriesOf(
            Map.of(
                "ordered_delay_ratio_ci_low",
                "0.1",
                "ordered_delay_ratio_ci_high",
                "0.1",
                "energy_ratio_ci_high",
                "1"));
    assertThat(Studies.sentences(study).details())
        .anyMatch(line -> line.contains("download buffer"));
  }

  @Test
  void aGrowingDelayIsMarkedInEveryTableAndNeverPassesForABoundOnTheLongRun() throws IOException {
    Function<TrialId, Attempt> trial = id -> id.condition() == 0 ? flooded() : Runs.steady(2);
    Path folder = save("growing", PAIR, 1, List.of("eacc", "no-cooperation"), trial);

    Report report = Studies.draw(List.of(folder), folder);

    for (String table : List.of("summary.csv", "trials.csv")) {
      assertThat(Sheets.read(folder, table))
          .extracting(row -> row.get("delay_p50_cut_off") + row.get("delay_p99_cut_off"))
          .containsExactly("11", "00");
    }
    assertThat(Sheets.read(folder, "figures/median-delay-at-r1-vs-policy.csv"))
        .extracting(row -> row.get("label") + row.get("delay_p50_ms"))
        .containsExactly("still growing", "10");
    assertThat(folder.resolve("report/figures/median-delay-at-r1-vs-policy.svg"))
        .content()
        .doesNotContain("lower bounds");
    assertThat(folder.resolve("report/figures/delay-at-r1-distribution.svg"))
        .content()
        .contains("still growing under eacc");
    assertThat(report.page()).content().contains(">still growing<");
    assertThat(report.text()).contains("Delays were still growing").doesNotContain("at least");
  }

  @Test
  void aLossThatNoSettlingCouldUndoIsALoss() throws IOException {
    Study study = duel(PAIR, 3, id -> id.condition() == 0 ? rising() : Runs.steady(2));

    assertThat(study.outcomes().get(0).drift()).isBetween(0.35, 0.5);
    assertThat(Gain.all(study).get(0).lead()).isEqualTo(Lead.BEHIND);
  }

  @Test
  void aGapThatSettlingCouldCloseIsUnclearAndAnUnsettledGainIsNoWin() throws IOException {
    for (double rival : List.of(0.8, 0.05)) {
      Path folder =
          save(
              "against-" + rival,
              PAIR,
              3,
              List.of("eacc", "no-cooperation"),
              id -> id.condition() == 0 ? rising() : Runs.steady(rival));

      assertThat(Gain.all(Studies.of(folder)).get(0).lead()).isEqualTo(Lead.UNCLEAR);
    }
  }

  /** A mean of 0.6 Mbps, of which nearly all arrives in the second half of the measured time. */
  private static Attempt rising() {
    Map<String, List<LogEntry>> logs = Logs.toLists(Runs.steady(0.6).logs());
    logs.get("r1")
        .replaceAll(
            entry ->
                entry instanceof LogEntry.RateSample sample
                    ? new LogEntry.RateSample(
                        sample.micros(), sample.micros() > 1_500_000 ? 14_000 : 1_000)
                    : entry);
    return Attempt.of(Status.OK, null, logs);
  }

  @Test
  void policiesThatEndAtDifferentTimesShareTheBinsOfTheirCurves() throws IOException {
    Study study =
        duel(
            PAIR,
            1,
            id ->
                id.condition() == 0
                    ? Runs.steady(2)
                    : with(2, "r1", new LogEntry.RateSample(20_000_000, 4_500_000)));

    assertThat(study.outcomes())
        .map(outcome -> outcome.pool().curve(Measures.RATE, "r1"))
        .allSatisfy(
            curve -> assertThat(List.of(curve.time(0), curve.time(4))).containsExactly(0.2, 1.8));
  }

  /** The source admitted far more than could arrive. */
  private static Attempt flooded() {
    Map<String, List<LogEntry>> logs = Logs.toLists(Runs.steady(2).logs());
    logs.get("source")
        .replaceAll(
            entry ->
                entry instanceof LogEntry.Supply
                    ? new LogEntry.Supply("r1", 100_000, 0, null)
                    : entry);
    return Attempt.of(Status.OK, null, logs);
  }

  @Test
  void aSimulationWithOnlyLinksOrACellIsNotCalledUnlimited() throws IOException {
    Network open = Network.of(Network.Scenario.CELLULAR, null);
    List<Device> capped = new ArrayList<>(ALONE.devices());
    capped.replaceAll(
        d ->
            Parts.device(d.name(), d.role(), d.compute(), Parts.link(Rate.ofMbps(3)), d.battery()));

    assertThat(origin("open", new Testbed("lab", open, ALONE.devices())))
        .isEqualTo("simulated on an unlimited channel");
    assertThat(origin("links", new Testbed("lab", open, capped)))
        .isEqualTo("simulated on links of limited rate");
    assertThat(
            origin(
                "cell",
                new Testbed(
                    "lab",
                    open.with(Network::rate, null)
                        .with(Network::measuredRate, null)
                        .with(Network::cellRate, Rate.ofMbps(5)),
                    ALONE.devices())))
        .isEqualTo("simulated on links of limited rate");
  }

  private String origin(String name, Testbed testbed) throws IOException {
    return Studies.of(
            save(name, testbed, 1, List.of("eacc"), id -> Runs.steady(testbed, Status.OK, 1)))
        .origin()
        .words();
  }

  @Test
  void meteredEnergyIsNotComparedWithModelled() throws IOException {
    Path modelled = save("modelled", PAIR, 1, List.of("eacc"), id -> Runs.steady(2));
    Path metered =
        save(
            "metered",
            PAIR,
            1,
            List.of("eacc"),
            id -> {
              LogEntry metering = new LogEntry.MeterSample(2_000_000, 9);
              return with(with(2, "r1", metering), "h1", metering);
            });

    Report report =
        Studies.compare(List.of(modelled, metered), root.resolve("report"), ReportStyle.SCREEN);

    assertThat(report.text())
        .contains(
            "Not compared for metered: energy per megabyte, since it is metered in place of modelled.");
    assertThat(Sheets.read(root, "differences.csv"))
        .extracting(row -> row.get("quantity"))
        .containsExactly("rate_mbps", "delay_p50_ms");
    assertThat(root.resolve("report/figures")).isDirectoryNotContaining("glob:**energy*");
  }
}
