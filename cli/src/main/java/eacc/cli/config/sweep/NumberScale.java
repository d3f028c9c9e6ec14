package eacc.cli.config.sweep;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Amount;
import eacc.analysis.keys.ValueForm;
import eacc.analysis.keys.Words;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Scalar;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a setting's values into numbers of one unit, and numbers back into values. Fails with
 * {@link IllegalArgumentException}.
 *
 * @param numbers those of the typed values
 * @param unit as it follows a number
 * @param whole whether the setting takes only whole numbers
 */
record NumberScale(List<Double> numbers, String unit, boolean whole) {
  private static final Pattern NUMBER = Pattern.compile("(-?\\d+(?:\\.\\d+)?)(%| [A-Za-z/]+|)");
  private static final int MICROSECOND_DECIMALS = 3;

  /** Takes what each option takes, in words, by its name. */
  static NumberScale of(SettingPath path, List<YamlNode> typed, Map<String, String> options) {
    ValueForm<?> form = path.setting().form();
    List<Double> numbers = new ArrayList<>();
    String unit = "";
    for (String text : Labels.inOneUnit(typed.stream().map(t -> standard(form, t)).toList())) {
      Matcher parts = NUMBER.matcher(text);
      if (!path.setting().takesValue() || !parts.matches()) {
        throw new IllegalArgumentException(quote(text) + " is no amount; list each value instead");
      }
      numbers.add(Double.valueOf(parts.group(1)));
      if (!parts.group(2).isEmpty()) {
        unit = parts.group(2);
      }
    }
    boolean whole =
        unit.equals(" B")
            || form.schema().contains("integer")
            || path.selects(ExperimentKeys.OPTIONS).stream()
                .anyMatch(name -> options.getOrDefault(name, "").startsWith("a whole number"));
    return new NumberScale(numbers, unit, whole);
  }

  private static String standard(ValueForm<?> form, YamlNode node) {
    if (!(node instanceof Scalar scalar) || node.blank()) {
      throw new IllegalArgumentException("an amount is missing; write a number and its unit");
    }
    if (Words.isNone(scalar.text())) {
      return "none";
    }
    String text = form.respell(scalar.text());
    // A background of 0 Mbps is spelled as none.
    return Words.isNone(text) ? "0" : text;
  }

  String text(double number) {
    return Amount.format(number) + unit;
  }

  /** Keeps so many significant digits of a number, or of {@code width} if that is smaller. */
  double rounded(double number, int digits, double width) {
    double size = Math.min(Math.abs(number), width);
    if (whole || size == 0) {
      return whole ? Math.rint(number) : number;
    }
    int decimals = digits - 1 - (int) Math.floor(StrictMath.log10(size));
    return BigDecimal.valueOf(number)
        .setScale(
            unit.equals(" ms") ? Math.min(decimals, MICROSECOND_DECIMALS) : decimals,
            RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
