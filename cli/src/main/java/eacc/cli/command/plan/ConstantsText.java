package eacc.cli.command.plan;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.optimum.Constants;
import eacc.analysis.simulator.optimum.Constants.Misfit;
import eacc.runner.trial.Parameter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The policies' constants as they will run, and which of them limit a rate. */
final class ConstantsText {
  private ConstantsText() {}

  /** No lines if no policy reads a constant. */
  static List<String> values(List<Condition> conditions) {
    Map<Parameter, NavigableSet<Double>> values = new EnumMap<>(Parameter.class);
    for (Condition condition : conditions) {
      for (Parameter constant : Constants.readBy(condition)) {
        values
            .computeIfAbsent(constant, unused -> new TreeSet<>())
            .add(condition.parameters().get(constant));
      }
    }
    if (values.isEmpty()) {
      return List.of();
    }
    String all =
        values.entrySet().stream()
            .map(entry -> entry.getKey().key() + " " + range(entry.getKey(), entry.getValue()))
            .collect(Collectors.joining(", "));
    boolean usual =
        values.entrySet().stream().allMatch(e -> e.getValue().equals(Set.of(e.getKey().usual())));
    return usual
        ? List.of(all)
        : List.of(all, "Those that you do not set are fitted to each condition's rates.");
  }

  private static String range(Parameter constant, NavigableSet<Double> values) {
    String first = constant.text(values.first());
    return values.size() == 1 ? first : first + " to " + constant.text(values.last());
  }

  static List<String> notes(List<Condition> conditions) {
    List<Constants.Check> checks = conditions.stream().map(Constants::check).toList();
    List<String> notes = new ArrayList<>();
    checks.stream()
        .flatMap(check -> check.unknown().stream())
        .findFirst()
        .ifPresent(
            why ->
                notes.add(
                    "Note: the constants that you do not set keep the paper's values, which suit a few Mbps,"
                        + " since "
                        + why
                        + "."));
    misfits(conditions, checks, false).ifPresent(notes::add);
    misfits(conditions, checks, true).ifPresent(notes::add);
    return notes;
  }

  /** The constants that are wrong in one direction, over all conditions. */
  private static Optional<String> misfits(
      List<Condition> conditions, List<Constants.Check> checks, boolean tooLarge) {
    Map<Parameter, Double> better = new EnumMap<>(Parameter.class);
    List<String> held = new ArrayList<>();
    for (int i = 0; i < checks.size(); i++) {
      List<Misfit> found =
          checks.get(i).misfits().stream().filter(m -> m.tooLarge() == tooLarge).toList();
      found.forEach(misfit -> better.merge(misfit.constant(), misfit.better(), Math::max));
      if (!found.isEmpty()) {
        held.add(conditions.get(i).name());
      }
    }
    if (held.isEmpty()) {
      return Optional.empty();
    }
    StringJoiner remedy = new StringJoiner(", ", "{", "}");
    better.forEach((constant, value) -> remedy.add(constant.key() + ": " + constant.text(value)));
    return Optional.of(
        "Note: "
            + better.keySet().stream().map(Parameter::key).collect(Collectors.joining(", "))
            + (better.size() == 1 ? " is " : " are ")
            + (tooLarge
                ? "too large in bytes for the rates and the trial's length"
                : "too small for the rates")
            + ", and may hold back "
            + String.join(", ", new LinkedHashSet<>(held))
            + (held.size() < checks.size() ? " in " + held.size() + " of the conditions" : "")
            + (". Try \"parameters: " + remedy + "\"."));
  }
}
