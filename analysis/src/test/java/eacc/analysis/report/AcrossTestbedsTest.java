package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.model.Expectation;
import eacc.analysis.report.compare.ContrastTables;
import eacc.analysis.report.compare.Overlays;
import eacc.analysis.report.compare.Side;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.tables.Table;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcrossTestbedsTest {
  private static final List<String> DUEL = List.of("eacc", "no-cooperation");

  /** Prints each rival's gain, the ends of its interval and its p-value, from trials.csv alone. */
  private static final String SCIPY =
      """
      import csv, sys, numpy as np
      from scipy import stats
      rates = {}
      for row in csv.DictReader(open(sys.argv[1])):
          rates.setdefault(row['policy'], []).append(float(row['rate_mbps']))
      base = np.array(rates.pop('no-cooperation'))
      for own in map(np.array, rates.values()):
          logs = np.log(own / base)
          ends = stats.t.interval(0.95, len(logs) - 1, logs.mean(), stats.sem(logs))
          print(stats.gmean(own / base), *np.exp(ends), stats.ttest_rel(np.log(own), np.log(base)).pvalue)
      """;

  @TempDir(factory = TrueFindingsTest.InMemory.class)
  Path folder;

  private Study study(int seeds, DrawnStudy.Multiple multiple, Expectation... expectations)
      throws IOException {
    return Studies.withTables(new DrawnStudy(seeds, DUEL).save(folder, multiple, expectations));
  }

  /** The first policy gets twice the other's rate, but a quarter of it on the fastest testbed. */
  private static double slowTestbedsGain(int policy, long seed) {
    if (policy == 1) {
      return 1;
    }
    return seed == 6 ? 0.25 : 2;
  }

  @Test
  void everyTestbedCountsAlikeInTheGainAndTheFindingNamesTheWorst() throws IOException {
    Study study = study(12, AcrossTestbedsTest::slowTestbedsGain);

    Map<String, String> gain = Sheets.read(folder, "gains.csv").get(0);
    assertThat(Recount.number(gain, "gain")).isCloseTo(Math.pow(2, 9 / 12.0), within(1e-5));
    assertThat(gain)
        .containsAllEntriesOf(
            Map.of(
                "wins",
                "11",
                "losses",
                "1",
                "worst_seed",
                "6",
                "worst_gain",
                "0.25",
                "lead",
                "ahead"));
    assertThat(Studies.sentences(study).plain())
        .contains(
            "geometric mean over 12 random testbeds",
            "eacc plan 'my studies/drawn.yaml' --simulate --seed 6");
  }

  @Test
  void eachTrialIsJudgedByItsOwnOptimumAndListsWhatItDrew() throws IOException {
    study(7, (policy, seed) -> policy == 0 ? 1.5 : 1);

    assertThat(Sheets.read(folder, "trials.csv"))
        .hasSize(14)
        .allSatisfy(
            trial -> {
              assertThat(Recount.number(trial, "devices.r1.compute_mbps"))
                  .isCloseTo(
                      DrawnStudy.computeMbps(Long.parseLong(trial.get("seed"))), within(1e-9));
              assertThat(Recount.number(trial, "fraction_of_bound"))
                  .isCloseTo(trial.get("policy").equals("eacc") ? 0.75 : 0.5, within(1e-3));
            });
    assertThat(Recount.number(Sheets.read(folder, "conditions.csv").get(0), "fraction_of_bound"))
        .isCloseTo(0.75, within(1e-3));
  }

  @Test
  void aPolicyThatGetsNothingMoreOftenIsNotAheadHoweverHighItsMean() throws IOException {
    Study study =
        study(
            10,
            (policy, seed) -> (policy == 0 ? seed <= 2 : seed == 3) ? 0 : 2 - policy,
            new Expectation("eacc", Map.of(), "no-cooperation", 1.5, null));

    assertThat(Sheets.read(folder, "gains.csv").get(0))
        .containsAllEntriesOf(
            Map.of(
                "gain",
                "2",
                "zero_gains",
                "2",
                "infinite_gains",
                "1",
                "wins",
                "8",
                "losses",
                "2",
                "lead",
                "unclear"));
    assertThat(Studies.sentences(study).plain())
        .contains("No clear winner", "left out of the mean");
    assertThat(ExpectationCheck.all(study).get(0).state())
        .isEqualTo(ExpectationCheck.State.NOT_MET);
  }

  @Test
  void anExpectationIsOfTheTestbedsRatiosAndNotOfTheMeanRates() throws IOException {
    Study study =
        study(
            7,
            AcrossTestbedsTest::slowTestbedsGain,
            new Expectation("eacc", Map.of(), "no-cooperation", 1.48, 1.49),
            new Expectation("eacc", Map.of(), "optimum", 0.87, 0.88));

    assertThat(ExpectationCheck.all(study))
        .extracting(ExpectationCheck::state)
        .containsOnly(ExpectationCheck.State.MET);
  }

  @Test
  void twoFoldersAreComparedOnTheTestbedsThatBothHave() throws IOException {
    Study before =
        Studies.of(new DrawnStudy(5, DUEL).save(folder.resolve("a"), (policy, seed) -> 1));
    Study after =
        Studies.of(new DrawnStudy(7, DUEL).save(folder.resolve("b"), (policy, seed) -> 0.9));

    List<Side> sides = List.of(Side.of("a", before, before), Side.of("b", after, before));
    Table<?> table = new ContrastTables(sides).data();

    assertThat(List.of("quantity", "method", "ratio", "change"))
        .map(column -> table.row(0).get(table.names().indexOf(column)))
        .containsExactly("rate_mbps", "geometric", "0.9", "lower");
    assertThat(new Overlays(sides).alongTheSweep()).isNotEmpty();
    assertThat(new Overlays(sides).overTime()).isEmpty();
  }

  @Test
  void aDamagedTrialCostsOnlyItsOwnTestbed() throws IOException {
    new DrawnStudy(5, DUEL).save(folder, (policy, seed) -> 2 - policy);
    Files.writeString(folder.resolve("trials/c000-s2/trial.json"), "{");

    Studies.withTables(folder);

    assertThat(Sheets.read(folder, "gains.csv").get(0))
        .containsEntry("seeds", "4")
        .containsEntry("gain", "2");
    assertThat(Sheets.read(folder, "trials.csv"))
        .filteredOn(trial -> trial.get("policy").equals("no-cooperation"))
        .allSatisfy(
            trial ->
                assertThat(Recount.number(trial, "fraction_of_bound"))
                    .isCloseTo(0.5, within(1e-3)));
  }

  @Tag("slow")
  @Test
  void intervalsAndTestsAgreeWithSciPyOnTheSameTrials() throws Exception {
    String python =
        Files.isExecutable(Path.of("/usr/bin/python3"))
            ? "/usr/bin/python3"
            : Programs.require("python3").toString();
    Programs.requireThat(
        new ProcessBuilder(python, "-c", "import scipy").start().waitFor() == 0,
        "SciPy is not installed");
    Random random = new Random(1);
    new DrawnStudy(40, List.of("eacc", "work-stealing", "cooperation", "no-cooperation"))
        .save(folder, (policy, seed) -> Math.exp(0.3 * random.nextGaussian() - 0.1 * policy));
    Studies.withTables(folder);

    Process scipy =
        new ProcessBuilder(python, "-c", SCIPY, folder.resolve("report/trials.csv").toString())
            .redirectErrorStream(true)
            .start();
    List<String> lines =
        new String(scipy.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();

    assertThat(lines).hasSize(3);
    List<String> columns = List.of("gain", "gain_ci_low", "gain_ci_high", "p_value");
    for (int row = 0; row < lines.size(); row++) {
      Map<String, String> gain = Sheets.read(folder, "gains.csv").get(row);
      for (int i = 0; i < columns.size(); i++) {
        assertThat(Recount.number(gain, columns.get(i)))
            .isCloseTo(Double.parseDouble(lines.get(row).split(" ", -1)[i]), within(1e-6));
      }
    }
  }

  /** The noise is skewed, and as large as between real policies. */
  @Tag("slow")
  @Test
  void withNoTrueDifferenceAtMostSevenPerCentOfStudiesClaimOne() throws IOException {
    Random random = new Random(1);
    int claims = 0;
    for (int i = 0; i < 200; i++) {
      List<String> policies = i % 4 == 0 ? List.of("eacc", "cooperation", "no-cooperation") : DUEL;
      Path saved =
          new DrawnStudy(4 + random.nextInt(9), policies)
              .save(
                  folder.resolve("study-" + i),
                  (policy, seed) -> 0.1 + Math.sqrt(random.nextDouble()));
      if (Gain.all(Studies.of(saved)).stream().anyMatch(gain -> gain.lead() != Lead.UNCLEAR)) {
        claims++;
      }
    }

    assertThat(claims).isBetween(1, 14);
  }
}
