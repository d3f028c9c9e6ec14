package eacc.analysis.report.statistics;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The ratios of two samples, seed by seed. Testbeds of different sizes count alike in their
 * geometric mean, where the fastest would decide a ratio of means. A seed on which either sample is
 * zero has no logarithm, and is left out of every mean here.
 *
 * @param bySeed of every seed that both samples have, in order; 1 where both are zero
 * @param logarithms of the ratios
 * @param firstMean geometric, as is {@code secondMean}
 */
public record Ratios(
    Map<Long, Double> bySeed, Estimate logarithms, double firstMean, double secondMean) {

  public static Ratios of(Map<Long, Double> firstBySeed, Map<Long, Double> secondBySeed) {
    Map<Long, Double> ratios = new TreeMap<>();
    Tally logarithms = new Tally();
    Tally seconds = new Tally();
    for (Map.Entry<Long, Double> seed : new TreeMap<>(firstBySeed).entrySet()) {
      double first = seed.getValue();
      double second = secondBySeed.getOrDefault(seed.getKey(), Double.NaN);
      if (Double.isFinite(first + second)) {
        ratios.put(seed.getKey(), first == second ? 1 : first / second);
      }
      if (first > 0 && second > 0) {
        logarithms.add(Math.log(first / second));
        seconds.add(Math.log(second));
      }
    }
    Estimate mean = logarithms.estimate();
    double second = seconds.estimate().mean();
    return new Ratios(ratios, mean, Math.exp(second + mean.mean()), Math.exp(second));
  }

  /** With Student's interval of the logarithms. */
  public Estimate geometricMean() {
    return Estimate.between(
        logarithms.count(),
        Math.exp(logarithms.mean()),
        Math.exp(logarithms.low()),
        Math.exp(logarithms.high()));
  }

  /** The seeds on which only the first sample is zero. */
  public int zeros() {
    return Collections.frequency(bySeed.values(), 0.0);
  }

  /** The seeds on which only the second is. */
  public int infinities() {
    return Collections.frequency(bySeed.values(), Double.POSITIVE_INFINITY);
  }

  /** The seed with the least ratio. */
  public Optional<Map.Entry<Long, Double>> least() {
    return bySeed.entrySet().stream().min(Map.Entry.comparingByValue());
  }
}
