package eacc.analysis.report.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.Runs;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trials of 2 s with a warm-up of 1 s, sampled too seldom to fill the ten parts of the rest. */
class SparseSamplesTest {
  private static double drift(long periodMicros, LongUnaryOperator bytesUntil) {
    Settling settling = new Settling(Runs.condition("eacc", Runs.testbed("r1", 1.5), Map.of()));
    Log log = settling.log("r1");
    for (long now = periodMicros; now <= 2_000_000; now += periodMicros) {
      log.add(
          new LogEntry.RateSample(
              now, bytesUntil.applyAsLong(now) - bytesUntil.applyAsLong(now - periodMicros)));
    }
    long bytes = bytesUntil.applyAsLong(2_000_000);
    log.add(new LogEntry.Delivery(bytes, bytes / 2, 1_000_000, 0, 0, false, null));
    log.add(new LogEntry.Work(2_000_000, bytes, bytes, 2_000_000, 0, 0, 1.0, false));
    return settling.drift();
  }

  @ParameterizedTest
  @ValueSource(longs = {100_000, 125_000, 250_000, 500_000})
  void aRateThatHalvesHasNotSettledAndASteadyOneHas(long period) {
    assertThat(drift(period, now -> now + Math.min(now, 1_500_000))).isEqualTo(0.5);
    assertThat(drift(period, now -> now)).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 2_000_000})
  void fewerThanTwoSamplesCannotShowThatATrialHasSettled(long period) {
    assertThat(drift(period, now -> now)).isGreaterThan(Settling.TOLERANCE);
  }
}
