package eacc.analysis.report.statistics;

import java.util.List;

/**
 * A value that the end of a trial may have cut off.
 *
 * @param value NaN if it is unknown
 * @param cutOff whether it is only a lower bound
 */
public record Censored(double value, boolean cutOff) {
  public static Censored exactly(double value) {
    return new Censored(value, false);
  }

  /** The greatest of the known values. It is a lower bound if any of them is. */
  public static Censored greatest(List<Censored> values) {
    List<Censored> known = values.stream().filter(each -> !Double.isNaN(each.value())).toList();
    return new Censored(
        known.stream().mapToDouble(Censored::value).max().orElse(Double.NaN),
        known.stream().anyMatch(Censored::cutOff));
  }

  /** The value; NaN if it is only a lower bound. */
  public double exact() {
    return cutOff ? Double.NaN : value;
  }

  public Censored dividedBy(double divisor) {
    return new Censored(value / divisor, cutOff);
  }
}
