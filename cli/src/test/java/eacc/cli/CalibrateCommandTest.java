package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.cli.config.TestbedFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class CalibrateCommandTest {
  private static final String LAB =
      """
      name: lab
      network: {rate: 6 Mbps}
      devices:
        source: {role: source}
        r1: {role: receiver, compute: 1.5 Mbps}
        h1: {role: helper, compute: 4 Mbps, link: 2 Mbps}
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("lab.yaml"), LAB);
    Files.writeString(folder.resolve("mine.yaml"), LAB);
  }

  @Test
  void recoversTheSetRatesOfVirtualDevices() throws IOException {
    Path file = folder.resolve("twin.yaml");
    Eacc.Result result =
        Eacc.run(folder, "calibrate", "lab.yaml", "--out", "twin.yaml", "--workload", "linear");

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(result.out()).contains("(emulated)", "Twin: twin.yaml");
    Testbed twin = TestbedFile.read(file);
    assertRate(twin.network().rate(), 6);
    assertRate(twin.device("r1").compute().forWorkload("linear"), 1.5);
    assertRate(twin.device("h1").compute().forWorkload("linear"), 4);
    assertRate(twin.device("h1").link().rate(), 2);
  }

  @Test
  void replacesItsOwnTwinButNotOneThatWasEdited() throws IOException {
    String[] command = {
      "calibrate", "lab.yaml", "--out=twin.yaml", "--workload=linear", "--duration=500ms"
    };
    assertThat(Eacc.run(folder, command).exitCode()).isZero();
    assertThat(Eacc.run(folder, command).exitCode()).isZero();
    Path twin = folder.resolve("twin.yaml");
    String edited = Files.readString(twin).replace("name: ", "name: my-");
    Files.writeString(twin, edited);

    assertThat(Eacc.run(folder, command).err()).contains("did not write it as it is now");
    assertThat(twin).hasContent(edited);
  }

  @ParameterizedTest
  @CsvSource({
    "lab.yaml, --workload=linear, is the testbed itself",
    "mine.yaml, --workload=linear, calibrate did not write it",
    "missing/twin.yaml, --workload=linear, its folder is missing",
    "., --workload=linear, cannot be written",
    "twin.yaml, --workload=cubic, \"cubic\" is unknown",
    "twin.yaml, --duration=3, --duration:"
  })
  void refusesBadOptionsBeforeMeasuring(String out, String option, String message) {
    StringWriter err = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setErr(new PrintWriter(err, true))
            .execute(
                "calibrate",
                folder.resolve("lab.yaml").toString(),
                "--out=" + folder.resolve(out),
                option);

    assertThat(exitCode).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("Measuring");
    assertThat(folder.resolve("lab.yaml")).hasContent(LAB);
    assertThat(folder.resolve("mine.yaml")).hasContent(LAB);
  }

  private static void assertRate(Rate rate, double mbps) {
    assertThat(rate.mbps()).isCloseTo(mbps, withinPercentage(10));
  }
}
