package eacc.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class StructuresTest {
  @Property(seed = "2", tries = 200)
  void aRangeSetCountsEachNumberOnce(@ForAll long seed) {
    Random random = new Random(seed);
    RangeSet set = new RangeSet();
    BitSet model = new BitSet();
    for (int i = 0; i < 100; i++) {
      int from = random.nextInt(400);
      int to = from + 1 + random.nextInt(12);
      int before = model.cardinality();
      model.set(from, to);
      assertThat(set.add(from, to)).isEqualTo(model.cardinality() - before);
    }
  }

  @Property(seed = "3", tries = 100)
  void aRunQueueKeepsEveryPacketInOrderWithItsTimeAndTag(@ForAll long seed) {
    Random random = new Random(seed);
    RunQueue queue = new RunQueue();
    RunQueue moved = new RunQueue();
    List<String> expected = new ArrayList<>();
    long next = 0;
    for (int i = 0; i < 60; i++) {
      int count = 1 + random.nextInt(5);
      int tag = random.nextInt(2);
      next += random.nextInt(2);
      queue.add(tag, next, count, i / 3);
      for (int packet = 0; packet < count; packet++) {
        expected.add(tag + " " + next++ + " " + i / 3);
      }
      queue.moveTo(moved, random.nextInt(5));
    }
    queue.moveTo(moved, Long.MAX_VALUE);

    List<String> actual = new ArrayList<>();
    for (; !moved.isEmpty(); moved.drop(1)) {
      actual.add(moved.tag() + " " + moved.first() + " " + moved.stamp());
    }
    assertThat(actual).isEqualTo(expected);
  }

  @Property(seed = "4", tries = 300)
  void aDelayIsLoggedWithinHalfAPercent(@ForAll @LongRange(max = 1L << 40) long micros) {
    DelayHistogram histogram = new DelayHistogram();
    histogram.add(micros, 3);
    List<LogEntry> log = new ArrayList<>();
    histogram.writeTo(log::add, LogEntry.DelayBin::new);

    assertThat(log).hasSize(1);
    LogEntry.DelayBin bin = (LogEntry.DelayBin) log.get(0);
    assertThat(bin.packets()).isEqualTo(3);
    assertThat(bin.micros()).isCloseTo(micros, withinPercentage(0.5));
  }
}
