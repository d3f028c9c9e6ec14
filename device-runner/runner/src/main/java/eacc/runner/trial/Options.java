package eacc.runner.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The experiment's {@code options}. Each call declares an option, with its default and its range,
 * and returns its value. Ask for every option each time, whatever the others' values are, since
 * {@code eacc plan} learns of them from these calls.
 */
public final class Options {
  /** Says that the experiment gives an option a value that it cannot take. */
  public static final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private final String option;

    private Refusal(String option, String range) {
      super("option " + option + " must be " + range);
      this.option = option;
    }

    public String option() {
      return option;
    }
  }

  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|min|h)");

  private final Map<String, String> values;
  private final Map<String, String> declared = new LinkedHashMap<>();

  /** Takes the values that the experiment sets, as text by name. */
  public Options(Map<String, String> values) {
    this.values = values;
  }

  /** A whole number from {@code least} to {@code most}. */
  public int integer(String name, int usual, int least, int most) {
    String range = "a whole number from " + least + " to " + most;
    double value = number(name, usual, least, most, range);
    if (value != Math.rint(value)) {
      throw refusal(name, range);
    }
    return (int) value;
  }

  /** A number from {@code least} to {@code most}. */
  public double number(String name, double usual, double least, double most) {
    return number(name, usual, least, most, "a number from " + plain(least) + " to " + plain(most));
  }

  /** True or false. */
  public boolean flag(String name, boolean usual) {
    String text = declare(name, String.valueOf(usual), "true or false").toLowerCase(Locale.ROOT);
    if (!text.matches("true|yes|on|false|no|off")) {
      throw refusal(name, "true or false");
    }
    return text.matches("true|yes|on");
  }

  /** One of some words, of which {@code usual} is the default. */
  public String choice(String name, String usual, String... others) {
    List<String> words = new ArrayList<>(Arrays.asList(others));
    words.add(0, usual);
    String text = declare(name, usual, "one of " + words);
    for (String word : words) {
      if (word.equalsIgnoreCase(text)) {
        return word;
      }
    }
    throw refusal(name, "one of " + words);
  }

  /** Any text, which {@code meaning} describes; empty by default. */
  public String text(String name, String meaning) {
    String text = declare(name, "none", meaning);
    return values.containsKey(name) ? text : "";
  }

  /** A time with its unit, in milliseconds; 0 by default, which {@code usual} describes. */
  public long millis(String name, String usual) {
    String range = "a time in ms, s, min or h, such as 90s";
    Matcher time = TIME.matcher(declare(name, usual, range));
    if (!values.containsKey(name)) {
      return 0;
    } else if (!time.matches() || Double.parseDouble(time.group(1)) == 0) {
      throw refusal(name, range);
    }
    double unit =
        switch (String.valueOf(time.group(2))) {
          case "h" -> 3_600_000;
          case "min" -> 60_000;
          case "s" -> 1_000;
          default -> 1;
        };
    return (long) Math.ceil(unit * Double.parseDouble(time.group(1)));
  }

  /** The options asked for so far: for each name, what it takes and its default, in words. */
  public Map<String, String> declared() {
    return Collections.unmodifiableMap(declared);
  }

  private double number(String name, double usual, double least, double most, String range) {
    String text = declare(name, plain(usual), range);
    if (text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?")) {
      double value = Double.parseDouble(text);
      if (value >= least && value <= most) {
        return value;
      }
    }
    throw refusal(name, range);
  }

  private String declare(String name, String usual, String range) {
    if (!name.matches("[A-Za-z][A-Za-z0-9_-]*")) {
      throw new IllegalStateException(
          "\"" + name + "\" cannot name an option; use letters, digits, hyphens and underscores");
    }
    declared.put(name, range + "; default " + usual);
    String text = values.get(name);
    return text == null ? usual : text;
  }

  private RuntimeException refusal(String name, String range) {
    return values.containsKey(name)
        ? new Refusal(name, range)
        : new IllegalStateException("the default of option " + name + " is not " + range);
  }

  private static String plain(double number) {
    return String.valueOf(number).replaceFirst("\\.0$", "");
  }
}
