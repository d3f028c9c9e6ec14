package eacc.runner.policy.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DeviceEstimateTest {
  private final DeviceEstimate device = new DeviceEstimate(new int[] {1}, true, new Bursts(500));
  private long round;
  private long arrived;

  /** Sends so many packets in each tick. They all arrive at once, or else none does. */
  private void round(int perTick, boolean arrive) {
    long[] counts = new long[Adaptive.TICKS];
    for (int tick = 1; tick <= Adaptive.TICKS; tick++) {
      device.sent += perTick;
      device.endTick(round * Adaptive.TICKS + tick);
      arrived = arrive ? device.sent : arrived;
      counts[tick - 1] = arrived;
    }
    round++;
    device.heard(
        new Counters(round, counts, arrived, 0, 0, 0, 1, List.of()), round * Adaptive.ROUND_MICROS);
    device.read(round);
    device.link.measure();
  }

  @Property(seed = "1", tries = 100)
  void promptPacketsHaveNoDelayHoweverLongTheDeviceWasIdle(
      @ForAll @IntRange(min = 1, max = 400) int idleRounds) {
    round(2, true);
    for (int i = 0; i < idleRounds; i++) {
      round(0, true);
    }
    round(2, true);
    assertThat(device.leastDelay).isZero();
  }

  @Test
  void whatTcpHeldBackBehindALostFrameIsNotTakenForAFasterLink() {
    for (int i = 0; i < 10; i++) {
      round(40, i < 6);
    }
    round(40, true);
    assertThat(device.downloaded).isLessThanOrEqualTo(2000);
    assertThat(device.counted).isLessThanOrEqualTo(2000);
    round(40, true);
    assertThat(device.counted).isEqualTo(2000);
  }
}
