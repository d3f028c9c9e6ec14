package eacc.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.workload.RunningSums;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final long STEP_MICROS = 20_000;

  /** Paths that each deliver at a pace of their own, and are fed with a window. */
  private static final class Network implements Outlet {
    final FlowLayout layout;
    final Ledger ledger;
    final List<PathAccount> accounts = new ArrayList<>();
    final double[] paces;
    final double[] due;
    final long[] next;
    final long[] delivered;
    final List<ArrayDeque<Long>> underWay = new ArrayList<>();
    final BitSet arrived = new BitSet();
    int window = 2;

    Network(FlowLayout layout, double... paces) {
      this.paces = paces;
      this.layout = layout;
      due = new double[paces.length];
      next = new long[paces.length];
      delivered = new long[paces.length];
      for (int path = 0; path < paces.length; path++) {
        accounts.add(new PathAccount(path, 0, path == 0, path));
        underWay.add(new ArrayDeque<>());
      }
      ledger = new Ledger(layout, accounts, false);
    }

    void step() {
      ledger.elapse(STEP_MICROS);
      for (int path = 0; path < paces.length; path++) {
        ArrayDeque<Long> queue = underWay.get(path);
        for (due[path] += paces[path]; due[path] >= 1; due[path]--) {
          if (!queue.isEmpty()) {
            arrived.set(queue.remove().intValue());
            delivered[path]++;
            ledger.acknowledge(accounts.get(path), 1);
          }
        }
        ledger.admit(window - ledger.waiting(), 0);
        int sent = 1;
        while (paces[path] > 0 && queue.size() < window && ledger.waiting() > 0 && sent > 0) {
          sent = ledger.send(accounts.get(path), window - queue.size(), this, 0);
        }
      }
    }

    @Override
    public void send(int to, int lane, long first, int count, long stamp) {
      assertThat(first == next[to] || layout.unitStart(first) == first).isTrue();
      next[to] = first + count;
      LongStream.range(first, first + count).forEach(underWay.get(to)::add);
    }

    @Override
    public void sendMessage(int to, PolicyMessage message) {}

    @Override
    public void chargeOwner(long bytes) {}

    @Override
    public long held(int to) {
      return 0;
    }

    @Override
    public void leave(boolean abruptly) {}
  }

  private static FlowLayout units(long seed, boolean endless) throws IOException {
    return new UnitLayout(new RunningSums(100, 10).generate(seed), 100, endless);
  }

  @Test
  void takingBackQueuesTheNewestPacketsOnceAndLeavesThemOutstanding() {
    Network paths = new Network(new FlowLayout.Even(10, 1), 1, 1);
    PathAccount slow = paths.accounts.get(0);
    paths.ledger.admit(10, 0);
    paths.ledger.send(slow, 10, paths, 0);
    paths.ledger.acknowledge(slow, 2);

    assertThat(paths.ledger.takeBack(slow, 3)).isEqualTo(3);
    paths.ledger.send(paths.accounts.get(1), 10, paths, 0);
    assertThat(paths.underWay.get(1)).containsExactly(7L, 8L, 9L);
    assertThat(slow.sendTimes.size()).isEqualTo(8);
    paths.ledger.acknowledge(slow, 1);
    assertThat(paths.ledger.takeBack(slow, Long.MAX_VALUE)).isEqualTo(4);
    assertThat(paths.ledger.takeBack(slow, Long.MAX_VALUE)).isZero();
  }

  @Property(seed = "4", tries = 100)
  void whateverIsTakenBackEveryPacketArrivesAndNothingStaysAssigned(
      @ForAll long seed, @ForAll boolean inUnits) throws IOException {
    Random random = new Random(seed);
    Network paths =
        new Network(inUnits ? units(seed, false) : new FlowLayout.Even(300, 1), 1, 3, 2);
    paths.window = 1 + random.nextInt(40);
    int death = random.nextInt(50);
    for (int step = 0; step < 1000; step++) {
      PathAccount victim = paths.accounts.get(random.nextInt(3));
      if (step < 60) {
        long assigned = victim.assigned;
        int wanted = random.nextInt(10);
        assertThat(paths.ledger.takeBack(victim, wanted))
            .isBetween(Math.min(wanted, assigned), assigned);
      }
      if (step == death) {
        paths.paces[0] = 0;
        paths.ledger.takeBack(paths.accounts.get(0), Long.MAX_VALUE);
      }
      paths.step();
    }
    assertThat(paths.arrived.nextClearBit(0))
        .isEqualTo(paths.layout.packets())
        .isEqualTo(paths.arrived.length());
    assertThat(paths.ledger.exhausted()).isTrue();
    assertThat(paths.accounts).allMatch(path -> path.assigned == 0 && path.ranges.isEmpty());
  }

  @Property(seed = "3", tries = 100)
  void everyPacketArrivesWithTheStartOfItsUnitWhicheverPathsDieOrCrawl(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Network paths =
        new Network(units(seed, false), random.nextDouble(), 0.02, 1, random.nextDouble());
    int death = random.nextInt(200);
    int packets = (int) paths.layout.packets();
    for (int step = 0; step < 3 * packets && paths.arrived.cardinality() < packets; step++) {
      if (step == death) {
        paths.paces[0] = 0;
        paths.ledger.takeBack(paths.accounts.get(0), Long.MAX_VALUE);
      }
      paths.step();
    }

    assertThat(paths.arrived.nextClearBit(0)).isEqualTo(packets);
    assertThat(paths.arrived.length()).isEqualTo(packets);
    assertThat(paths.ledger.exhausted()).isTrue();
  }

  @Test
  void theFirstUnitIsKeptForTheReceiverWhoeverAsksFirst() throws IOException {
    Network paths = new Network(units(1, true), 1, 1, 1);
    paths.ledger.admit(3, 0);
    for (int path = 2; path >= 0; path--) {
      assertThat(paths.ledger.send(paths.accounts.get(path), 1, paths, 0)).isOne();
      assertThat(paths.underWay.get(path).contains(0L)).isEqualTo(path == 0);
    }
  }

  @Test
  void aPathATenthAsFastAddsItsShareAndSeldomHoldsUpTheOrder() throws IOException {
    Network paths = new Network(units(1, true), 1, 0.1);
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
