package eacc.analysis.report.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected intervals were worked out apart from this code, with tabulated values of t. */
class StatisticsTest {
  private static final Map<Long, Double> FAST = Map.of(1L, 3.1, 2L, 2.7, 3L, 3.4, 4L, 2.9, 5L, 3.3);
  private static final Map<Long, Double> SLOW =
      Map.of(1L, 1.4, 2L, 1.6, 3L, 1.5, 4L, 1.2, 5L, 1.7, 6L, 99.0);

  @Test
  void anIntervalIsStudents() {
    assertThat(Estimate.of(List.of(1.0, 2.0, 3.0), v -> v).margin())
        .isCloseTo(4.302653 / Math.sqrt(3), within(1e-6));
    assertThat(Estimate.of(FAST.values(), v -> v).margin()).isCloseTo(0.355558, within(1e-6));
  }

  /** From SciPy's ttest_rel and ttest_ind, and from searching for where those tests reject. */
  @Test
  void testsAndRatiosAgreeWithSciPy() {
    Map<Long, Double> first = Map.of(1L, 3.1, 2L, 2.7, 3L, 3.6, 4L, 3.3, 5L, 2.9);
    Paired paired = Paired.of(first, Map.of(1L, 2.8, 2L, 2.6, 3L, 3.0, 4L, 3.1, 5L, 2.4));
    Estimate apart = Estimate.of(List.of(1.9, 2.6, 2.2, 3.0), v -> v);

    assertThat(paired.difference().pValue()).isCloseTo(0.02146063, within(1e-7));
    assertThat(paired.ratioEstimate().low()).isCloseTo(1.0295125, within(1e-6));
    assertThat(paired.ratioEstimate().high()).isCloseTo(1.2197681, within(1e-6));
    assertThat(paired.first().pValueAgainst(apart)).isCloseTo(0.05585275, within(1e-7));
    assertThat(paired.first().over(apart).low()).isCloseTo(0.9783686, within(1e-6));
    assertThat(paired.first().over(apart).high()).isCloseTo(1.7846177, within(1e-6));
  }

  @Test
  void holmRaisesEachPValueByTheTestsThatRemainAndKeepsTheirOrder() {
    assertThat(Holm.adjust(new double[] {0.04, Double.NaN, 0.005, 0.03, 0.01, 0.9}))
        .containsExactly(new double[] {0.09, Double.NaN, 0.025, 0.09, 0.04, 0.9}, within(1e-12));
  }

  @Test
  void aPercentileIsCutOffOnlyIfTheCutOffCountsCouldRaiseIt() {
    Histogram delays = new Histogram();
    delays.add(100, 90);
    delays.addCutOff(20, 10);

    assertThat(delays.censoredPercentile(50)).isEqualTo(new Censored(100, false));
    assertThat(delays.censoredPercentile(99)).isEqualTo(new Censored(100, true));
  }

  @Test
  void oneOrTwoValuesHaveAMeanButNoInterval() {
    assertThat(Estimate.of(List.of(1.0), v -> v).hasInterval()).isFalse();
    assertThat(Estimate.of(List.of(1.0, 2.0, Double.NaN), v -> v))
        .isEqualTo(new Estimate(2, 1.5, Double.NaN));
    assertThat(Paired.of(Map.of(1L, 2.0, 2L, 3.0), SLOW).ratioLow()).isNaN();
  }

  @Test
  void aComparisonUsesOnlyTheSeedsThatBothHave() {
    Paired paired = Paired.of(FAST, SLOW);

    assertThat(paired.difference().count()).isEqualTo(5);
    assertThat(paired.difference().mean()).isCloseTo(1.6, within(1e-9));
    assertThat(paired.difference().margin()).isCloseTo(0.372499, within(1e-6));
    assertThat(paired.ratioLow()).isCloseTo(1.760886, within(1e-6));
    assertThat(paired.ratioHigh()).isCloseTo(2.491610, within(1e-6));
  }

  @Test
  void aRatioToWhatMayBeZeroHasNoInterval() {
    assertThat(Paired.of(FAST, Map.of(1L, 0.0, 2L, 0.0, 3L, 0.0)).ratio()).isNaN();
    assertThat(Paired.of(FAST, Map.of(1L, 0.0, 2L, 0.0, 3L, 1.0)).ratioHigh()).isNaN();
  }

  @Test
  void jainsIndexRunsFromOneOverNToOne() {
    assertThat(Fairness.jain(new double[] {2, 2})).isEqualTo(1);
    assertThat(Fairness.jain(new double[] {5, 0, 0, 0})).isEqualTo(0.25);
  }

  @Test
  void anIdleIntervalCountsAsZeroButAFinishedTransferDoesNotCount() {
    Trace early = Trace.total();
    early.accumulate(1, 4);
    Trace late = Trace.total();
    late.accumulate(1, 0);
    late.accumulate(2, 6);

    Curve curve = Curve.ofSlopes(List.of(early, late), 2, 1);

    assertThat(curve.value(0)).isEqualTo(new Estimate(2, 2, Double.NaN));
    assertThat(curve.value(1)).isEqualTo(new Estimate(1, 6, Double.NaN));
  }

  @Test
  void aTransferShorterThanOneSampleHasItsTrueRate() {
    Trace brief = Trace.total();
    brief.accumulate(0.01, 0.5);

    assertThat(Curve.ofSlopes(List.of(Trace.sum(List.of(brief), 0.1)), 0.01, 0.1).value(0).mean())
        .isEqualTo(50);
  }

  @Test
  void aLongTraceIsThinnedWithoutChangingItsRate() {
    Trace hour = Trace.total();
    for (int i = 1; i <= 36_000; i++) {
      hour.accumulate(i / 10.0, i % 2 == 0 ? 0.6 : 0);
    }

    Curve curve = Curve.ofSlopes(List.of(Trace.sum(List.of(hour), 0.1)), 3600, 0.1);

    assertThat(curve.size()).isEqualTo(50);
    assertThat(curve.value(49).mean()).isCloseTo(3, within(1e-4));
  }
}
