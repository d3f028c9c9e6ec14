package eacc.analysis.simulator.bench;

import static eacc.analysis.simulator.bench.SmallGroups.device;
import static eacc.analysis.simulator.bench.SmallGroups.simulate;
import static eacc.analysis.simulator.bench.SmallGroups.testbed;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code eacc-adaptive} and the baseline beside another user's download, simulated. */
@Tag("slow")
class OtherDownloadTest {
  private static final String ADAPTIVE = "eacc-adaptive";

  @ParameterizedTest
  @CsvSource({"400", "8", "2"})
  void neitherItNorTheBaselineYieldsToAnotherStationsDownload(double mbps) {
    Device[] devices = {device("r1", mbps), device("h1", mbps), device("h2", mbps)};
    Testbed busy = testbed(Network.Queues.PER_STATION, Background.GREEDY, devices);
    Testbed quiet = testbed(Network.Queues.PER_STATION, null, devices);

    for (String policy : List.of("no-cooperation", ADAPTIVE)) {
      assertThat(simulate(policy, busy).mbps("r1"))
          .as(policy)
          .isGreaterThan(0.95 * Math.min(mbps, 10));
      assertThat(simulate(policy, quiet, Setups.download(6)).mbps("r1"))
          .as(policy)
          .isGreaterThan(0.95 * (Math.min(mbps, 10) + Math.min(mbps, 20)) / 2);
    }
  }

  /** There TCP takes minutes to even out its connections' shares. */
  @ParameterizedTest
  @CsvSource({"400", "8", "2"})
  void neitherYieldsToAnotherDownloadInASharedQueue(double mbps) {
    Device[] devices = {device("r1", mbps), device("h1", mbps), device("h2", mbps)};
    Testbed busy = testbed(Network.Queues.SHARED, Background.GREEDY, devices);
    Testbed quiet = testbed(Network.Queues.SHARED, null, devices);

    for (String policy : List.of("no-cooperation", ADAPTIVE)) {
      assertThat(meanOfSeeds(policy, busy, 400))
          .as(policy)
          .isGreaterThan(0.95 * Math.min(mbps, 10));
      assertThat(meanOfSeeds(policy, quiet, 10, Setups.download(6)))
          .as(policy)
          .isGreaterThan(0.95 * (Math.min(mbps, 10) + Math.min(mbps, 20)) / 2);
    }
  }

  private static double meanOfSeeds(String policy, Testbed testbed, int seconds, Event... events) {
    return meanOfSeeds(8, policy, testbed, seconds, events);
  }

  private static double meanOfSeeds(
      int seeds, String policy, Testbed testbed, int seconds, Event... events) {
    Condition condition = Setups.condition(policy, testbed, seconds, events);
    return LongStream.rangeClosed(1, seeds)
        .parallel()
        .mapToDouble(seed -> TrialLogs.simulate(condition, seed).meanMbps())
        .average()
        .orElseThrow();
  }

  /** Its queue delays their packets however few they send. TCP's losses make single seeds vary. */
  @Test
  void severalReceiversKeepTheirShareOfAQueueThatAnotherDownloadFills() {
    Device[] devices = {device("r1", 400), device("r2", 3), device("h1", 3)};
    Testbed busy = testbed(Network.Queues.SHARED, Background.GREEDY, devices);
    Testbed quiet = testbed(Network.Queues.SHARED, null, devices);

    assertThat(meanOfSeeds(128, ADAPTIVE, busy, 10))
        .isGreaterThan(0.97 * meanOfSeeds(128, "no-cooperation", busy, 10));
    assertThat(meanOfSeeds(ADAPTIVE, quiet, 10, Setups.download(4)))
        .isGreaterThan(0.85 * meanOfSeeds("no-cooperation", quiet, 10, Setups.download(4)));
  }

  @Test
  void aSlowReceiverKeepsItsHelpersWhenAnotherDownloadStarts() {
    Testbed testbed =
        testbed(Network.Queues.SHARED, null, device("r1", 2), device("h1", 2), device("h2", 2));
    assertThat(meanOfSeeds(ADAPTIVE, testbed, 40, Setups.download(4))).isGreaterThan(2 * 2);
  }
}
