package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Readings of values that are words. See {@link Fields} for how a reading fails. */
final class Words {
  private static final Set<String> NONE = Set.of("none", "null", "~");
  private static final Set<String> YES = Set.of("true", "yes", "on", "y");
  private static final Set<String> NO = Set.of("false", "no", "off", "n");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final int LONGEST_LINE = 255;
  private static final int LONGEST_TEXT = 4_000;

  private Words() {}

  /** A constant as users write it: {@code wifi-direct}. */
  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> Function<String, E> constant(Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> words = Arrays.stream(constants).map(Words::of).toList();
    return oneOf(words).andThen(word -> constants[words.indexOf(word)]);
  }

  static Function<String, String> oneOf(Collection<String> known) {
    return typed ->
        Spelling.match(typed, known)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        quote(typed) + " is unknown; " + Spelling.advice(typed, known)));
  }

  static boolean isNone(String typed) {
    return NONE.contains(typed.toLowerCase(Locale.ROOT));
  }

  static boolean flag(String typed) {
    String word = typed.toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw new IllegalArgumentException(quote(typed) + " is neither; write true or false");
    }
    return YES.contains(word);
  }

  static boolean isLine(String typed) {
    return typed.length() <= LONGEST_LINE && !CONTROL.matcher(typed).find();
  }

  static String line(String typed) {
    if (!isLine(typed)) {
      throw new IllegalArgumentException(
          quote(typed) + " does not fit; write one line of up to " + LONGEST_LINE + " characters");
    }
    return typed;
  }

  /** A line that other programs get as an argument, and must not take for an option. */
  static String argument(String typed) {
    if (typed.startsWith("-")) {
      throw new IllegalArgumentException(quote(typed) + " starts with a dash; remove it");
    }
    return line(typed);
  }

  static String text(String typed) {
    if (typed.length() > LONGEST_TEXT) {
      throw new IllegalArgumentException(
          "too long; shorten it to " + Problems.grouped(LONGEST_TEXT) + " characters");
    }
    return typed;
  }
}
