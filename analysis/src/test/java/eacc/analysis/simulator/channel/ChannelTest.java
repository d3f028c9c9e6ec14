package eacc.analysis.simulator.channel;

import static eacc.analysis.simulator.channel.Trio.HELPER_TO_RECEIVER;
import static eacc.analysis.simulator.channel.Trio.TO_HELPER;
import static eacc.analysis.simulator.channel.Trio.TO_RECEIVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTest {

  private static Channel channel(
      Network.Scenario scenario, SourceLink receiverLink, int delayMillis, double availability) {
    Network network =
        Network.of(scenario, Rate.ofMbps(8))
            .with(Network::delay, Duration.ofMillis(delayMillis))
            .with(Network::availability, availability);
    return Trio.channel(network, receiverLink, null);
  }

  /** Advances in uneven steps, and returns what each link carried. */
  private static long[] carry(Channel channel, long fromMicros, long toMicros) {
    long[] bytes = new long[3];
    Random random = new Random(1);
    long now = fromMicros;
    while (now < toMicros) {
      now = Math.min(toMicros, now + 1 + random.nextInt(7000));
      channel.advance(now, (link, count) -> bytes[link] += count);
    }
    return bytes;
  }

  @ParameterizedTest
  @CsvSource({"WIFI_DIRECT, 1000000", "WIFI, 500000", "CELLULAR, 500000"})
  void aTransferBetweenTwoClientsTakesTwiceTheAirtime(Network.Scenario scenario, long micros) {
    Channel channel = channel(scenario, SourceLink.UNCAPPED, 0, 1);
    channel.offer(HELPER_TO_RECEIVER, 500_000);

    assertThat(carry(channel, 0, micros - 1)[HELPER_TO_RECEIVER])
        .isBetween(500_000L - 1448, 499_999L);
    assertThat(channel.nextMicros()).isEqualTo(micros);
  }

  @ParameterizedTest
  @CsvSource({"WIFI, 7500000", "CELLULAR, 0"})
  void aCappedLinkLeavesItsAirtimeToOthersAndCellularUsesNone(
      Network.Scenario scenario, long others) {
    Channel channel = channel(scenario, Parts.link(Rate.ofMbps(2)), 0, 1);
    channel.offer(TO_RECEIVER, 50_000_000);
    channel.offer(TO_HELPER, 50_000_000);
    long atOnce = carry(channel, 0, 1_000_000)[TO_HELPER];
    assertThat(atOnce == 50_000_000).isEqualTo(scenario == Network.Scenario.CELLULAR);

    long[] bytes = carry(channel, 1_000_000, 11_000_000);
    assertThat(bytes[TO_RECEIVER]).isCloseTo(2_500_000, within(2 * 1448L));
    assertThat(bytes[TO_HELPER]).isCloseTo(others, within(2 * 1448L));
  }

  @Test
  void idleAirtimeIsLostAndBytesArriveOnlyAfterTheDelay() {
    Channel channel = channel(Network.Scenario.WIFI, SourceLink.UNCAPPED, 50, 1);
    carry(channel, 0, 1_000_000);
    channel.offer(TO_RECEIVER, 5_000_000);

    assertThat(carry(channel, 1_000_000, 1_050_000)[TO_RECEIVER]).isZero();
    assertThat(carry(channel, 1_050_000, 2_050_000)[TO_RECEIVER]).isBetween(993_000L, 1_000_000L);
  }

  @Test
  void theChannelServesWhicheverLinkIsOn() {
    Channel channel = channel(Network.Scenario.WIFI, SourceLink.UNCAPPED, 0, 0.5);
    channel.offer(TO_RECEIVER, 1_000_000_000);
    channel.offer(TO_HELPER, 1_000_000_000);

    long[] bytes = carry(channel, 0, 200_000_000);
    // One of the two is ON for three quarters of the time, and neither has precedence.
    assertThat(bytes[TO_RECEIVER]).isCloseTo(75_000_000, withinPercentage(4));
    assertThat(bytes[TO_HELPER]).isCloseTo(75_000_000, withinPercentage(4));
  }
}
