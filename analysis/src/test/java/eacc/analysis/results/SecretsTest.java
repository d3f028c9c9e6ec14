package eacc.analysis.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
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
