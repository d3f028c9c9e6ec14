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
import java.util.Set;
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
    Misfits small = new Misfits();
    Misfits large = new Misfits();
    Set<String> unknown = new LinkedHashSet<>();
    for (Condition condition : conditions) {
      Constants.Check check = Constants.check(condition);
      check.unknown().ifPresent(unknown::add);
      small.add(condition, check.misfits().stream().filter(m -> !m.tooLarge()).toList());
      large.add(condition, check.misfits().stream().filter(Misfit::tooLarge).toList());
    }
    List<String> notes = new ArrayList<>();
    if (!unknown.isEmpty()) {
      notes.add(
          "Note: the constants that you do not set keep the paper's values, which suit a few Mbps,"
              + " since "
              + unknown.iterator().next()
              + ".");
    }
    if (small.conditions > 0) {
      notes.add(small.note("too small for the rates", conditions.size()));
    }
    if (large.conditions > 0) {
      String cause = "too large in bytes for the rates and the trial's length";
      notes.add(large.note(cause, conditions.size()));
    }
    return notes;
  }

  /** The constants that are wrong in one direction, over all conditions. */
  private static final class Misfits {
    private final Map<Parameter, Double> better = new EnumMap<>(Parameter.class);
    private final Set<String> policies = new LinkedHashSet<>();
    private int conditions;

    void add(Condition condition, List<Misfit> misfits) {
      if (!misfits.isEmpty()) {
        conditions++;
        policies.add(condition.name());
        misfits.forEach(misfit -> better.merge(misfit.constant(), misfit.better(), Math::max));
      }
    }

    String note(String cause, int allConditions) {
      return "Note: "
          + better.keySet().stream().map(Parameter::key).collect(Collectors.joining(", "))
          + (better.size() == 1 ? " is " : " are ")
          + cause
          + ", and may hold back "
          + String.join(", ", policies)
          + (conditions < allConditions ? " in " + conditions + " of the conditions" : "")
          + ". Try \"parameters: "
          + better.entrySet().stream()
              .map(entry -> entry.getKey().key() + ": " + entry.getKey().text(entry.getValue()))
              .collect(Collectors.joining(", ", "{", "}"))
          + "\".";
    }
  }
}
