package eacc.analysis.report.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TraceTest {
  @Test
  void aBoundedTotalOfADayEndsExactlyAndGivesTheSameCurve() {
    Trace whole = Trace.total();
    Trace bounded = Trace.boundedTotal();
    Random random = new Random(1);
    for (int i = 1; i <= 863_999; i++) {
      double amount = random.nextDouble() * (i < 400_000 ? 1 : 2);
      whole.accumulate(i / 10.0, amount);
      bounded.accumulate(i / 10.0, amount);
    }

    assertThat(bounded.end()).isEqualTo(whole.end());
    assertThat(bounded.last()).isEqualTo(whole.last());
    for (int from = 0; from < 86_000; from += 1000) {
      assertThat(bounded.slope(from, from + 1000))
          .isCloseTo(whole.slope(from, from + 1000), withinPercentage(0.2));
    }
  }
}
