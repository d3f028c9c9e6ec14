package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;

/** One measure of two outcomes, on the seeds that measured it in both. */
public record Ratio(Paired paired, Verdict.Rival first, Verdict.Rival second) {
  public static Ratio of(Measure measure, Row first, Row second) {
    Paired paired = Paired.of(measure.bySeed(first), measure.bySeed(second));
    return new Ratio(
        paired, rival(measure, first, paired.first()), rival(measure, second, paired.second()));
  }

  /** Of the measure that the two outcomes' case is judged by. */
  static Ratio of(Outcome first, Outcome second) {
    return of(first.inCase().judgedBy(), first.group(), second.group());
  }

  private static Verdict.Rival rival(Measure measure, Row row, Estimate mean) {
    return new Verdict.Rival(row.outcome(), new Censored(mean.mean(), measure.mean(row).cutOff()));
  }

  /** Whether both sides have more than nothing, so that they can be compared. */
  boolean positive() {
    return paired.first().mean() > 0 && paired.second().mean() > 0;
  }

  /** The first over the second, with Fieller's interval; unknown if either is a lower bound. */
  public Estimate estimate() {
    return first.mean().cutOff() || second.mean().cutOff()
        ? Estimate.exactly(Double.NaN)
        : paired.ratioEstimate();
  }

  Verdict.Contest contest() {
    boolean lessIsBetter = first.outcome().inCase().judgedBy().lessIsBetter();
    return new Verdict.Contest(first, second, lessIsBetter, paired.difference().pValue());
  }
}
