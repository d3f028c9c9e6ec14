package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Fairness;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The utility that an experiment maximises: the sum over receivers of weight times g(rate).
 *
 * @param weights in the order of the receivers; one whose weight is 0 does not count
 * @param exponent of the alpha-fair g; 1 is the logarithm
 */
public record Utility(List<Double> weights, double exponent) {
  public static Utility of(Condition condition) {
    return new Utility(
        condition.testbed().receivers().stream().map(Device::weight).toList(),
        condition.parameters().fairness());
  }

  /** The same, over those receivers alone whose places pass the test. */
  Utility over(IntPredicate counted) {
    return new Utility(
        IntStream.range(0, weights.size())
            .mapToObj(k -> counted.test(k) ? weights.get(k) : 0.0)
            .toList(),
        exponent);
  }

  /**
   * The equivalent rate: the one that would give the same utility if every receiver had it. It
   * ranks outcomes as the utility does, but is in Mbps, so that ratios of it mean something.
   */
  public double equivalent(double[] rates) {
    double total = totalWeight();
    double mean = 0;
    for (int k = 0; k < rates.length; k++) {
      if (weights.get(k) == total && total > 0) {
        return rates[k];
      } else if (weights.get(k) > 0) {
        mean += weights.get(k) / total * Fairness.utility(rates[k], exponent);
      }
    }
    if (total == 0) {
      return Arrays.stream(rates).sum();
    }
    return exponent == 1 ? Math.exp(mean) : Math.pow(mean * (1 - exponent), 1 / (1 - exponent));
  }

  /** Unknown for a trial that does not count. */
  double equivalent(TrialFigures trial) {
    return trial.measured() ? equivalent(trial.judgedRates()) : Double.NaN;
  }

  /**
   * The utility of the trials' mean equivalent rate. It is concave, so its interval is widest below
   * the mean; that side stands for both.
   */
  Estimate ofMean(List<TrialFigures> trials) {
    Estimate rate = Estimate.of(trials, this::equivalent);
    double mean = at(rate.mean());
    if (!Double.isFinite(mean)) {
      return Estimate.exactly(Double.NaN);
    }
    return new Estimate(rate.count(), mean, rate.low() > 0 ? mean - at(rate.low()) : Double.NaN);
  }

  public double value(double[] rates) {
    return at(equivalent(rates));
  }

  /** The utility when every receiver has this rate. A logarithm of nothing is minus infinity. */
  public double at(double equivalentMbps) {
    return totalWeight() * Fairness.utility(equivalentMbps, exponent);
  }

  /** Jain's index of the rates, each divided by the share that its weight entitles it to. */
  public double fairness(double[] rates) {
    return Fairness.jain(
        IntStream.range(0, rates.length)
            .mapToDouble(k -> rates[k] / Math.pow(weights.get(k), 1 / exponent))
            .toArray());
  }

  private double totalWeight() {
    return weights.stream().mapToDouble(Double::doubleValue).sum();
  }
}
