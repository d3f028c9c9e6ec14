package eacc.analysis.report.energy;

import eacc.analysis.report.statistics.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.ArithmeticUtils;

/**
 * One quantity that a gauge gave during a trial, and the energy that follows from it.
 *
 * <p>A gauge repeats its value until it next updates. So what it shows at the start is from before
 * the trial, and nothing yet tells of the time after its last update.
 */
final class GaugeSeries {
  private static final int FEWEST_UPDATES = 5;

  /** Power that the gauge did not see is taken to differ from the mean by at least this share. */
  private static final double UNSEEN_DEVIATION = 0.5;

  private static final double STANDARD_ERRORS = 3;

  record Reading(double time, double value) {}

  /** A running total, and the share by which it may be wrong. */
  record Integral(Trace joules, double error) {}

  private final List<Reading> readings;
  private final double seconds;

  /** The readings that differ from the one before. */
  private final List<Reading> updates = new ArrayList<>();

  /** The longest wait for the reading that showed an update. */
  private double pollSeconds;

  GaugeSeries(List<Reading> readings, double seconds) {
    this.readings = readings;
    this.seconds = seconds;
    for (int i = 1; i < readings.size(); i++) {
      Reading before = readings.get(i - 1);
      Reading now = readings.get(i);
      if (now.value != before.value && now.time > 0 && before.time < seconds) {
        updates.add(now);
        pollSeconds = Math.max(pollSeconds, now.time - before.time);
      }
    }
  }

  boolean allZero() {
    return !readings.isEmpty() && readings.stream().allMatch(r -> r.value == 0);
  }

  double sum() {
    return readings.stream().mapToDouble(Reading::value).sum();
  }

  /** The size that three quarters of the readings do not exceed; zero if there are none. */
  double typicalSize() {
    double[] sizes = readings.stream().mapToDouble(r -> Math.abs(r.value)).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length * 3 / 4];
  }

  /**
   * Integrates a current or a power. The first update is left out, since a gauge may average over
   * the time since its last.
   *
   * @param scale the watts that a reading of 1 stands for, at a time
   */
  Optional<Integral> asRate(DoubleUnaryOperator scale) {
    if (updates.size() < FEWEST_UPDATES) {
      return Optional.empty();
    }
    List<Reading> fresh = updates.subList(1, updates.size());
    Trace watts = new Trace();
    readings.stream()
        .filter(r -> r.time >= fresh.get(0).time)
        .forEach(r -> watts.add(r.time, r.value * scale.applyAsDouble(r.time)));
    Trace joules = Trace.total();
    for (Reading reading : readings) {
      integrate(watts, joules, Math.min(seconds, reading.time));
    }
    integrate(watts, joules, seconds);
    double mean = joules.last() / seconds;
    double[] shares = fresh.stream().mapToDouble(r -> watts.at(r.time) / mean).toArray();
    double period = span() / fresh.size();
    // A value is held until the next update, though it tells of the time before its own.
    double lag = period * Math.abs(shares[shares.length - 1] - shares[0]) / seconds;
    Reading first = updates.get(0);
    double surge = first.value * scale.applyAsDouble(first.time) / mean - 1;
    double noise = STANDARD_ERRORS * scatter(shares) / Math.sqrt(shares.length);
    return Optional.of(new Integral(joules, unseen(shares, surge) + lag + noise));
  }

  /**
   * Follows a counter of what is left in the battery, from its first update to its last.
   *
   * @param scale the joules that a drop of 1 stands for, at a time
   */
  Optional<Integral> asCounter(DoubleUnaryOperator scale) {
    if (updates.size() < FEWEST_UPDATES) {
      return Optional.empty();
    }
    Reading first = updates.get(0);
    Trace drawn = new Trace();
    drawn.add(first.time, 0);
    long step = 0;
    for (int i = 1; i < updates.size(); i++) {
      Reading now = updates.get(i);
      double drop = updates.get(i - 1).value - now.value;
      step = ArithmeticUtils.gcd(step, (long) Math.min(1e15, Math.abs(drop)));
      drawn.accumulate(now.time, drop * scale.applyAsDouble(now.time));
    }
    double mean = drawn.slope(first.time, drawn.end());
    Trace joules = Trace.total();
    for (Reading update : updates) {
      if (update.time < seconds) {
        joules.add(update.time, mean * first.time + drawn.at(update.time));
      }
    }
    joules.accumulate(seconds, mean * (seconds - joules.end()));
    // Single steps are too coarse to show how the power varied.
    double[] shares = new double[FEWEST_UPDATES - 1];
    for (int i = 0; i < shares.length; i++) {
      double part = span() / shares.length;
      shares[i] = drawn.slope(first.time + i * part, first.time + (i + 1) * part) / mean;
    }
    double rounding = step / Math.abs(first.value - updates.get(updates.size() - 1).value);
    return Optional.of(new Integral(joules, unseen(shares, 0) + rounding + pollSeconds / span()));
  }

  private double span() {
    return updates.get(updates.size() - 1).time - updates.get(0).time;
  }

  /** The error from the times of which no update tells: the start, the end and long silences. */
  private double unseen(double[] shares, double surge) {
    double deviation = Math.max(UNSEEN_DEVIATION, surge);
    for (double share : shares) {
      deviation = Math.max(deviation, Math.abs(share - 1));
    }
    double unseen = updates.get(0).time + Math.max(0, seconds - updates.get(0).time - span());
    double usual = span() / (updates.size() - 1);
    for (int i = 1; i < updates.size(); i++) {
      unseen += Math.max(0, updates.get(i).time - updates.get(i - 1).time - 4 * usual);
    }
    return deviation * unseen / seconds;
  }

  /** A standard deviation from the differences between neighbours, so that a trend is no noise. */
  private static double scatter(double[] values) {
    double squares = 0;
    for (int i = 1; i < values.length; i++) {
      squares += Math.pow(values[i] - values[i - 1], 2);
    }
    return Math.sqrt(squares / (2 * (values.length - 1)));
  }

  private static void integrate(Trace watts, Trace joules, double until) {
    double from = joules.end();
    if (until > from) {
      joules.accumulate(until, (watts.at(from) + watts.at(until)) / 2 * (until - from));
    }
  }
}
