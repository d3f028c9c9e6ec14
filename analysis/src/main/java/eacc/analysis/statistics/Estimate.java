package eacc.analysis.statistics;

import java.util.Collection;
import java.util.function.ToDoubleFunction;

/**
 * The mean of {@code count} values, with its 95 % Student-t interval.
 *
 * @param mean NaN if there are no values
 * @param margin half of the interval's width; NaN with fewer than three values. For an uneven
 *     interval, its wider side
 * @param below from the interval's lower end to the mean
 * @param above from the mean to the upper end
 */
public record Estimate(int count, double mean, double margin, double below, double above) {
  /** Tables give seven digits, so they cannot show a narrower interval than this part of a mean. */
  private static final double NO_WIDTH = 1e-6;

  public Estimate(int count, double mean, double margin) {
    this(count, mean, margin, margin, margin);
  }

  /** Estimates from the items that have a value, which is all but those that give NaN. */
  public static <T> Estimate of(Collection<T> items, ToDoubleFunction<T> value) {
    Tally tally = new Tally();
    items.forEach(item -> tally.add(value.applyAsDouble(item)));
    return tally.estimate();
  }

  /** A number that has no interval. */
  public static Estimate exactly(double value) {
    return new Estimate(Double.isFinite(value) ? 1 : 0, value, Double.NaN);
  }

  public boolean known() {
    return count > 0;
  }

  public boolean hasInterval() {
    return !Double.isNaN(margin);
  }

  /** Whether there were enough values for an interval, and all were the same. */
  public boolean constant() {
    return margin <= NO_WIDTH * Math.max(Math.abs(mean), 1e-3);
  }

  public double low() {
    return mean - below;
  }

  public double high() {
    return mean + above;
  }

  /** This mean minus that of an independent sample, with Welch's interval. */
  public Estimate minus(Estimate other) {
    double mine = Math.pow(margin / Tally.quantile(count), 2);
    double theirs = Math.pow(other.margin / Tally.quantile(other.count), 2);
    double variance = mine + theirs;
    double width = variance;
    if (variance > 0) {
      double freedom =
          1
              / (Math.pow(mine / variance, 2) / (count - 1)
                  + Math.pow(theirs / variance, 2) / (other.count - 1));
      width = Tally.quantileOfFreedom(freedom) * Math.sqrt(variance);
    }
    return new Estimate(Math.min(count, other.count), mean - other.mean, width);
  }
}
