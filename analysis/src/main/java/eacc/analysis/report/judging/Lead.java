package eacc.analysis.report.judging;

import java.util.Locale;

/** Whether one of two outcomes is clearly the better. {@link Verdict} decides. */
public enum Lead {
  AHEAD,
  BEHIND,
  UNCLEAR;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
