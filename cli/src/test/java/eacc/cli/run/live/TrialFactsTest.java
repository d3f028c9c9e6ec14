package eacc.cli.run.live;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.config.TestbedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialFactsTest {
  @TempDir Path folder;

  private String misplaced(String setting, Map<String, String> facts) throws IOException {
    Path file = folder.resolve("lab.yaml");
    Files.writeString(
        file,
        """
        name: lab
        network: {scenario: wifi-direct, join: form, owner: source, %s}
        devices:
          source: {role: source, adb: A}
          r1: {role: receiver, adb: B}
        """
            .formatted(setting));
    return Objects.toString(
        TrialFacts.misplaced(TestbedFile.read(file), Map.of("source", facts)), "");
  }

  @Test
  void aGroupOnAnotherBandOrChannelThanTheTestbedsIsNamed() throws IOException {
    Map<String, String> six = Map.of("band", "2.4 GHz", "channel", "6");

    assertThat(misplaced("band: 5 GHz", six))
        .startsWith("source: the group was on channel 6 (2.4 GHz)");
    assertThat(misplaced("channel: 11", six)).contains("channel 6");
    assertThat(misplaced("channel: 6", six)).isEmpty();
    assertThat(misplaced("band: 2.4 GHz", six)).isEmpty();
    assertThat(misplaced("band: 5 GHz", Map.of())).isEmpty();
  }
}
