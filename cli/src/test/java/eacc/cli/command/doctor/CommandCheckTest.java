package eacc.cli.command.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandCheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          ./read-meter --channel 1 2>&1 # ./read-meter
          PORT=/dev/ttyUSB0 python3 -u meter.py # python3
          echo 'a; b | c' | perfetto -c - | cat # echo perfetto cat
          echo uW; while cat power1_input; do sleep 0.02; done # echo cat sleep done
          "$HOME/meter" && ~/other # ``
          """)
  void onlyProgramsThatAreNamedOutrightAreLookedFor(String command, String programs) {
    assertThat(String.join(" ", CommandCheck.programs(command))).isEqualTo(programs);
  }
}
