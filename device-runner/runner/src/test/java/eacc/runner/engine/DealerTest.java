package eacc.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DealerTest {
  private static final int PACKETS = 200;

  @Test
  void agreesWithASetOfSinglePackets() {
    Random random = new Random(1);
    PathAccount path = new PathAccount(1, 0, true, 1);
    Dealer dealer = new Dealer(PACKETS);
    BitSet had = new BitSet();
    for (int step = 0; step < 5_000; step++) {
      int first = random.nextInt(PACKETS);
      int limit = 1 + random.nextInt(30);
      int change = had.get(first) ? had.nextClearBit(first) : had.nextSetBit(first);
      int end = Math.min(first + limit, change < 0 ? PACKETS : change);

      assertThat(dealer.choose(path)).isEqualTo(had.nextClearBit(0));
      assertThat(dealer.accepts(path, first)).isEqualTo(!had.get(first));
      assertThat(dealer.end(first, limit)).isEqualTo(end);

      if (had.get(first) && random.nextInt(4) > 0) {
        dealer.free(first, end);
        had.clear(first, end);
      } else {
        dealer.claim(first, Math.min(first + limit, PACKETS));
        had.set(first, Math.min(first + limit, PACKETS));
      }
    }
  }
}
