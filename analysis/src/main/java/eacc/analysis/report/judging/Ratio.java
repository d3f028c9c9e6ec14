package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One quantity of two outcomes, on the seeds that measured it in both. */
public record Ratio(Paired paired, Verdict.Rival first, Verdict.Rival second) {
  public static Ratio of(Outcome first, Outcome second, Function<TrialFigures, Censored> figure) {
    ToDoubleFunction<TrialFigures> value = trial -> figure.apply(trial).value();
    Paired paired = Paired.of(first.bySeed(value), second.bySeed(value));
    return new Ratio(
        paired,
        new Verdict.Rival(
            first, new Censored(paired.first().mean(), first.censoredMean(figure).cutOff())),
        new Verdict.Rival(
            second, new Censored(paired.second().mean(), second.censoredMean(figure).cutOff())));
  }

  /** Whether both sides have more than nothing, so that they can be compared. */
  boolean positive() {
    return paired.first().mean() > 0 && paired.second().mean() > 0;
  }

  boolean cutOff() {
    return first.mean().cutOff() || second.mean().cutOff();
  }

  /** The first over the second, with Fieller's interval; unknown if either is a lower bound. */
  public Estimate estimate() {
    return cutOff() ? Estimate.exactly(Double.NaN) : paired.ratioEstimate();
  }

  Verdict.Contest contest(boolean lessIsBetter) {
    return new Verdict.Contest(first, second, lessIsBetter, paired.difference().pValue());
  }
}
