package eacc.analysis.results;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Access;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.RateTrace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @Test
  void noSettingThatMayHoldASecretIsWrittenOut() throws IOException {
    Map<String, String> path = Map.of("key", "/home/secret/file");
    Access.Meter meter = Access.Meter.of("secret", "secret");
    for (Record settings :
        List.of(
            Access.VIRTUAL
                .with(Access::ssh, "secret")
                .with(Access::identity, "secret")
                .with(Access::knownHosts, "secret")
                .with(Access::java, "secret")
                .with(Access::meter, meter)
                .with(Access::capture, path),
            new InputFile("/home/secret/file", 1, null),
            RateTrace.of("/home/secret/file", new DeliveryTimes(new int[] {1})),
            Runs.condition("eacc", Runs.testbed("r1", 1), Map.of())
                .with(Condition::options, Map.of("command", "KEY=secret ./detect")),
            new Expectation("eacc", path, null, 1.0, null),
            Runs.condition("eacc", Runs.testbed("r1", 1), path).with(Condition::options, path))) {
      assertThat(Json.WITH_SECRETS.writeValueAsString(settings)).contains("secret");
      assertThat(Json.MAPPER.writeValueAsString(settings)).doesNotContain("secret");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cannot open /home/ada/lab/a.mp4: gone | cannot open X/a.mp4: gone",
        "in /Users/ada and after | in X and after",
        "/mnt/ada/a and /mnt/ada/b | X/a and X/b",
        "at file:/srv/ada/run.jar | at file:X/run.jar",
        "C:\\Users\\Ada Lovelace\\a.mp4 is gone | X\\a.mp4 is gone"
      })
  void anAbsolutePathKeepsOnlyItsLastName(String text, String expected) {
    String hidden = Secrets.withoutFolders(text);

    assertThat(hidden.replaceAll("\\[hidden-\\w{12}]", "X")).isEqualTo(expected);
    assertThat(Secrets.withoutFolders(hidden)).isEqualTo(hidden);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5 nJ/bit at 1/2/3",
        "traces/bus/1.txt",
        "../a/b/c",
        "/sys/class/power_supply/BAT0",
        "/data/local/tmp/eacc/runner.jar",
        "a / b / c"
      })
  void otherTextStaysAsItIs(String text) {
    assertThat(Secrets.withoutFolders(text)).isEqualTo(text);
  }
}
