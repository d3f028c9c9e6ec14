package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as text, the same in every locale. An unknown number is never "NaN". */
public final class Wording {
  public static final String UNKNOWN = "-";
  public static final String NO_SPREAD = "same on every seed";

  private static final MathContext THREE = new MathContext(3);
  private static final MathContext SEVEN = new MathContext(7);

  private Wording() {}

  /** For a program: seven significant digits, or nothing. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    if (value == (int) value) {
      return Integer.toString((int) value);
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

  /** Such as {@code at least 17.0}, where it is cut off. */
  public static String brief(Censored number) {
    return (number.cutOff() ? "at least " : "") + brief(number.value());
  }

  public static String brief(Measure.Mean mean, Unit unit) {
    String number = mean.cutOff() ? brief(mean.value()) : brief(mean.estimate());
    return (mean.lowerBound() ? "at least " : "")
        + (unit == Unit.SHARE ? percentOfAll(mean.value()) : number);
  }

  /** A mean with its interval, such as {@code 3.00 ± 0.02}. One without width is left out. */
  public static String brief(Estimate estimate) {
    if (!estimate.hasInterval() || estimate.constant()) {
      return brief(estimate.mean());
    }
    int decimals = decimals(estimate.mean(), estimate.margin());
    return fixed(estimate.mean(), decimals) + " ± " + fixed(estimate.margin(), decimals);
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : UNKNOWN;
  }

  /** An estimate's interval, such as {@code 2.98 to 3.02}. */
  public static String span(Estimate estimate) {
    return span(estimate.low(), estimate.high());
  }

  /** An interval, in enough digits to show its true width, or words if it has none. */
  public static String span(double low, double high) {
    if (!Double.isFinite(low + high)) {
      return UNKNOWN;
    }
    Estimate middle = new Estimate(1, (low + high) / 2, (high - low) / 2);
    int decimals = decimals(middle.mean(), middle.margin());
    return middle.constant() ? NO_SPREAD : fixed(low, decimals) + " to " + fixed(high, decimals);
  }

  /** Such as {@code 3 of 4 trials}. */
  public static String share(long some, long all, String noun) {
    return some + " of " + count(all, noun);
  }

  /** Such as " with 2 helpers", unless the label is empty. */
  public static String with(String label) {
    return label.isEmpty() ? "" : " with " + label;
  }

  public static String percent(double fraction) {
    return Double.isFinite(fraction) ? fixed(100 * fraction, 0) + "%" : UNKNOWN;
  }

  /** Never rounds to all or to none. */
  private static String percentOfAll(double share) {
    if (share > 0.99 && share < 1 - 1e-9) {
      return fixed(Math.floor(1000 * share) / 10, 1) + "%";
    }
    return share > 0 && share < 0.005 ? "<1%" : percent(share);
  }

  public static String capitalised(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  public static String count(long count, String noun) {
    return count + " " + (count == 1 ? noun : noun.replaceFirst("( on | in |$)", "s$1"));
  }

  /** Such as {@code a, b and c}. */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The first few items, and how many more there are. */
  public static String some(List<String> items, int most, String separator) {
    return String.join(separator, items.subList(0, Math.min(most, items.size())))
        + (items.size() > most ? separator + "and " + (items.size() - most) + " more" : "");
  }

  /** Blanks what a terminal would obey, or XML would refuse. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }

  /** Enough for three digits of the mean, and for the first digit of its margin. */
  private static int decimals(double mean, double margin) {
    return Math.max(
        decimals(Math.max(Math.abs(mean), margin / 10)),
        (int) Math.min(9, Math.ceil(-Math.log10(margin))));
  }

  private static int decimals(double value) {
    if (!Double.isFinite(value) || Math.abs(value) < 1e-9) {
      return 2;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(THREE);
    return Math.max(0, Math.min(4, 3 - rounded.precision() + rounded.scale()));
  }
}
