package eacc.analysis.keys;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Readings of values that are words. Each fails as {@link ValueForm} says. */
public final class Words {
  private static final Set<String> NONE = Set.of("none", "null", "~");
  private static final Set<String> YES = Set.of("true", "yes", "on", "y");
  private static final Set<String> NO = Set.of("false", "no", "off", "n");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final Pattern SSH =
      Pattern.compile("(?:[^\\s:]+@)?(?:\\[[\\w:.%]+]|\\w[\\w.-]*)(?::(\\d{1,5}))?");
  private static final int LONGEST_QUOTE = 80;
  private static final int LONGEST_LINE = 255;
  private static final int LONGEST_TEXT = 4_000;

  private Words() {}

  /** The user's text as a message shows it: short and on one line. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  public static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A constant as users write it: {@code wifi-direct}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Function<String, String> oneOf(Collection<String> known) {
    return typed -> Spelling.match(typed, known).orElseThrow(() -> Spelling.unknown(typed, known));
  }

  /** Like {@link #oneOf}, for the names of policies or of workloads. */
  public static Function<String, String> pluginOrOneOf(Collection<String> known) {
    return typed ->
        Spelling.match(typed, known)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        quote(typed) + " is unknown; " + Spelling.pluginAdvice(typed, known)));
  }

  /** Like {@link #oneOf}, for the values that an experiment lists under {@code key}. */
  public static Function<String, String> among(List<String> values, String key) {
    return typed ->
        Spelling.match(typed, values)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "this experiment's "
                            + key
                            + " is never "
                            + quote(typed)
                            + "; add it there, or use one of "
                            + String.join(", ", values.stream().limit(20).toList())));
  }

  /** Text that matches a regular expression. */
  public static Function<String, String> like(String form, String example) {
    return typed -> {
      if (!line(typed).matches(form)) {
        throw new IllegalArgumentException(
            "cannot read " + quote(typed) + "; write, for example, " + quote(example));
      }
      return typed;
    };
  }

  /** A machine to reach by SSH. A refusal does not repeat it, since it may hold a password. */
  public static String destination(String typed) {
    String destination = argument(typed).replaceFirst("^ssh(://| +)", "");
    Matcher form = SSH.matcher(argument(destination));
    if (form.matches()) {
      int port = form.group(1) == null ? 22 : Integer.parseInt(form.group(1));
      if (port >= 1 && port <= 0xFFFF) {
        return destination;
      }
    }
    throw new IllegalArgumentException(
        "cannot read it; write user@host or user@host:port, with no password");
  }

  public static boolean isNone(String typed) {
    return NONE.contains(typed.toLowerCase(Locale.ROOT));
  }

  static boolean flag(String typed) {
    String word = typed.toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw new IllegalArgumentException(quote(typed) + " is neither; write true or false");
    }
    return YES.contains(word);
  }

  public static boolean isLine(String typed) {
    return typed.length() <= LONGEST_LINE && !CONTROL.matcher(typed).find();
  }

  public static String line(String typed) {
    if (!isLine(typed)) {
      throw new IllegalArgumentException(
          quote(typed) + " does not fit; write one line of up to " + LONGEST_LINE + " characters");
    }
    return typed;
  }

  static String path(String typed) {
    if (typed.contains("PRIVATE KEY")) {
      throw new IllegalArgumentException("this is a key itself; name the file that holds it");
    }
    return line(typed);
  }

  /** A line that other programs get as an argument, and must not take for an option. */
  public static String argument(String typed) {
    if (typed.startsWith("-")) {
      throw new IllegalArgumentException(quote(typed) + " starts with a dash; remove it");
    }
    return line(typed);
  }

  /** The value of an option, with one spelling for a number or a flag, so that 10.0 resumes 10. */
  public static String option(String typed) {
    if (typed.matches("(?i)true|false|yes|no|on|off")) {
      return typed.toLowerCase(Locale.ROOT);
    }
    return line(typed).matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d\\d?)?")
        ? new BigDecimal(typed).stripTrailingZeros().toPlainString()
        : typed;
  }

  public static String text(String typed) {
    if (typed.length() > LONGEST_TEXT) {
      throw new IllegalArgumentException(
          "too long; shorten it to " + grouped(LONGEST_TEXT) + " characters");
    }
    return typed;
  }
}
