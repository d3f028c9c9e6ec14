package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.optimum.Optimum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Solves each setting once, since its optimum is the same under every policy. */
final class Optima {
  private Optima() {}

  /** Returns the optimum of each outcome, in their order. */
  static List<Optimum> of(Design design, List<Outcome> outcomes) {
    Map<Integer, Optimum> byIndex = new TreeMap<>();
    for (Design.Group group : design.groups(outcomes, List.of(design.policy()))) {
      Optimum optimum = solve(group.outcomes());
      group.outcomes().forEach(outcome -> byIndex.put(outcome.index(), optimum));
    }
    return new ArrayList<>(byIndex.values());
  }

  private static Optimum solve(List<Outcome> alike) {
    Condition condition = alike.get(0).condition();
    if (!condition.workload().equals("inflate")) {
      return Optimum.of(condition);
    }
    List<Outcome.Worker> devices =
        alike.stream().flatMap(o -> o.devices().stream()).filter(d -> d.inputBytes() > 0).toList();
    return Optimum.of(
        condition,
        devices.stream().mapToDouble(Outcome.Worker::outputBytes).sum()
            / devices.stream().mapToDouble(Outcome.Worker::inputBytes).sum());
  }
}
