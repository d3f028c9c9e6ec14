package eacc.analysis.report.reading;

import eacc.analysis.statistics.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Numbers and lists as text, the same in every locale. An unknown number is never "NaN". */
public final class Wording {
  static final String UNKNOWN = "-";

  private static final MathContext THREE = new MathContext(3);
  private static final MathContext SEVEN = new MathContext(7);

  private Wording() {}

  /** For a program: seven significant digits, or nothing. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal number = BigDecimal.valueOf(value);
    number =
        Math.abs(value) >= 1e7 ? number.setScale(0, RoundingMode.HALF_UP) : number.round(SEVEN);
    return number.setScale(9, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString();
  }

  /** For a person: three significant digits, or all that stand before the point. */
  public static String brief(double value) {
    return fixed(value, decimals(value));
  }

  /** A mean with its interval, such as {@code 3.00 ± 0.02}. */
  public static String brief(Estimate estimate) {
    return brief(estimate.mean())
        + (estimate.hasInterval()
            ? " ± " + fixed(estimate.margin(), decimals(estimate.mean()))
            : "");
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : UNKNOWN;
  }

  /** An interval, such as {@code 2.98 to 3.02}, rounded outwards so that it is never narrower. */
  public static String span(double low, double high) {
    if (!Double.isFinite(low + high)) {
      return UNKNOWN;
    }
    int decimals = decimals(Math.max(Math.abs(low + high) / 2, (high - low) / 20));
    return new BigDecimal(exact(low)).setScale(decimals, RoundingMode.FLOOR).toPlainString()
        + " to "
        + new BigDecimal(exact(high)).setScale(decimals, RoundingMode.CEILING).toPlainString();
  }

  public static String percent(double fraction) {
    return Double.isFinite(fraction) ? fixed(100 * fraction, 0) + "%" : UNKNOWN;
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as {@code a, b and c}. */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Blanks what a terminal would obey, or XML would refuse. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }

  private static int decimals(double value) {
    if (!Double.isFinite(value) || Math.abs(value) < 1e-9) {
      return 2;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(THREE);
    return Math.max(0, Math.min(4, 3 - rounded.precision() + rounded.scale()));
  }
}
