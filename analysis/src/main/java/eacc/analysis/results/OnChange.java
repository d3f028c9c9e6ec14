package eacc.analysis.results;

/** What a run does with saved trials whose settings, code or inputs have changed. Internal. */
public enum OnChange {
  /** Stops, and names the change. */
  REFUSE,
  /** Measures those conditions again, and keeps the trials of the others. */
  RERUN,
  /** Sets every trial aside, changed or not. */
  START_AFRESH
}
