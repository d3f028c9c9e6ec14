package eacc.analysis.report.judging;

import eacc.analysis.statistics.Estimate;
import java.util.Locale;

/** Whether one of two means is clearly the greater. */
public enum Lead {
  AHEAD,
  BEHIND,
  UNCLEAR;

  /** A simulation can be sure of a difference that nobody would care about. */
  private static final double LEAST = 0.01;

  /** A lead is clear if it exceeds 1 % of the greater mean, and its interval excludes zero. */
  public static Lead of(Estimate difference, Estimate first, Estimate second) {
    double gap = Math.abs(difference.mean());
    boolean clear =
        gap > LEAST * Math.max(Math.abs(first.mean()), Math.abs(second.mean()))
            && (!difference.hasInterval() || gap > difference.margin());
    return !clear ? UNCLEAR : difference.mean() > 0 ? AHEAD : BEHIND;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
