package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Battery;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.cli.Eacc;
import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real meters and captures, around trials of virtual devices. */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class InstrumentsTest {
  @TempDir Path folder;

  private void experiment(String duration, String receiver, String helper) throws IOException {
    Files.writeString(
        folder.resolve("e.yaml"),
        """
        name: metered
        testbed:
          network: {scenario: wifi-direct}
          devices:
            source: {role: source}
            r1:
              role: receiver
              compute: 1 Mbps
        %s
            h1:
              role: helper
              compute: 1 Mbps
        %s
        policy: eacc
        workload: constant
        seeds: 1
        warmup: 500ms
        duration: %s
        """
            .formatted(receiver.indent(6), helper.indent(6), duration));
  }

  private static Energy energy(Trial trial, String device) {
    return Energy.of(Battery.DEFAULT, trial.logs().get(device), Map.of(), 2);
  }

  @Test
  void theManualsSigrokRecipeMetersADeviceAndAMeterThatDiesCostsOnlyItsEnergy() throws Exception {
    Programs.require("sigrok-cli");
    List<String> manual = Files.readAllLines(Path.of("../docs/energy.md"));
    int recipe =
        manual.indexOf("      sigrok-cli --driver demo:logic_channels=0:analog_channels=1");
    experiment(
        "2s",
        "meter: >-\n" + String.join("\n", manual.subList(recipe, recipe + 3)),
        """
        meter: >-
          echo W; [ -e tried ] && echo 1.5 && echo cable pulled >&2 && exit 7;
          touch tried; while echo 1.5; do sleep 0.02; done
        capture: {said.txt: echo hello; sleep 600, broken.txt: no-such-program, mute.txt: sleep 600}
        """);

    Eacc.Result result = Eacc.run(folder, "run", "e.yaml", "--out", "out");

    assertThat(result.exitCode()).as(result.err()).isZero();
    Trial trial = ResultsFolder.open(folder.resolve("out")).read(new TrialId(0, 1));
    assertThat(trial.record().status()).isEqualTo(Status.OK);
    assertThat(energy(trial, "r1").basis()).as(result.err()).isEqualTo(Energy.Basis.METERED);
    assertThat(energy(trial, "r1").total()).isCloseTo(2 * 2, withinPercentage(1));
    assertThat(energy(trial, "h1").note()).contains("exit code 7: cable pulled");
    assertThat(trial.extras().get("r1").get("meter.txt"))
        .content()
        .contains("\tmilliseconds,W", "the trial starts");
    assertThat(trial.extras().get("h1").get("said.txt")).hasContent("hello");
    assertThat(result.err())
        .contains(
            "h1: the capture broken.txt failed",
            "no-such-program",
            "the capture mute.txt is empty");
    assertThat(folder.resolve("out/report/energy.csv")).content().contains("metered");
  }

  /**
   * Each command ignores SIGTERM, and one of its children leaves the process group. The meter runs
   * twice, since it is tried before the trial.
   */
  @ParameterizedTest
  @ValueSource(strings = {"end", "SIGTERM", "SIGKILL"})
  void nothingOutlivesTheRun(String ending) throws IOException {
    Programs.require("setsid");
    Path pids = Files.createFile(folder.resolve("pids"));
    Path stubborn = folder.resolve("stubborn.sh");
    Files.writeString(
        stubborn,
        """
        trap '' TERM HUP PIPE
        setsid sleep 300 & echo $! >>'%1$s'
        echo $$ >>'%1$s'
        echo W
        for i in $(seq 60); do echo 1; sleep 0.02; done
        exec sleep 300
        """
            .formatted(pids));
    experiment(
        ending.equals("end") ? "1s" : "200s",
        "meter: sh stubborn.sh",
        "capture: {out.txt: sh " + stubborn + "}");

    try (Eacc eacc = Eacc.start(folder, Map.of(), "run", "e.yaml", "--out", "out")) {
      PhoneLab.await(
          "both commands", () -> Files.readAllLines(pids).size() >= 6 || !eacc.process().isAlive());
      assertThat(Files.readAllLines(pids)).as(eacc.err()).hasSizeGreaterThanOrEqualTo(6);
      if (ending.equals("SIGTERM")) {
        eacc.process().destroy();
      } else if (ending.equals("SIGKILL")) {
        eacc.process().destroyForcibly();
      }
      eacc.finish();
    }

    // A process that has ended and is not yet reaped has no command.
    PhoneLab.await(
        "the commands to end",
        () ->
            Files.readAllLines(pids).stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .noneMatch(process -> process.info().command().isPresent()));
  }
}
