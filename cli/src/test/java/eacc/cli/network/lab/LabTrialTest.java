package eacc.cli.network.lab;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script stands in for lab.cc, in a trial of 1 s that has just ended. */
@Tag("slow")
class LabTrialTest {
  private static final String ON_TIME = "for note in $(seq 10); do echo late 900 0; done";

  @TempDir Path folder;

  @Test
  void aLabThatKeptTimeToTheEndSpoilsNothing() throws IOException {
    assertThat(failureAtTheEnd(ON_TIME)).isNull();
  }

  @Test
  void aStallThatIsToldOnlyAfterTheEndSpoilsTheTrial() throws IOException {
    assertThat(failureAtTheEnd("echo late 900 0; sleep 0.3; " + ON_TIME.replace("900", "800000")))
        .contains("800 ms behind the clock");
  }

  @Test
  void aLabThatStillStandsStillSpoilsTheTrial() throws IOException {
    assertThat(failureAtTheEnd("echo late 900 0")).contains("stood still");
  }

  private String failureAtTheEnd(String notes) throws IOException {
    Path program =
        Files.writeString(folder.resolve("lab"), "#!/bin/sh\necho ready\n" + notes + "\nexec cat");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Path file =
        Files.writeString(
            folder.resolve("e.yaml"),
            """
            testbed: {devices: {source: {role: source}, r1: {role: receiver}}}
            duration: 1s
            warmup: 0s
            """);
    Condition condition = ExperimentFile.read(file, Overrides.NONE).conditions().get(0);
    LabSetup setup = new LabSetup(Standard.A, List.of("source", "r1"), condition, 1);
    LabTrial trial = new LabTrial(program, setup, List.of(), Map.of());
    try {
      trial.start(System.nanoTime() - condition.duration().toNanos());
      trial.close();
      return trial.failure();
    } finally {
      trial.stop();
    }
  }
}
