package eacc.analysis.report.statistics;

import java.util.Arrays;

/** Ways to judge several receivers' rates as one. */
public final class Fairness {
  private Fairness() {}

  /** Jain's index: 1 for equal rates, 1/n if one receiver gets all, NaN if none gets anything. */
  public static double jain(double[] rates) {
    double sum = Arrays.stream(rates).sum();
    return sum * sum / (rates.length * Arrays.stream(rates).map(rate -> rate * rate).sum());
  }

  /** The paper's g: the logarithm if {@code exponent} is 1, and else the alpha-fair utility. */
  public static double utility(double rate, double exponent) {
    return exponent == 1 ? Math.log(rate) : Math.pow(rate, 1 - exponent) / (1 - exponent);
  }
}
