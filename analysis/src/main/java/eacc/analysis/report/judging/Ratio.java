package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import eacc.analysis.report.statistics.Ratios;
import java.util.Map;

/**
 * One measure of two outcomes, on the seeds that measured it in both. On one testbed their means
 * are compared. On random testbeds the seeds' ratios are, so that each testbed counts alike, and
 * the rivals' means are geometric.
 */
public record Ratio(Paired paired, Ratios seeds, Verdict.Rival first, Verdict.Rival second) {
  public static Ratio of(Measure measure, Row first, Row second) {
    Map<Long, Double> mine = measure.bySeed(first);
    Map<Long, Double> theirs = measure.bySeed(second);
    Paired paired = Paired.of(mine, theirs);
    Ratios seeds = Ratios.of(mine, theirs);
    if (!first.outcome().random() || !second.outcome().random()) {
      return new Ratio(
          paired,
          seeds,
          rival(measure, first, paired.first().mean(), 0),
          rival(measure, second, paired.second().mean(), 0));
    }
    boolean more = !measure.lessIsBetter();
    return new Ratio(
        paired,
        seeds,
        rival(measure, first, seeds.firstMean(), more ? seeds.zeros() : 0),
        rival(measure, second, seeds.secondMean(), more ? seeds.infinities() : 0));
  }

  /** Of the measure that the two outcomes' case is judged by. */
  static Ratio of(Outcome first, Outcome second) {
    return of(first.inCase().judgedBy(), first.group(), second.group());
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

  Verdict.Contest contest() {
    return contest(first.outcome().inCase().judgedBy());
  }

  /** Takes the measure that this is a ratio of. */
  public Verdict.Contest contest(Measure measure) {
    Estimate tested = geometric() ? seeds.logarithms() : paired.difference();
    return new Verdict.Contest(first, second, measure.lessIsBetter(), tested.pValue());
  }
}
