package eacc.analysis.report.statistics;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;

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

  /** The two-sided p-value of Student's test that the true mean is 0; NaN without an interval. */
  public double pValue() {
    return pValue(mean, variance(), count - 1);
  }

  /** The same of Welch's test, that an independent sample has the same true mean. */
  public double pValueAgainst(Estimate other) {
    return pValue(mean - other.mean, variance() + other.variance(), freedom(other, 1));
  }

  /** This mean minus that of an independent sample, with Welch's interval. */
  public Estimate minus(Estimate other) {
    double width = quantile(other, 1) * Math.sqrt(variance() + other.variance());
    return new Estimate(Math.min(count, other.count), mean - other.mean, width);
  }

  /** This mean over that of an independent sample, with Fieller's interval at Welch's freedom. */
  public Estimate over(Estimate other) {
    double ratio = mean / other.mean;
    double squared = Math.pow(quantile(other, ratio), 2);
    double lead = other.mean * other.mean - squared * other.variance();
    double shift = squared * ratio * other.variance();
    double residual = squared * (variance() + ratio * ratio * other.variance());
    double root = lead > 0 ? Math.sqrt(shift * shift + lead * residual) : Double.NaN;
    return between(
        Math.min(count, other.count),
        ratio,
        ratio + (shift - root) / lead,
        ratio + (shift + root) / lead);
  }

  /** A value with an uneven interval. It is unknown unless it is finite. */
  static Estimate between(int count, double value, double low, double high) {
    return Double.isFinite(value)
        ? new Estimate(count, value, Math.max(value - low, high - value), value - low, high - value)
        : exactly(Double.NaN);
  }

  /** Of the mean. */
  private double variance() {
    return Math.pow(margin / Tally.quantile(count), 2);
  }

  /**
   * Welch's degrees of freedom for this mean minus a multiple of another; NaN without any spread.
   */
  private double freedom(Estimate other, double multiple) {
    double mine = variance();
    double theirs = multiple * multiple * other.variance();
    return 1
        / (Math.pow(mine / (mine + theirs), 2) / (count - 1)
            + Math.pow(theirs / (mine + theirs), 2) / (other.count - 1));
  }

  private double quantile(Estimate other, double multiple) {
    double freedom = freedom(other, multiple);
    return Double.isNaN(freedom) ? 0 : Tally.quantileOfFreedom(freedom);
  }

  private static double pValue(double difference, double variance, double freedom) {
    if (Double.isNaN(variance)) {
      return Double.NaN;
    } else if (variance == 0) {
      return difference == 0 ? 1 : 0;
    }
    return 2
        * new TDistribution(freedom)
            .cumulativeProbability(-Math.abs(difference) / Math.sqrt(variance));
  }
}
