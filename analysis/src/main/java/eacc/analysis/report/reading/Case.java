package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import java.util.List;
import java.util.Optional;

/**
 * One combination of the swept values, with an outcome for each policy.
 *
 * @param label in words; empty if nothing is swept
 * @param served the utility of the receivers that some policy served. Any other would make all
 *     policies equally worthless
 * @param judgedBy the measure that ranks the policies
 */
public record Case(
    String label, List<Outcome> outcomes, Optima optima, Utility served, Measure judgedBy) {
  static Case of(Design.Group group) {
    List<Outcome> alike = group.outcomes();
    Utility served =
        alike.get(0).utility().over(place -> alike.stream().anyMatch(o -> o.mbps(place) > 0));
    return new Case(group.label(), alike, Optima.of(alike), served, question(alike));
  }

  public Optional<Outcome> under(String policy) {
    return outcomes.stream().filter(outcome -> outcome.policy().equals(policy)).findFirst();
  }

  /** The measure follows the question: what the receivers want decides it. */
  private static Measure question(List<Outcome> alike) {
    Condition condition = alike.get(0).condition();
    if (alike.stream()
        .flatMap(o -> o.receivers().stream())
        .flatMap(Row::totals)
        .anyMatch(DeviceReading.Totals::gotPictures)) {
      return Measures.WAIT;
    } else if (condition.files().size() == condition.testbed().receivers().size()) {
      return Measures.COMPLETION;
    }
    return Measures.EQUIVALENT;
  }
}
