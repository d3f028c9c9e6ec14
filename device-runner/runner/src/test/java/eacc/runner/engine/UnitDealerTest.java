package eacc.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.workload.RunningSums;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class UnitDealerTest {
  private static final long STEP_MICROS = 20_000;

  /** Paths that each deliver at a pace of their own, fed with a window of two packets. */
  private static final class Paths {
    final UnitLayout layout;
    final FlowQueue supply;
    final UnitDealer dealer;
    final double[] paces;
    final double[] due;
    final long[] next;
    final long[] delivered;
    final List<ArrayDeque<Long>> underWay = new ArrayList<>();
    final BitSet arrived = new BitSet();

    Paths(long seed, boolean endless, double... paces) throws IOException {
      this.paces = paces;
      layout = new UnitLayout(new RunningSums(100, 10).generate(seed), 100);
      supply = new FlowQueue(endless ? Long.MAX_VALUE : layout.totals().packets());
      dealer = new UnitDealer(layout, supply);
      due = new double[paces.length];
      next = new long[paces.length];
      delivered = new long[paces.length];
      for (int path = 0; path < paces.length; path++) {
        dealer.addPath(path, path == 0);
        underWay.add(new ArrayDeque<>());
      }
    }

    void step() {
      dealer.elapse(STEP_MICROS);
      for (int path = 0; path < paces.length; path++) {
        ArrayDeque<Long> queue = underWay.get(path);
        for (due[path] += paces[path]; due[path] >= 1; due[path]--) {
          if (!queue.isEmpty()) {
            arrived.set(queue.remove().intValue());
            delivered[path]++;
            dealer.acknowledged(path, 1);
          }
        }
        supply.admit(2 - supply.waiting(), 0);
        while (paces[path] > 0
            && queue.size() < 2
            && supply.waiting() > 0
            && dealer.available(path) > 0) {
          long packet = dealer.take(path, 1, 0);
          supply.sent(1);
          assertThat(packet == next[path] || startsUnit(packet)).isTrue();
          next[path] = packet + 1;
          queue.add(packet);
        }
      }
    }

    boolean startsUnit(long packet) {
      long first = packet - packet % layout.totals().packets();
      while (first < packet) {
        first = layout.unitEnd(first);
      }
      return first == packet;
    }
  }

  @Property(seed = "3", tries = 100)
  void everyPacketArrivesWithTheStartOfItsUnitWhicheverPathsDieOrCrawl(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Paths paths = new Paths(seed, false, random.nextDouble(), 0.02, 1, random.nextDouble());
    int death = random.nextInt(200);
    int packets = (int) paths.layout.totals().packets();
    for (int step = 0; step < 3 * packets && paths.arrived.cardinality() < packets; step++) {
      if (step == death) {
        paths.paces[0] = 0;
        paths.dealer.takeBack(0);
      }
      paths.step();
    }

    assertThat(paths.arrived.nextClearBit(0)).isEqualTo(packets);
    assertThat(paths.arrived.length()).isEqualTo(packets);
    assertThat(paths.supply.exhausted()).isTrue();
  }

  @Test
  void theFirstUnitIsKeptForTheReceiverWhoeverAsksFirst() throws IOException {
    UnitDealer dealer = new Paths(1, true, 1, 1, 1).dealer;
    for (int path = 2; path >= 0; path--) {
      assertThat(dealer.available(path)).isPositive();
      assertThat(dealer.take(path, 1, 0) == 0).isEqualTo(path == 0);
    }
  }

  @Test
  void aPathATenthAsFastAddsItsShareAndSeldomHoldsUpTheOrder() throws IOException {
    Paths paths = new Paths(1, true, 1, 0.1);
    long behind = 0;
    for (int step = 0; step < 20_000; step++) {
      paths.step();
      behind += Math.max(0, paths.delivered[0] - paths.arrived.nextClearBit(0));
    }

    assertThat(paths.arrived.cardinality()).isGreaterThan(21_600);
    // The fast path alone would have this far in order; the slow one must not set that back.
    assertThat(behind / 20_000.0).isLessThan(5);
  }
}
