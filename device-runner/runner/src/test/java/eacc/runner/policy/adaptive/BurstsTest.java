package eacc.runner.policy.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BurstsTest {
  @Test
  void burstsOfTheDefaultPacketsFillTwoFourAndSixFrames() {
    Bursts bursts = new Bursts(500);
    assertThat(new long[] {bursts.roundUp(1), bursts.roundUp(6), bursts.roundUp(17)})
        .containsExactly(5, 11, 17);
    assertThat(new long[] {bursts.roundDown(4), bursts.roundDown(10), bursts.roundDown(17)})
        .containsExactly(0, 5, 17);
  }

  @Property(seed = "1")
  void roundingGoesTheRightWayAndByLessThanTwoFrames(
      @ForAll @IntRange(min = 1, max = 70_000) int packetBytes,
      @ForAll @IntRange(max = 100_000) int packets) {
    Bursts bursts = new Bursts(packetBytes);
    long most = 2L * 1448 / packetBytes;
    assertThat(bursts.roundUp(packets) - packets).isBetween(0L, most);
    assertThat(packets - bursts.roundDown(packets)).isBetween(0L, most);
    assertThat(bursts.roundDown(bursts.roundUp(packets))).isEqualTo(bursts.roundUp(packets));
  }

  @Property(seed = "2")
  void aRoundsBurstsCoverItExactly(@ForAll @IntRange(max = 100) int packetsPerTick) {
    int ticks = 0;
    for (int tick = 0; tick < Adaptive.TICKS; tick++) {
      ticks += new Bursts(500).ticksCovered(tick, packetsPerTick);
    }
    assertThat(ticks).isEqualTo(Adaptive.TICKS);
  }
}
