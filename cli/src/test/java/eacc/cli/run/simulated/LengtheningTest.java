package eacc.cli.run.simulated;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LengtheningTest {
  @ParameterizedTest
  @CsvSource({"100ms, 256", "10ms, 64"})
  void aTrialIsNotLengthenedPastAMillionSamples(String period, int longest, @TempDir Path folder)
      throws IOException {
    String experiment =
        """
        testbed: {devices: {source: {role: source}, r1: {role: receiver}}}
        policy: eacc
        duration: 100s
        parameters: {sample-period: %s}
        """
            .formatted(period);
    Path file = Files.writeString(folder.resolve("e.yaml"), experiment);
    Condition usual = ExperimentFile.read(file, Overrides.NONE).conditions().get(0);

    assertThat(Lengthening.withinTheSamples(usual)).isEqualTo(longest);
  }
}
