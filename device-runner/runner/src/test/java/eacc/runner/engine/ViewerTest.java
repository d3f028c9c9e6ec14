package eacc.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Known answers for the player, and for the delay in order. */
class ViewerTest {
  private static final long SECOND = 1_000_000;

  private static void arrive(Player player, int from, int to, long now) {
    for (int frame = from; frame < to; frame++) {
      player.arrive(frame, now);
    }
  }

  @Test
  void playingStartsWhenASecondIsThereInOrder() {
    Player player = new Player(10, 100, 0);
    arrive(player, 1, 50, SECOND);
    assertThat(player.playback(true, 2 * SECOND).startupMicros()).isNull();

    player.arrive(0, 3 * SECOND);
    assertThat(player.playback(true, 8 * SECOND))
        .isEqualTo(new LogEntry.Playback(50, 3 * SECOND, 0));
  }

  @Test
  void aStallLastsUntilASecondIsThereAgainOrTheTrialEnds() {
    Player player = new Player(10, Long.MAX_VALUE, 0);
    arrive(player, 0, 10, SECOND);
    arrive(player, 10, 19, 3 * SECOND);
    arrive(player, 19, 20, 5 * SECOND);

    // It plays from 1 s to 2 s, and from 5 s to 6 s.
    assertThat(player.playback(true, 10 * SECOND).stallMicros()).isEqualTo(7 * SECOND);
  }

  @Test
  void aClipShorterThanTheBufferPlaysAndItsEndIsNoStall() {
    Player player = new Player(10, 3, 0);
    arrive(player, 0, 3, SECOND);

    assertThat(player.playback(true, 9 * SECOND)).isEqualTo(new LogEntry.Playback(3, SECOND, 0));
  }

  @Test
  void aPacketIsInOrderOnceAllBeforeItHaveComeAndCountsEvenIfTheyNeverDo() {
    Delays delays = new Delays(0);
    delays.add(5, 3, 0, 0, 1_000);
    delays.add(0, 5, 0, 8, 50_000);
    delays.add(9, 2, 0, 8, 60_000);
    List<LogEntry> log = new ArrayList<>();
    delays.writeTo(log::add, true, 200_000);

    List<LogEntry.OrderedDelayBin> bins =
        log.stream()
            .filter(LogEntry.OrderedDelayBin.class::isInstance)
            .map(LogEntry.OrderedDelayBin.class::cast)
            .toList();
    assertThat(bins).extracting(LogEntry.OrderedDelayBin::packets).containsExactly(8L, 2L);
    assertThat(bins).extracting(LogEntry.OrderedDelayBin::cutOff).containsExactly(false, true);
    assertThat(bins.get(0).micros()).isCloseTo(50_000, withinPercentage(1));
    assertThat(bins.get(1).micros()).isCloseTo(200_000, withinPercentage(1));
    assertThat(log).filteredOn(LogEntry.DelayBin.class::isInstance).hasSize(3);
  }
}
