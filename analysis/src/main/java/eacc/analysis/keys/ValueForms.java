package eacc.analysis.keys;

import static java.util.stream.Collectors.joining;

import eacc.analysis.model.Rate;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The kinds of value that settings share. */
public final class ValueForms {
  private static final String NUMBER = "^[0-9.][0-9.,_ eE+-]*";
  private static final String ZERO = "{\"const\": 0}";

  public static final ValueForm<Rate> RATE =
      quantity(Quantities::rate, Quantities::format, "[A-Za-z]*[bB][A-Za-z/ ]+$", "1.5 Mbps");
  public static final ValueForm<Duration> TIME =
      ValueForms.<Duration>quantity(Quantities::time, Quantities::format, "[A-Za-zµ]", "10s")
          .or(ZERO);
  public static final ValueForm<Double> PERCENT =
      quantity(Quantities::percent, in("%", 1), "(%|percent)$", "80%").or(ZERO);
  public static final ValueForm<Double> CHANCE =
      quantity(Quantities::chance, in("%", 100), "(%|percent)$", "90%")
          .or(number(0.001, 1).schema());
  public static final ValueForm<Double> JOULES = measured(Quantities::joules, " J", "2300 mAh");
  public static final ValueForm<Double> WATTS = measured(Quantities::watts, " W", "1.2 W");
  public static final ValueForm<Double> VOLTS = measured(Quantities::volts, " V", "7.6 V");
  public static final ValueForm<Double> CELSIUS = measured(Quantities::celsius, " C", "35 C");
  public static final ValueForm<Double> JOULES_PER_BIT =
      quantity(Quantities::joulesPerBit, in(" nJ/bit", 1e9), "[A-Za-zµ/]+$", "40 nJ/bit");
  public static final ValueForm<Boolean> FLAG =
      new ValueForm<>(Words::flag, String::valueOf, "{\"type\": \"boolean\"}");
  public static final ValueForm<String> TEXT = text(typed -> typed);

  /** For a setting that holds keys, and never a single value. */
  public static final ValueForm<String> NO_VALUE = new ValueForm<>(t -> t, t -> t, "");

  private ValueForms() {}

  public static ValueForm<Duration> time(Duration least, Duration most) {
    return TIME.readBy(Quantities.time(least, most));
  }

  public static ValueForm<Double> bytes(double least, double most) {
    return measured(Quantities.bytes(least, most), " B", "500 B");
  }

  public static ValueForm<Double> number(double least, double most) {
    return new ValueForm<>(
        Quantities.number(least, most), in("", 1), bounded("number", least, most));
  }

  public static ValueForm<Integer> count(int least, int most) {
    return new ValueForm<>(
        Quantities.count(least, most), String::valueOf, bounded("integer", least, most));
  }

  /** Text that stays as it was typed, even if it looks like a number. */
  public static ValueForm<String> text(Function<String, String> check) {
    return new ValueForm<>(check, t -> t, "{\"type\": [\"string\", \"number\", \"boolean\"]}");
  }

  public static ValueForm<String> oneOf(List<String> words) {
    return new ValueForm<>(
        Words.oneOf(words),
        word -> word,
        words.stream().collect(joining("\", \"", "{\"enum\": [\"", "\"]}")));
  }

  public static <E extends Enum<E>> ValueForm<E> constant(Class<E> type) {
    return constant(type, Arrays.stream(type.getEnumConstants()).map(Words::of).toList());
  }

  /** The constants of a type, under words in the same order. */
  public static <E extends Enum<E>> ValueForm<E> constant(Class<E> type, List<String> words) {
    List<E> constants = List.of(type.getEnumConstants());
    return oneOf(words)
        .as(word -> constants.get(words.indexOf(word)), e -> words.get(constants.indexOf(e)));
  }

  private static ValueForm<Double> measured(
      Function<String, Double> reading, String unit, String example) {
    return quantity(reading, in(unit, 1), "[A-Za-z° ]+$", example);
  }

  private static <T> ValueForm<T> quantity(
      Function<String, T> reading, Function<T, String> writing, String unit, String example) {
    return new ValueForm<>(
        reading,
        writing,
        "{\"type\": \"string\", \"pattern\": \"%s\", \"examples\": [\"%s\"]}"
            .formatted(NUMBER + unit, example));
  }

  private static Function<Double, String> in(String unit, double factor) {
    return number -> Amount.format(number * factor) + unit;
  }

  private static String bounded(String type, double least, double most) {
    return "{\"type\": \"%s\", \"minimum\": %s, \"maximum\": %s}"
        .formatted(type, Amount.format(least), Amount.format(most));
  }
}
