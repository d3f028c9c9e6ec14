package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Holm;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The one place that decides whether an outcome may be called ahead of another, or behind it.
 *
 * @param pValue of the test that the two do not differ; NaN with too few seeds
 * @param adjustedPValue after Holm's correction for all the contests that were judged together
 */
public record Verdict(Lead lead, double pValue, double adjustedPValue) {
  public static final String TOO_FEW_SEEDS =
      "With fewer than three seeds there is no interval, and no winner where chance plays a part.";

  public static final String BRACKETS =
      "a gain in brackets is not clearly apart from 1, or had not settled";

  /** A simulation can be sure of a difference that nobody would care about. */
  static final double LEAST = 0.01;

  private static final double SIGNIFICANT = 0.05;

  /**
   * An outcome, with its mean of the quantity that is contested.
   *
   * @param starved the testbeds that this mean leaves out because only this side got nothing there
   */
  public record Rival(Outcome outcome, Censored mean, int starved) {
    /** Whether its mean is whole, and leaves out no more failures than the other's. */
    private boolean mayBeat(Rival other) {
      return !mean.cutOff() && outcome.unfinished() == 0 && starved <= other.starved;
    }

    /**
     * Twice what its mean has been seen to move, unless it has settled. A drift of 1 has no bound.
     */
    private double reach() {
      if (outcome.settled()) {
        return 0;
      }
      return outcome.drift() < 1 ? 2 * outcome.drift() * mean.value() : Double.POSITIVE_INFINITY;
    }
  }

  /** Two outcomes to be judged. The lead is the first's. */
  public record Contest(Rival first, Rival second, boolean lessIsBetter, double pValue) {
    /** Whether neither falls short of the other by anything that matters. */
    boolean tie() {
      boolean settled = first.outcome().settled() && second.outcome().settled();
      return settled && first.mayBeat(second) && second.mayBeat(first) && close();
    }

    /** The first mean minus the second. */
    public double gap() {
      return first.mean().value() - second.mean().value();
    }

    /** Whether the gap is too small to matter. */
    public boolean close() {
      return Math.abs(gap()) <= LEAST * Math.max(first.mean().value(), second.mean().value());
    }

    private Lead lead(double adjustedPValue) {
      boolean certain = Chance.absent(first.outcome()) && Chance.absent(second.outcome());
      boolean mayYetChange = Math.abs(gap()) <= first.reach() + second.reach();
      if (close() || mayYetChange || !(certain || adjustedPValue < SIGNIFICANT)) {
        return Lead.UNCLEAR;
      } else if (lessIsBetter ? gap() < 0 : gap() > 0) {
        return first.outcome().settled() && first.mayBeat(second) ? Lead.AHEAD : Lead.UNCLEAR;
      }
      // Hiding a clear loss would flatter the policy, so it counts even if a side has not settled.
      return second.mayBeat(first) ? Lead.BEHIND : Lead.UNCLEAR;
    }
  }

  /** Whether there were enough seeds for a test, and chance can explain the gap. */
  public boolean withinChance() {
    return adjustedPValue >= SIGNIFICANT;
  }

  /** Whether it was Holm's correction that left the difference to chance. */
  boolean clearOnlyAlone() {
    return pValue < SIGNIFICANT && adjustedPValue >= SIGNIFICANT;
  }

  /** Judges contests together, so that chance decides any of them in at most 5 % of studies. */
  public static List<Verdict> of(List<Contest> contests) {
    double[] adjusted = Holm.adjust(contests.stream().mapToDouble(Contest::pValue).toArray());
    return IntStream.range(0, contests.size())
        .mapToObj(
            i ->
                new Verdict(
                    contests.get(i).lead(adjusted[i]), contests.get(i).pValue(), adjusted[i]))
        .toList();
  }
}
