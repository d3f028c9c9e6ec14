package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import eacc.analysis.report.statistics.Ratios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One measure of two outcomes, on the seeds that measured it in both. On one testbed their means
 * are compared. On random testbeds the seeds' ratios are, so that each testbed counts alike, and
 * the rivals' means are geometric.
 *
 * @param device its name, or {@link Measure#GROUP}
 */
public record Ratio(
    Measure measure,
    String device,
    Paired paired,
    Ratios seeds,
    Verdict.Rival first,
    Verdict.Rival second) {
  public static Ratio of(Measure measure, Row first, Row second) {
    Map<Long, Double> mine = measure.bySeed(first);
    Map<Long, Double> theirs = measure.bySeed(second);
    Paired paired = Paired.of(mine, theirs);
    Ratios seeds = Ratios.of(mine, theirs);
    Verdict.Rival one = rival(measure, first, paired.first().mean(), 0);
    Verdict.Rival other = rival(measure, second, paired.second().mean(), 0);
    if (first.outcome().random() && second.outcome().random()) {
      boolean more = !measure.lessIsBetter();
      one = rival(measure, first, seeds.firstMean(), more ? seeds.zeros() : 0);
      other = rival(measure, second, seeds.secondMean(), more ? seeds.infinities() : 0);
    }
    return new Ratio(measure, first.device(), paired, seeds, one, other);
  }

  /** Of the measure that the two outcomes' case is judged by. */
  static Ratio of(Outcome first, Outcome second) {
    return of(first.inCase().judgedBy(), first.group(), second.group());
  }

  /** Every two policies' rates at each receiver of each case, with the faster one first. */
  public static List<Ratio> ofRates(Study study) {
    List<Ratio> pairs = new ArrayList<>();
    for (Case each : study.cases()) {
      for (Row receiver : each.outcomes().get(0).receivers()) {
        List<Row> rows = each.outcomes().stream().map(o -> o.at(receiver.device())).toList();
        for (int i = 0; i < rows.size(); i++) {
          for (Row other : rows.subList(i + 1, rows.size())) {
            Ratio pair = of(Measures.RATE, rows.get(i), other);
            pairs.add(pair.contest().gap() < 0 ? of(Measures.RATE, other, rows.get(i)) : pair);
          }
        }
      }
    }
    return pairs;
  }

  private static Verdict.Rival rival(Measure measure, Row row, double mean, int starved) {
    return new Verdict.Rival(
        row.outcome(), new Censored(mean, measure.mean(row).cutOff()), starved);
  }

  public boolean geometric() {
    return first.outcome().random() && second.outcome().random();
  }

  /** Whether both sides have more than nothing, so that they can be compared. */
  boolean positive() {
    return first.mean().value() > 0 && second.mean().value() > 0;
  }

  /** The first over the second, with its interval; unknown if either is a lower bound. */
  public Estimate estimate() {
    if (first.mean().cutOff() || second.mean().cutOff()) {
      return Estimate.exactly(Double.NaN);
    }
    return geometric() ? seeds.geometricMean() : paired.ratioEstimate();
  }

  public Verdict.Contest contest() {
    Estimate tested = geometric() ? seeds.logarithms() : paired.difference();
    return new Verdict.Contest(first, second, measure.lessIsBetter(), tested.pValue());
  }
}
