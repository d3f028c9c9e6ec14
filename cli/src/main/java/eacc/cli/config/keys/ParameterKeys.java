package eacc.cli.config.keys;

import static eacc.analysis.model.Trait.OR_NONE;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForm;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.model.Rate;
import eacc.runner.trial.Parameter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The settings under {@code parameters}: each {@link Parameter}, and two that are no numbers. */
public final class ParameterKeys {
  public static final Section SECTION = new Section("parameters");

  private static final Map<Parameter, Setting<Double>> NUMBERS = numbers();

  public static final Setting<String> UTILITY =
      SECTION.add(
          "utility",
          ValueForms.oneOf(List.of("log", "weighted-log", "alpha-fair")),
          "What the receivers' rates are worth.");
  public static final Setting<Rate> ARRIVALS =
      SECTION.add(
          "arrivals",
          ValueForms.RATE,
          "A fixed arrival rate in place of flow control. Simulation only.",
          OR_NONE);

  private ParameterKeys() {}

  public static Setting<Double> of(Parameter parameter) {
    return Objects.requireNonNull(NUMBERS.get(parameter));
  }

  private static Map<Parameter, Setting<Double>> numbers() {
    Map<Parameter, Setting<Double>> numbers = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      numbers.put(
          parameter, SECTION.add(parameter.key(), form(parameter), parameter.description()));
    }
    return numbers;
  }

  private static ValueForm<Double> form(Parameter parameter) {
    double least = parameter.least();
    double most = parameter.most();
    return switch (parameter.measure()) {
      case NUMBER -> ValueForms.number(least, most);
      case BYTES -> ValueForms.bytes(least, most);
      case MICROS ->
          ValueForms.time(time(least), time(most))
              .as(time -> time.toNanos() / 1e3, ParameterKeys::time);
      case PACKETS -> {
        ValueForm<Integer> count = ValueForms.count((int) least, (int) most);
        yield count
            .readBy(typed -> count.read(typed.replaceFirst("(?i) *packets?$", "")))
            .as(Integer::doubleValue, Double::intValue);
      }
    };
  }

  private static Duration time(double micros) {
    return Duration.of((long) micros, ChronoUnit.MICROS);
  }
}
