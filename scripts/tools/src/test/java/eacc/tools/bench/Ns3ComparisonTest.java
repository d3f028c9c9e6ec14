package eacc.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Network;
import eacc.cli.network.lab.Ns3;
import eacc.testing.Programs;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator against ns-3. Both run in simulated time, so a busy machine changes nothing. */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class Ns3ComparisonTest {
  @BeforeAll
  static void needsNs3() {
    Optional<String> missing = Ns3.missing();
    Programs.requireThat(missing.isEmpty(), missing.orElse(""));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void nearAndFarStationsGetWhatTheyGetInNs3(int messageMillis) throws IOException {
    Downloads downloads =
        new Downloads(
            20, Network.Queues.PER_STATION, Duration.ofMillis(messageMillis), List.of(5, 5, 1));

    assertThat(new Ns3Comparison(Duration.ofSeconds(4)).compare(downloads, 1).stations())
        .hasSize(3)
        .allSatisfy(
            station ->
                assertThat(station.simulated()).isCloseTo(station.ns3(), withinPercentage(15)));
  }
}
