package eacc.analysis.statistics;

import java.util.Collection;
import java.util.function.ToDoubleFunction;

/**
 * The mean of {@code count} values, with its 95 % Student-t interval.
 *
 * @param mean NaN if there are no values
 * @param margin half of the interval's width; NaN with fewer than three values
 */
public record Estimate(int count, double mean, double margin) {
  /** Estimates from the items that have a value, which is all but those that give NaN. */
  public static <T> Estimate of(Collection<T> items, ToDoubleFunction<T> value) {
    Tally tally = new Tally();
    items.forEach(item -> tally.add(value.applyAsDouble(item)));
    return tally.estimate();
  }

  /** A figure that has no interval. */
  public static Estimate exactly(double value) {
    return new Estimate(Double.isFinite(value) ? 1 : 0, value, Double.NaN);
  }

  public boolean known() {
    return count > 0;
  }

  public boolean hasInterval() {
    return !Double.isNaN(margin);
  }

  public double low() {
    return mean - margin;
  }

  public double high() {
    return mean + margin;
  }
}
