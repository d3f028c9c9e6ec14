package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.cli.config.keys.ExperimentKeys;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MangledValuesTest {
  private static final String[] NUMBERS =
      "0|1|5|36|2.4|0.5|1,5|1,500|1 000|1e3|1e-99|9e99|-1|+2|.|1..3|999999999999999999999|８|²|"
          .split("\\|", -1);
  private static final String[] UNITS =
      "|||Mbps|kB/s|MiB|s|ms|min 3 s|%|B|KiB|mAh|W|nJ/bit|V|°F|GHz|packets|greedy|none|-|,|$1\\"
          .split("\\|", -1);

  private static Stream<Setting<?>> settings(Section section) {
    return section.settings().stream()
        .flatMap(
            s ->
                Stream.concat(
                    Stream.of(s), s.inner() == null ? Stream.empty() : settings(s.inner())));
  }

  @Test
  void everySettingRefusesWithARemedyOrHasOneSpellingThatReadsBack() {
    Random random = new Random(3);
    settings(ExperimentKeys.SECTION).forEach(setting -> mangle(setting, random));
  }

  private static void mangle(Setting<?> setting, Random random) {
    for (int i = 0; i < 500; i++) {
      StringBuilder typed = new StringBuilder(NUMBERS[random.nextInt(NUMBERS.length)]);
      typed.append(random.nextBoolean() ? " " : "").append(UNITS[random.nextInt(UNITS.length)]);
      if (random.nextInt(4) == 0) {
        typed.insert(
            random.nextInt(typed.length() + 1),
            (char) random.nextInt(random.nextBoolean() ? 0x80 : 0xFFFF));
      }
      String spelled;
      try {
        spelled = setting.form().respell(typed.toString());
      } catch (IllegalArgumentException e) {
        assertThat(e)
            .as("%s: %s", setting.key(), typed)
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageContaining("; ");
        continue;
      }
      assertThat(setting.form().respell(spelled))
          .as("%s: %s", setting.key(), typed)
          .isEqualTo(spelled);
    }
  }
}
