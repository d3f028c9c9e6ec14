package eacc.analysis.keys;

import static java.util.stream.Collectors.joining;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Device;
import eacc.analysis.model.Key;
import eacc.analysis.model.Rate;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.PowerModel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
  public static final ValueForm<Boolean> FLAG =
      new ValueForm<>(Words::flag, String::valueOf, "{\"type\": \"boolean\"}");
  public static final ValueForm<String> TEXT = text(typed -> typed);

  public static final ValueForm<String> PATH = text(Words::path);

  private static final ValueForm<Battery.CurrentUnit> CURRENT =
      constant(Battery.CurrentUnit.class, List.of("uA", "mA"));

  public static final List<String> ROLES = List.of("source", "receiver", "helper");

  /** It reads one role, and writes two with a comma between them. */
  private static final ValueForm<Device.Role> ROLE =
      oneOf(ROLES)
          .as(
              word -> Device.Role.valueOf(word.toUpperCase(Locale.ROOT)),
              role -> Words.of(role).replace("-and-", ", "));

  /** For a setting that holds keys, and never a single value. */
  public static final ValueForm<String> NO_VALUE = new ValueForm<>(t -> t, t -> t, "");

  private ValueForms() {}

  /** The form that a key declares for a value of this type. */
  static ValueForm<?> of(Key key, Class<?> type) {
    return switch (key.form()) {
      case OF_ITS_TYPE -> ofType(key, type);
      case RATE -> type.isRecord() ? RATE : RATE.as(Rate::bitsPerSecond, Rate::new);
      case SECONDS -> time(key.range()).as(time -> time.toMillis() / 1e3, ValueForms::seconds);
      case PERCENT -> PERCENT;
      case CHANCE ->
          quantity(Quantities::chance, in("%", 100), "(%|percent)$", "90%")
              .or(number(0.001, 1).schema());
      case JOULES -> measured(Quantities::joules, " J", "2300 mAh");
      case WATTS -> measured(Quantities::watts, " W", "1.2 W");
      case VOLTS -> measured(Quantities::volts, " V", "7.6 V");
      case CELSIUS -> measured(Quantities::celsius, " C", "35 C");
      case JOULES_PER_BIT ->
          quantity(Quantities::joulesPerBit, in(" nJ/bit", 1e9), "[A-Za-zµ/]+$", "40 nJ/bit");
      case PHONE -> oneOf(List.of("nexus-5")).as(name -> PowerModel.NEXUS_5, model -> "nexus-5");
      case WIFI_CHANNEL -> WifiForms.CHANNEL;
      case TEXT -> text(Words::text);
      case ARGUMENT -> text(Words::argument);
      case LOGIN -> text(Words::destination);
      case PATH -> PATH;
      case PRESENCE -> TEXT.as(typed -> !Words.isNone(typed), present -> present ? "" : "none");
      case START ->
          oneOf(List.of("beginning", "random"))
              .as("random"::equals, random -> random ? "random" : "beginning");
    };
  }

  private static ValueForm<?> ofType(Key key, Class<?> type) {
    double[] range = key.range();
    return switch (type.getSimpleName()) {
      case "Rate" -> RATE;
      case "Duration" -> range.length == 0 ? TIME : time(range);
      case "Distribution" -> randomTime(time(range));
      case "boolean" -> FLAG;
      case "double", "Double" -> number(range[0], range[1]);
      case "int", "Integer" -> count((int) range[0], (int) range[1]);
      case "String" ->
          text(key.like().isEmpty() ? Words::line : Words.like(key.like(), key.example()));
      case "Background" -> WifiForms.BACKGROUND;
      case "Band" -> WifiForms.BAND;
      case "Role" -> ROLE;
      case "CurrentUnit" -> CURRENT.readBy(typed -> CURRENT.read(typed.replaceFirst("^[µμ]", "u")));
      default -> type.isEnum() ? constant(type) : NO_VALUE;
    };
  }

  private static ValueForm<Duration> time(double[] seconds) {
    return time(seconds(seconds[0]), seconds(seconds[1]));
  }

  /** Of seconds. It reads a single time, and writes a distribution as YAML has it. */
  private static ValueForm<Distribution> randomTime(ValueForm<Duration> time) {
    return new ValueForm<>(
        typed -> Distribution.fixed(time.read(typed).toNanos() / 1e9),
        drawn -> {
          List<String> times =
              drawn.values().stream()
                  .map(seconds -> time.write(Duration.ofNanos(Math.round(seconds * 1e9))))
                  .toList();
          if (drawn.equals(Distribution.fixed(drawn.values().get(0)))) {
            return times.get(0);
          }
          Object values = drawn.shape() == Distribution.Shape.EXPONENTIAL ? times.get(0) : times;
          return "{" + Words.of(drawn.shape()) + ": " + values + "}";
        },
        time.schema());
  }

  private static Duration seconds(double seconds) {
    return Duration.ofMillis(Math.round(seconds * 1e3));
  }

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

  private static <E> ValueForm<E> constant(Class<E> type) {
    return constant(
        type, Arrays.stream(type.getEnumConstants()).map(e -> Words.of((Enum<?>) e)).toList());
  }

  /** The constants of a type, under words in the same order. */
  static <E> ValueForm<E> constant(Class<E> type, List<String> words) {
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
