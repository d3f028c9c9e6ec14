package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Meters as commands, before and around trials of virtual devices. Each shows 0.35 W. */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class MetersTest {
  private static final String MILLIAMPERES = "echo current; while echo 100; do sleep 0.02; done";
  private static final String MONSOON =
      "PYTHONPATH='%s' python3 -B '%s'"
          .formatted(
              Path.of("src/test/resources/monsoon").toAbsolutePath(),
              Path.of("../scripts/monsoon-meter").toAbsolutePath());

  @TempDir Path folder;

  @BeforeEach
  void needsAShell() {
    Programs.require("sh");
  }

  private Path experiment(String receiver) throws IOException {
    return Files.writeString(
        folder.resolve("e.yaml"),
        """
        policy: no-cooperation
        seeds: 2
        warmup: 200ms
        duration: 1s
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 1 Mbps, %s}
        """
            .formatted(receiver));
  }

  private Eacc.Result run(String receiver) throws IOException {
    return Samples.eacc("run", experiment(receiver), "--out", folder.resolve("out"));
  }

  private void assertMetered(Eacc.Result result) throws IOException {
    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(Samples.rows(folder.resolve("out/report/energy.csv")))
        .filteredOn(row -> "r1".equals(row.get("device")))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row).containsEntry("energy_basis", "metered");
              assertThat(Double.parseDouble(row.get("energy_j")))
                  .isCloseTo(0.35, withinPercentage(1));
            });
  }

  @Test
  void aColumnWithoutAUnitIsRefusedBeforeAnyTrialAndTheNamedKeyMendsIt() throws IOException {
    String meter = "gauge: {voltage: 3.5 V}, meter: {command: '" + MILLIAMPERES + "'";

    Eacc.Result refused = run(meter + "}");

    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("The meter of r1", "\"columns: {current-mA: 1}\"");
    assertThat(folder.resolve("out/trials/c000-s1")).doesNotExist();
    assertMetered(run(meter + ", columns: {current-mA: 1}}"));
  }

  @Test
  void doctorFailsAMeterThatRunWouldRefuse() throws IOException {
    String meter = "gauge: {voltage: 3.5 V}, meter: {command: '" + MILLIAMPERES + "', columns: ";

    Eacc.Result wrong = Samples.eacc("doctor", experiment(meter + "{current-A: 1}}"));
    Eacc.Result right = Samples.eacc("doctor", experiment(meter + "{current-A: 1}, limit: 400 W}"));

    assertThat(wrong.exitCode()).isEqualTo(3);
    assertThat(wrong.out()).contains("FAIL  r1: its meter shows 350 W", "\"limit\"");
    assertThat(right.out()).contains("ok    r1: its meter prints plausible readings");
    assertThat(right.err()).contains("meter of r1, on this computer: echo current");
  }

  @Test
  void theManualsIna219RecipeSetsTheShuntBeforeItReads() throws IOException {
    Files.writeString(folder.resolve("power1_input"), "350000\n");
    String recipe =
        Files.readAllLines(Path.of("../docs/energy.md")).stream()
            .filter(line -> line.startsWith("cd /sys/class/hwmon/"))
            .findFirst()
            .orElseThrow();

    assertMetered(run("meter: '" + recipe.replaceFirst("/sys\\S+", ".") + "'"));

    assertThat(folder.resolve("shunt_resistor")).hasContent("100000");
  }

  @Test
  void theMonsoonScriptMetersEveryTrialAndLeavesTheMonitorStopped() throws IOException {
    Programs.require("python3");
    // As after a program that was killed.
    Path sampling = Files.createFile(folder.resolve("sampling"));

    assertMetered(run("meter: \"" + MONSOON + "\""));

    assertThat(Files.readAllLines(folder.resolve("starts"))).hasSize(3);
    assertThat(sampling).doesNotExist();
  }

  @Test
  void aMonsoonThatIsNotThereIsNamedBeforeAnyTrial() throws IOException {
    Programs.require("python3");

    Eacc.Result result = run("meter: \"" + MONSOON + " --serial 7\"");

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("no Monsoon was found");
  }
}
