package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.figures.Charts;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.judging.ExpectationCheck.State;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.reading.Study;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Runs;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingTest {
  private static final Expectation GAIN =
      new Expectation("eacc", Map.of(), "no-cooperation", 1.5, null);

  @TempDir Path folder;

  private Study study(Experiment experiment, ToDoubleFunction<TrialId> mbps) throws IOException {
    return Studies.of(
        Runs.save(folder, experiment, null, id -> Runs.steady(mbps.applyAsDouble(id))));
  }

  @Test
  void aLeadWithinTheNoiseIsNoWin() throws IOException {
    Study study = study(Runs.duel(3), id -> id.condition() == 0 ? 1.0 + id.seed() / 2.0 : 1.8);

    assertThat(Studies.sentences(study).headline())
        .isEqualTo("No clear winner between eacc and no-cooperation.");
  }

  @Test
  void aChartedGainHasTheSameUnevenIntervalAsItsTable() throws IOException {
    Study study = study(Runs.duel(3), id -> id.condition() == 0 ? 5 : 1 + id.seed() / 5.0);
    Gain gain = Gain.all(study).get(0);

    assertThat(gain.ratio().low()).isCloseTo(gain.figures().paired().ratioLow(), within(1e-9));
    assertThat(gain.ratio().high()).isCloseTo(gain.figures().paired().ratioHigh(), within(1e-9));
    assertThat(gain.ratio().above()).isGreaterThan(1.5 * gain.ratio().below());
  }

  @Test
  void aRivalThatDeliversNothingGivesNoRatio() throws IOException {
    Study study = study(Runs.duel(3, GAIN), id -> id.condition() == 0 ? 1.5 : 0);

    assertThat(Studies.sentences(study).headline())
        .isEqualTo(
            "eacc beat no-cooperation, because no-cooperation left a receiver with nothing.");
    assertThat(Studies.sentences(study).caveats())
        .containsExactly(
            "r1 got nothing under no-cooperation in 3 of 3 trials: no packet reached it before the trial ended.",
            "In 2 of 2 conditions the seeds did not differ, so the rate has no interval.");
    assertThat(ExpectationCheck.all(study))
        .extracting(ExpectationCheck::state)
        .containsExactly(State.MET);
  }

  @Test
  void aSweepNamesTheSettingsThatTheWinnerLoses() throws IOException {
    List<Condition> conditions = new ArrayList<>();
    for (String policy : List.of("eacc", "cooperation")) {
      for (String rate : List.of("500 kbps", "2 Mbps", "30 Mbps")) {
        conditions.add(
            Runs.condition(policy, Runs.testbed("r1", 1.5), Map.of("network.rate", rate)));
      }
    }
    Expectation somewhere =
        new Expectation("eacc", Map.of("network.rate", "30 Mbps"), "cooperation", null, 0.9);
    double[] rates = {2, 3, 1, 1, 1, 1.2};

    Study study =
        study(Runs.experiment("sweep", 3, conditions, somewhere), id -> rates[id.condition()]);

    assertThat(Studies.sentences(study).headline())
        .isEqualTo(
            "eacc beat cooperation in 2 of 3 cases and lost in 1, with 0.833 to 3.00 times its rate.");
    assertThat(Studies.sentences(study).details())
        .anyMatch(
            line ->
                line.startsWith(
                        "eacc gained most with channel rate 2 Mbps. There, its median delay was 10.0 ms against one that was still growing")
                    && line.endsWith("energy per megabyte was 5.33 against 16.0 J/MB."))
        .contains("eacc lost to cooperation with channel rate 30 Mbps.");
    assertThat(ExpectationCheck.all(study))
        .extracting(ExpectationCheck::state)
        .containsExactly(State.MET);
    Axis axis = Charts.axis(study.design().main());
    assertThat(axis.label()).isEqualTo("Channel rate (Mbps)");
    assertThat(axis.ticks()).extracting(Axis.Tick::value).containsExactly(0.5, 2.0, 30.0);
  }

  @Test
  void aGainOfNothingOverNothingAndAnExpectationThatSelectsNothingAreNotMet() throws IOException {
    Expectation nowhere = new Expectation("eacc", Map.of("helpers", "7"), null, 0.0, null);

    assertThat(ExpectationCheck.all(study(Runs.duel(1, GAIN, nowhere), id -> 0)))
        .extracting(ExpectationCheck::state)
        .containsExactly(State.NOT_MET, State.NOT_MET);
  }

  @Test
  void aPolicyWhoseTrialsAllFailedLeavesTheOthersCharted() throws IOException {
    Runs.save(
        folder,
        Runs.duel(1),
        null,
        id -> id.condition() == 0 ? Runs.steady(3) : Attempt.of(Status.INCOMPLETE, null, Map.of()));

    assertThat(Studies.draw(List.of(folder), folder).text())
        .contains("eacc delivered 3.00 Mbps.", "1 of 2 trials failed");
    assertThat(folder.resolve("report/figures/rate-at-r1-over-time.png")).isNotEmptyFile();
  }

  @Test
  void aRunInWhichEveryTrialFailedStillHasAReport() throws IOException {
    Runs.save(
        folder, Runs.duel(1, GAIN), null, id -> Attempt.of(Status.TIMEOUT, "r1 froze", Map.of()));

    Report report = Studies.draw(List.of(folder), folder);

    assertThat(report.text()).contains("No trial has given a rate.", "2 of 2 trials failed");
    assertThat(report.expectationsMet()).isFalse();
    assertThat(Sheets.read(folder, "summary.csv").get(0)).containsEntry("rate_mbps", "");
  }
}
