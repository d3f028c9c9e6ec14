package eacc.analysis.results;

/** A saved trial is no longer as it was saved. The message names the trial and the file. */
public final class DamagedTrialException extends Exception {
  private static final long serialVersionUID = 1;

  DamagedTrialException(String message) {
    super(message);
  }
}
