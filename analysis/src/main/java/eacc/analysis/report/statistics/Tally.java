package eacc.analysis.report.statistics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.moment.Mean;
import org.hipparchus.stat.descriptive.moment.Variance;

/** Gathers values one at a time, in constant memory. */
public final class Tally {
  /** Two values would give an interval of 12.7 standard errors, from a spread that is a guess. */
  private static final int FEWEST_FOR_INTERVAL = 3;

  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  private final Mean mean = new Mean();
  private final Variance variance = new Variance();

  /** Adds a value, unless it is NaN or infinite. */
  public void add(double value) {
    if (Double.isFinite(value)) {
      mean.increment(value);
      variance.increment(value);
    }
  }

  public Estimate estimate() {
    int count = (int) mean.getN();
    double margin = quantile(count) * Math.sqrt(variance.getResult() / count);
    return new Estimate(count, mean.getResult(), margin);
  }

  /** Student's t for a two-sided 95 % interval, for degrees of freedom that need not be whole. */
  static double quantileOfFreedom(double degrees) {
    return new TDistribution(degrees, 1e-12).inverseCumulativeProbability(0.975);
  }

  /** Student's t for a two-sided 95 % interval from so many values; NaN if they are too few. */
  static double quantile(int count) {
    return count < FEWEST_FOR_INTERVAL
        ? Double.NaN
        : QUANTILES.computeIfAbsent(count, n -> quantileOfFreedom(n - 1));
  }
}
