package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.simulation.Simulator;
import eacc.runner.log.LogEntry.Work;
import eacc.runner.policy.Policies;
import eacc.runner.trial.Parameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected values were taken from the first release's jar. If one changes, so has behaviour,
 * and users' folders no longer resume: give the policy a new revision instead.
 */
class FingerprintTest {
  @ParameterizedTest
  @CsvSource({
    "eacc, 8c8d1131a02c5c64",
    "cooperation, af889f71bd146bee",
    "no-cooperation, b5af268932fb8f42",
    "eacc-adaptive, 455cb5074ca498fb",
    "work-stealing, e716082d6316bbfb",
    "eacc-ideal, 150eb477d3333fd9"
  })
  void aPolicysFirstRevisionBehavesAsReleased(String policy, String fingerprint) {
    assertThat(Fingerprint.ofSimulating(ReferenceTrials.general(policy, 1))).isEqualTo(fingerprint);
  }

  @ParameterizedTest
  @CsvSource({
    "linear, 359dbbec62464ba2",
    "decrypt, 359dbbec62464ba2",
    "inflate, c4c64207d95d5078",
    "network-coding, e0f51aea6cc69b96"
  })
  void aWorkloadBehavesAsReleased(String workload, String fingerprint) {
    assertThat(Fingerprint.ofWorkload(workload)).isEqualTo(fingerprint);
  }

  @Test
  void everyPolicyDoesWorkInEveryReferenceTrial() {
    for (String policy : Policies.names()) {
      int revision = Policies.revision(policy);
      List<Condition> trials = new ArrayList<>(ReferenceTrials.general(policy, revision));
      trials.addAll(ReferenceTrials.withStations(policy, revision));
      trials.removeIf(trial -> trial.arrivals() != null);
      for (Condition trial : trials) {
        assertThat(Simulator.run(trial, 1).values())
            .as(policy + " in trial " + trials.indexOf(trial))
            .anyMatch(log -> TrialEnding.last(log, Work.class).orElseThrow().outputBytes() > 0);
      }
    }
  }

  @Test
  void instructionsShowAChangeOfCostButNoCommentOrName(@TempDir Path folder) throws IOException {
    String loop = "int f(int n) { int sum = 0; for (int i = 0; i < n; i++) sum += i; return 0; }";

    assertThat(instructions(folder, "// Adds.\n\n" + loop.replace("sum", "total")))
        .isEqualTo(instructions(folder, loop))
        .isNotEqualTo(instructions(folder, loop.replace("i < n", "i < n * n")));
  }

  private static String instructions(Path folder, String method) throws IOException {
    Path source = Files.writeString(folder.resolve("W.java"), "class W {\n" + method + "}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-g", "-proc:none", "" + source))
        .isZero();
    Path jar = folder.resolve("w.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("eacc/W.class"));
      Files.copy(folder.resolve("W.class"), out);
    }
    return CompiledCode.instructions(jar);
  }

  @Test
  void aSmallChangeToAnyControlShows() {
    List<Condition> trials = ReferenceTrials.general("eacc", 1);
    for (Parameter control :
        List.of(Parameter.M, Parameter.ADMIT_LIMIT, Parameter.BURST, Parameter.REPORT_MICROS)) {
      double value = ReferenceTrials.USUAL.get(control) * 0.8;
      assertThat(
              Fingerprint.ofSimulating(
                  trials.stream().map(t -> ReferenceTrials.with(t, control, value)).toList()))
          .as(control.key())
          .isNotEqualTo(Fingerprint.ofSimulating(trials));
    }
  }
}
