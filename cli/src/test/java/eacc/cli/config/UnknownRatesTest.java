package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnknownRatesTest {
  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compute: 3 Mbps | battery: 90%                          | 7: compute in device h2
          compute: 3 Mbps | compute: none                         | 7: compute in device h2
          compute: 3 Mbps | compute: {linear: 3 Mbps}             | 7: compute in device h2
          compute: 3 Mbps | measured: {compute: {linear: 3 Mbps}} | 7: compute in device h2
          receiver, compute: 1.5 Mbps | receiver, link: none      | 5: compute in device r1
          rate: 20 Mbps   | delay: 1 ms                           | 2: rate in network
          wifi-direct     | cellular                              | 5: link in device r1
          """)
  void onlyASimulationIsRefusedForAnUnknownRate(String known, String unknown, String key) {
    desk.write("lab.yaml", Desk.LAB.replace(known, unknown));
    assertThat(desk.refusal(() -> desk.read("", Overrides.SIMULATE)))
        .startsWith("lab.yaml:" + key + ": a simulation needs");
    assertThat(desk.read("").conditions()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compute: 3 Mbps | measured: {compute: 3 Mbps} | seeds: 3
          compute: 3 Mbps | link: none                  | seeds: 3
          compute: 3 Mbps | battery: 90%                | helpers: 1
          compute: 3 Mbps | battery: 90%                | vary: {devices.h2.compute: [2 Mbps]}
          rate: 20 Mbps   | rate: none                  | seeds: 3
          rate: 20 Mbps   | measured: {rate: 20 Mbps}   | seeds: 3
          rate: 20 Mbps   | delay: 1 ms                 | vary: {network.rate: [none]}
          wifi-direct     | cellular, cell-rate: 9 Mbps | seeds: 3
          wifi-direct, rate: 20 Mbps | cellular, cell-rate: 9 Mbps | helpers: 0
          """)
  void aRateThatIsMeasuredStatedOrUnusedIsEnough(String set, String other, String experiment) {
    desk.write("lab.yaml", Desk.LAB.replace(set, other));
    assertThat(desk.read(experiment, Overrides.SIMULATE).conditions()).hasSize(1);
  }

  @Test
  void theRefusalNamesTheWorkloadsThatLackARate() {
    desk.write("lab.yaml", Desk.LAB.replace("compute: 3 Mbps", "compute: {linear: 3 Mbps}"));
    assertThat(desk.refusal(() -> desk.read("workload: [linear, decrypt]", Overrides.SIMULATE)))
        .contains("processing rate for decrypt;")
        .hasLineCount(1);
  }
}
