package eacc.analysis.report.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Battery;
import eacc.analysis.report.energy.Energy.Basis;
import eacc.runner.log.LogEntry.BatterySample;
import eacc.runner.log.LogEntry.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated phone whose power is known, read through simulated gauges as the runner reads. */
class SlowGaugeTest {
  private static final double VOLTS = 4;
  private static final double TICK = 0.05;
  private static final int IDLE_TICKS = 1400;

  private enum Kind {
    INSTANT,
    AVERAGING,
    FINE_COUNTER,
    COARSE_COUNTER
  }

  private enum Load {
    STEADY,
    RISING,
    HALVING,
    WAVING,
    NOISY
  }

  private record Result(Energy energy, double trueJoules) {}

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 3.5, 30})
  void energyIsWithinFivePercentOrInvalid(double period) {
    for (int seconds : new int[] {10, 15, 20, 30, 45, 60, 120, 200, 300}) {
      for (Kind kind : Kind.values()) {
        for (Load load : Load.values()) {
          for (int seed = 0; seed < 6; seed++) {
            Result result = trial(period, seconds, kind, load, seed);
            if (result.energy.basis() != Basis.INVALID) {
              assertThat(result.energy.total())
                  .as("%d s, %s, %s, seed %d", seconds, kind, load, seed)
                  .isCloseTo(result.trueJoules, withinPercentage(5));
            }
          }
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 10, AVERAGING",
    "0.2, 10, INSTANT",
    "3.5, 120, AVERAGING",
    "3.5, 120, FINE_COUNTER"
  })
  void aSteadyLoadIsMeasuredWhereTheTrialIsLongEnough(double period, int seconds, Kind kind) {
    for (int seed = 0; seed < 10; seed++) {
      assertThat(trial(period, seconds, kind, Load.STEADY, seed).energy.basis())
          .isEqualTo(Basis.MEASURED);
    }
  }

  private static Result trial(double period, int seconds, Kind kind, Load load, int seed) {
    Random random = new Random(31L * seed + seconds);
    int ticks = (int) Math.round(seconds / TICK);
    int every = (int) Math.round(period / TICK);
    int phase = random.nextInt(every);
    double[] used = new double[IDLE_TICKS + ticks + 1];
    List<BatterySample> samples = new ArrayList<>();
    long shown = 0;
    for (int i = 1; i < used.length; i++) {
      double time = (i - IDLE_TICKS) * TICK;
      double watts =
          (time <= 0 ? 0.3 : watts(load, time, seconds, random))
              * (1 + 0.01 * random.nextGaussian());
      used[i] = used[i - 1] + watts * TICK;
      if (i >= every && i % every == phase) {
        long left = Math.round(3e6 - used[i] / VOLTS / 3.6e-3);
        shown =
            switch (kind) {
              case INSTANT -> Math.round(-1e6 * watts / VOLTS);
              case AVERAGING -> Math.round(-1e6 * (used[i] - used[i - every]) / period / VOLTS);
              case FINE_COUNTER -> left;
              case COARSE_COUNTER -> left / 1000 * 1000;
            };
      }
      if (time >= 0 && (i - IDLE_TICKS) % 10 == 0) {
        boolean current = kind == Kind.INSTANT || kind == Kind.AVERAGING;
        samples.add(
            new BatterySample(
                Math.round(time * 1e6),
                "sysfs",
                80.0,
                VOLTS * 1000,
                current ? shown : null,
                current ? null : shown,
                null,
                "battery"));
      }
    }
    Work work = new Work(seconds * 1_000_000L, 0, 0, 0, 0, 0, null, false);
    return new Result(
        Energy.of(samples, work, Battery.DEFAULT, seconds),
        used[used.length - 1] - used[IDLE_TICKS]);
  }

  private static double watts(Load load, double time, int seconds, Random random) {
    return switch (load) {
      case STEADY -> 2;
      case RISING -> 1 + 2 * time / seconds;
      case HALVING -> time < seconds / 3.0 ? 3 : 1.5;
      case WAVING -> 2 + Math.sin(time);
      case NOISY -> 1 + 2 * random.nextDouble();
    };
  }
}
