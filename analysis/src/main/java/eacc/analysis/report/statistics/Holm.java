package eacc.analysis.report.statistics;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Holm's correction, which bounds the chance that any one of several tests finds a false effect.
 */
public final class Holm {
  private Holm() {}

  /** Returns the adjusted p-values, in the order given. A NaN is no test, and stays NaN. */
  public static double[] adjust(double[] pValues) {
    List<Integer> rising =
        IntStream.range(0, pValues.length)
            .filter(i -> !Double.isNaN(pValues[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .toList();
    double[] adjusted = pValues.clone();
    double highest = 0;
    int left = rising.size();
    for (int i : rising) {
      highest = Math.max(highest, Math.min(1, left * pValues[i]));
      adjusted[i] = highest;
      left--;
    }
    return adjusted;
  }
}
