package eacc.analysis.keys;

import static eacc.analysis.keys.Words.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number and the unit typed after it. Exact, so that 1500 kbps and 1.5 Mbps are equal. */
public record Amount(String typed, BigDecimal number, String unit) {
  private static final int LONGEST = 64;
  private static final int MOST_DECIMALS = 30;
  private static final Pattern FORM =
      Pattern.compile("([-+]?[.,]?\\d[\\d.,]*)([eE][-+]?\\d{1,2}(?!\\d))? *([^\\d:].*)?");
  private static final Pattern FULL_WIDTH = Pattern.compile("[！-～]+");
  private static final Pattern GROUP_SEPARATOR = Pattern.compile("(?<=\\d)[ _'’](?=\\d{3}(?!\\d))");
  private static final Pattern THOUSANDS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");

  /** Splits the text, or fails with {@code example} as the remedy. */
  public static Amount of(String typed, String example) {
    // Only full-width forms are narrowed: the same step would turn a superscript into a digit.
    String narrow =
        FULL_WIDTH
            .matcher(typed)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
    Matcher form = FORM.matcher(GROUP_SEPARATOR.matcher(narrow).replaceAll(""));
    if (typed.length() > LONGEST || !form.matches()) {
      throw unreadable(typed, example);
    }
    String digits = form.group(1);
    if (THOUSANDS.matcher(digits).matches()) {
      if (digits.matches("[^.,]*,[^.,]*")) {
        throw new IllegalArgumentException(
            "the comma in "
                + quote(typed)
                + " may mark decimals or thousands; write "
                + quote(typed.replace(',', '.'))
                + " or "
                + quote(typed.replace(",", "")));
      }
      digits = digits.replace(",", "");
    }
    try {
      String exponent = form.group(2) == null ? "" : form.group(2);
      String unit = form.group(3) == null ? "" : form.group(3).replace(" ", "");
      return new Amount(typed, new BigDecimal(digits.replace(',', '.') + exponent), unit);
    } catch (NumberFormatException e) {
      throw unreadable(typed, example);
    }
  }

  /** A number as it is written back: no exponent, no trailing zeros, no binary noise. */
  public static String format(double number) {
    BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(12));
    int decimals = Math.min(rounded.scale(), MOST_DECIMALS);
    return rounded.setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros().toPlainString();
  }

  String lowerUnit() {
    return unit.toLowerCase(Locale.ROOT);
  }

  public double times(double factor) {
    return number.multiply(BigDecimal.valueOf(factor)).doubleValue();
  }

  /** The failure for a unit that the caller does not know. */
  IllegalArgumentException wrongUnit(String usual, String others) {
    String remedy = quote(number.toPlainString() + usual) + others;
    return new IllegalArgumentException(
        quote(typed)
            + (unit.isEmpty() ? " has no unit" : " has the wrong unit")
            + "; write, for example, "
            + remedy);
  }

  /** Returns {@code value} if it lies in the closed interval that {@code range} puts in words. */
  double within(double value, double least, double most, String range) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(quote(typed) + " is out of range; use " + range);
    }
    return value;
  }

  private static IllegalArgumentException unreadable(String typed, String example) {
    return new IllegalArgumentException(
        "cannot read " + quote(typed) + "; write, for example, " + quote(example));
  }
}
