package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Parts;
import eacc.analysis.results.OnChange;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentRunTest {
  private static final String PHONES =
      """
      testbed:
        network: {NETWORK}
        devices:
          source: {role: source, adb: A}
          r1: {role: receiver, adb: B, DEVICE}
      """;

  @TempDir private Path folder;

  @Test
  void figuresAreRealOnlyWithoutEmulatorsPacingOrShaping() throws IOException {
    assertThat(kind("join: form", "battery: 30%", "", false)).isEqualTo(Kind.REAL);
    assertThat(kind("join: form, rate: 20 Mbps", "", "", false)).isEqualTo(Kind.REAL);
    assertThat(kind("join: relay", "", "", false)).isEqualTo(Kind.REAL);

    assertThat(kind("join: relay", "", "", true)).isEqualTo(Kind.EMULATED);
    assertThat(kind("join: relay, rate: 20 Mbps", "", "", false)).isEqualTo(Kind.EMULATED);
    assertThat(kind("join: form", "compute: 1 Mbps", "", false)).isEqualTo(Kind.EMULATED);
    assertThat(kind("join: form", "", "events: [{at: 1s, device: r1, compute: 1 Mbps}]", false))
        .isEqualTo(Kind.EMULATED);
  }

  @Test
  void aDiskWithoutRoomForAKeptFileIsFoundBeforeAnyDeviceStarts() throws IOException {
    Experiment read = Samples.read(folder, Samples.trio("1 Mbps", "80%"));
    Condition c = read.conditions().get(0);
    InputFile vast = new InputFile("vast", 2 * folder.toFile().getTotalSpace(), null);
    Condition condition =
        Parts.condition(
            c.policy(),
            c.workload(),
            c.varied(),
            c.testbed(),
            c.duration(),
            c.warmup(),
            c.parameters(),
            null,
            Map.of("r1", vast),
            c.events());
    Experiment experiment =
        read.with(read.seeds(), List.of(condition))
            .with(Experiment::keepFiles, true)
            .with(Experiment::retries, 0);
    RunSettings settings =
        new RunSettings(false, null, Duration.ZERO, "test", OnChange.REFUSE, null);
    PrintWriter err = new PrintWriter(Writer.nullWriter());

    try (ExperimentRun run =
        ExperimentRun.open(experiment, null, folder.resolve("out"), settings, err)) {
      assertThatThrownBy(run::complete)
          .isInstanceOf(UnavailableException.class)
          .hasMessageContaining("the disk is full")
          .hasMessageContaining("same command");
      assertThat(run.begun()).isFalse();
    }
  }

  private Kind kind(String network, String device, String more, boolean emulator)
      throws IOException {
    String yaml = PHONES.replace("NETWORK", network).replace("DEVICE", device) + more;
    return ExperimentRun.kind(
        Samples.read(folder, yaml),
        Map.of("r1", new DeviceInfo("m", "s", "b", emulator, null, null)));
  }
}
