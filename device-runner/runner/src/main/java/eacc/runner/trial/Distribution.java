package eacc.runner.trial;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A random number, in whatever unit its user chooses. A draw is the same on every machine.
 *
 * @param values the least and the most; the mean of an exponential; or all those to choose from
 */
public record Distribution(Shape shape, List<Double> values) {
  /** How the chance is spread. */
  public enum Shape {
    UNIFORM,
    LOG_UNIFORM,
    EXPONENTIAL,
    ONE_OF
  }

  /** A number that is not random. */
  public static Distribution fixed(double value) {
    return new Distribution(Shape.ONE_OF, Collections.singletonList(value));
  }

  public double mean() {
    double first = values.get(0);
    double last = values.get(values.size() - 1);
    if (shape == Shape.LOG_UNIFORM && last > first) {
      return (last - first) / StrictMath.log(last / first);
    }
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.size();
  }

  /** The value that this share of all draws lies below, for a share in [0, 1). */
  public double quantile(double share) {
    double first = values.get(0);
    return switch (shape) {
      case UNIFORM -> first + share * (values.get(1) - first);
      case LOG_UNIFORM -> first * StrictMath.pow(values.get(1) / first, share);
      case EXPONENTIAL -> -first * StrictMath.log1p(-share);
      case ONE_OF -> values.get((int) (share * values.size()));
    };
  }

  /** Like {@link #quantile}, for a count. Each bound gets as wide a part as its neighbours. */
  public long wholeQuantile(double share) {
    if (shape == Shape.EXPONENTIAL || shape == Shape.ONE_OF) {
      return Math.round(quantile(share));
    }
    double most = values.get(1);
    return (long)
        Math.min(
            most,
            Math.floor(
                new Distribution(shape, Arrays.asList(values.get(0), most + 1)).quantile(share)));
  }
}
