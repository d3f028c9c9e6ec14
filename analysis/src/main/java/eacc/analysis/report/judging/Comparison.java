package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Paired;
import java.util.ArrayList;
import java.util.List;

/** Two policies' rates at one receiver, in the same case and on the same seeds. */
public record Comparison(Study.Row first, Study.Row second, Paired paired) {
  /** Every pair of policies, with the faster one first. */
  public static List<Comparison> all(Study study) {
    List<Comparison> comparisons = new ArrayList<>();
    for (Design.Group group : study.byCase()) {
      List<Outcome> outcomes = group.outcomes();
      for (int place = 0; place < outcomes.get(0).receivers().size(); place++) {
        for (int i = 0; i < outcomes.size(); i++) {
          for (int j = i + 1; j < outcomes.size(); j++) {
            Study.Row one = new Study.Row(outcomes.get(i), place);
            Study.Row other = new Study.Row(outcomes.get(j), place);
            Comparison pair = of(one, other);
            comparisons.add(pair.paired().difference().mean() < 0 ? of(other, one) : pair);
          }
        }
      }
    }
    return comparisons;
  }

  public static Comparison of(Study.Row first, Study.Row second) {
    return new Comparison(
        first,
        second,
        Paired.of(first.outcome().bySeed(first::mbps), second.outcome().bySeed(second::mbps)));
  }
}
