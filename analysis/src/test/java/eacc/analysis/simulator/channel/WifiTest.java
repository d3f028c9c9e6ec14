package eacc.analysis.simulator.channel;

import static eacc.analysis.simulator.channel.Trio.HELPER_TO_RECEIVER;
import static eacc.analysis.simulator.channel.Trio.TO_HELPER;
import static eacc.analysis.simulator.channel.Trio.TO_RECEIVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Background;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Queues;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A channel of 1,000,000 bytes a second. */
class WifiTest {

  private static final int PLENTY = 100_000_000;

  private static Channel channel(Queues queues, double helperMbps, Background background) {
    return channel(8, queues, helperMbps, background);
  }

  private static Channel channel(
      double mbps, Queues queues, double helperMbps, Background background) {
    Network network =
        Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(mbps)).withWifi(queues, background);
    return Trio.channel(network, SourceLink.UNCAPPED, Rate.ofMbps(helperMbps));
  }

  private static double[] carry(Channel channel, long toMicros) {
    double[] bytes = new double[3];
    channel.advance(toMicros, (link, count) -> bytes[link] += count);
    return bytes;
  }

  @Test
  void aWindowThatIsHalfUsedGrowsInSlowStartAndNotAfterALoss() {
    CongestionWindow window = CongestionWindow.cubic(1, 256);
    window.acknowledged(2, 4, false, 0);
    assertThat(window.frames()).isEqualTo(10);
    window.acknowledged(2, 6, false, 0);
    assertThat(window.frames()).isEqualTo(12);

    window.lost(0, 0);
    double afterLoss = window.frames();
    window.acknowledged(2, 6, false, 0);
    assertThat(window.frames()).isEqualTo(afterLoss).isLessThan(12);
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "PER_STATION"})
  void aFarStationDragsANearOneDownToItsOwnRate(Queues queues) {
    Channel channel = channel(queues, 2, null);
    channel.offer(TO_RECEIVER, PLENTY);
    channel.offer(TO_HELPER, PLENTY);

    double[] bytes = carry(channel, 100_000_000);
    assertThat(bytes[TO_RECEIVER]).isCloseTo(2e7, withinPercentage(3));
    assertThat(bytes[TO_HELPER]).isCloseTo(2e7, withinPercentage(3));
  }

  @ParameterizedTest
  @EnumSource
  void aLightLinkWaitsBehindADownloadOnlyInASharedQueue(Queues queues) {
    Channel channel = channel(queues, 8, null);
    channel.offer(TO_RECEIVER, PLENTY);
    carry(channel, 500_000);
    channel.offer(TO_HELPER, 1000);

    assertThat(carry(channel, 510_000)[TO_HELPER]).isEqualTo(queues == Queues.SHARED ? 0 : 1000);
  }

  @ParameterizedTest
  @EnumSource
  void anotherUserTakesItsRateOrIfGreedyHalfInTheLongRun(Queues queues) {
    Channel steady = channel(queues, 8, new Background(Rate.ofMbps(2)));
    Channel greedy = channel(queues, 8, Background.GREEDY);
    steady.offer(TO_RECEIVER, PLENTY);
    greedy.offer(TO_RECEIVER, PLENTY);
    carry(greedy, 60_000_000);

    assertThat(carry(steady, 10_000_000)[TO_RECEIVER]).isCloseTo(7.5e6, withinPercentage(3));
    assertThat(carry(greedy, 160_000_000)[TO_RECEIVER]).isCloseTo(5e7, withinPercentage(3));
  }

  @ParameterizedTest
  @EnumSource
  void aNewcomerIsSlowToGetItsHalfOnlyInASharedQueue(Queues queues) {
    Channel channel = channel(queues, 8, Background.GREEDY);
    channel.offer(TO_RECEIVER, PLENTY);

    double share = carry(channel, 10_000_000)[TO_RECEIVER] / 1e7;
    assertThat(share).isCloseTo(queues == Queues.SHARED ? 0.25 : 0.5, within(0.03));
  }

  @Test
  void aDownloadFillsItsQueueSlowlyAndThenSwingsBelowItsSize() {
    Channel channel = channel(Queues.SHARED, 8, null);
    channel.offer(TO_RECEIVER, PLENTY);
    DoubleSummaryStatistics later = new DoubleSummaryStatistics();

    assertThat(framesAhead(channel, 1_000_000)).isBetween(40.0, 80.0);
    for (long micros = 10_000_000; micros < 40_000_000; micros += 500_000) {
      later.accept(framesAhead(channel, micros));
    }
    assertThat(later.getMin()).isBetween(160.0, 200.0);
    assertThat(later.getMax()).isBetween(240.0, 275.0);
  }

  /** How many of the download's frames arrive before a byte that joins the queue at a time. */
  private static double framesAhead(Channel channel, long micros) {
    carry(channel, micros);
    channel.offer(TO_HELPER, 1);
    double ahead = 0;
    for (double[] bytes = new double[3]; bytes[TO_HELPER] == 0; ahead += bytes[TO_RECEIVER]) {
      bytes = carry(channel, micros += 1000);
    }
    return ahead / 1448;
  }

  @ParameterizedTest
  @EnumSource
  void aReportWaitsBehindItsSendersResultsOnlyInASharedQueue(Queues queues) {
    Channel channel = channel(queues, 8, null);
    channel.offer(HELPER_TO_RECEIVER, 100_000);
    carry(channel, 1000);
    channel.offerBack(TO_HELPER, 50, 0);
    long[] back = new long[3];
    Channel.Listener listener =
        new Channel.Listener() {
          @Override
          public void arrived(int link, long bytes) {}

          @Override
          public void returned(int link, long bytes) {
            back[link] += bytes;
          }
        };

    channel.advance(20_000, listener);
    assertThat(back[TO_HELPER]).isEqualTo(queues == Queues.SHARED ? 0 : 50);
    channel.advance(1_000_000, listener);
    assertThat(back).containsExactly(0, 50, 0);
  }

  @Test
  void aConnectionThatStandsInTheSharedQueueTwiceGetsLessThanHalfAsMuch() {
    Channel channel = channel(Queues.SHARED, 8, null);
    channel.offer(TO_RECEIVER, PLENTY);
    channel.offer(HELPER_TO_RECEIVER, PLENTY);
    carry(channel, 2_000_000);

    // Its data waits at the owner, and then its acknowledgements do. Its window grows slower too.
    double[] bytes = carry(channel, 20_000_000);
    assertThat(bytes[HELPER_TO_RECEIVER] / bytes[TO_RECEIVER]).isBetween(0.15, 0.35);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5, 24, 25, 100, 400, 1000, 5000})
  void aLoneDownloadGetsTheChannelsRate(double mbps) {
    Channel channel = channel(mbps, Queues.PER_STATION, mbps, null);
    channel.offer(TO_RECEIVER, 1L << 50);
    long micros = Math.round(2e9 / mbps);

    assertThat(8 * carry(channel, micros)[TO_RECEIVER] / micros)
        .isCloseTo(mbps, withinPercentage(0.2));
  }

  /**
   * Taking turns, the near one sends 42 frames in 1.2 ms and the far one 3 in 5.8 ms. Sharing
   * airtime, each gets half of its own rate.
   */
  @ParameterizedTest
  @CsvSource({"PER_STATION, 69.4, 4.96", "AIRTIME_FAIR, 200, 3"})
  void aTurnIsSizedByItsStationsOwnRate(Queues queues, double nearMbps, double farMbps) {
    Channel channel = channel(400, queues, 6, null);
    channel.offer(TO_RECEIVER, 1L << 40);
    channel.offer(TO_HELPER, 1L << 40);

    double[] bytes = carry(channel, 8_000_000);
    assertThat(bytes[TO_RECEIVER] / 1e6).isCloseTo(nearMbps, withinPercentage(4));
    assertThat(bytes[TO_HELPER] / 1e6).isCloseTo(farMbps, withinPercentage(4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 400, 5000})
  void aLoneReportTakesAWholeTurnAtAnyRate(double mbps) {
    Channel channel = channel(mbps, Queues.PER_STATION, mbps, null);
    channel.offerBack(TO_RECEIVER, 10, 0);
    carry(channel, 0);

    assertThat(channel.nextMicros()).isBetween(170L, 200L);
  }

  @Property(seed = "2", tries = 30)
  void whatArrivesDoesNotDependOnHowOftenTheChannelIsAdvanced(
      @ForAll long seed, @ForAll Queues queues) {
    Random random = new Random(seed);
    double mbps = 1 + random.nextInt(300);
    Channel often = channel(mbps, queues, mbps / 3, Background.GREEDY);
    Channel once = channel(mbps, queues, mbps / 3, Background.GREEDY);
    for (int link = 0; link < 3; link++) {
      often.offer(link, PLENTY);
      once.offer(link, PLENTY);
    }
    double[] bytes = new double[3];
    long now = 0;
    while (now < 1_000_000) {
      now += random.nextInt(3000);
      often.advance(now, (link, count) -> bytes[link] += count);
    }

    assertThat(bytes).isEqualTo(carry(once, now));
  }

  @Test
  void manySmallWritesTakeMoreAirtimeThanFewLargeOnes() {
    assertThat(leftBesideWritesOf(200)).isLessThan(0.7 * leftBesideWritesOf(20_000));
  }

  /** What a download gets while the helper is sent 100,000 bytes a second. */
  private static double leftBesideWritesOf(int bytes) {
    Channel channel = channel(Queues.PER_STATION, 8, null);
    channel.offer(TO_RECEIVER, PLENTY);
    double left = 0;
    for (long now = 10L * bytes; now <= 2_000_000; now += 10L * bytes) {
      channel.offer(TO_HELPER, bytes);
      left += carry(channel, now)[TO_RECEIVER];
    }
    return left;
  }

  @Property(seed = "1", tries = 50)
  void everyByteArrivesOnceAndNoSoonerThanItsAirtimeAllows(
      @ForAll long seed, @ForAll Queues queues) {
    Random random = new Random(seed);
    Channel channel = channel(queues, 4, null);
    double[] costs = {1, 2, 3};
    double[] offered = new double[3];
    double[] arrived = new double[3];
    long now = 0;
    for (int step = 0; step < 200; step++) {
      int link = random.nextInt(3);
      int bytes = random.nextInt(9000);
      channel.offer(link, bytes);
      offered[link] += bytes;
      now += 1 + random.nextInt(9000);
      channel.advance(now, (to, count) -> arrived[to] += count);
      double airtime = costs[0] * arrived[0] + costs[1] * arrived[1] + costs[2] * arrived[2];
      // A frame that has begun is carried whole, and its acknowledgement follows it.
      assertThat(airtime).isLessThanOrEqualTo(now + 1.5 * 2 * 1448);
    }
    channel.advance(now + 60_000_000, (to, count) -> arrived[to] += count);

    assertThat(arrived).isEqualTo(offered);
  }
}
