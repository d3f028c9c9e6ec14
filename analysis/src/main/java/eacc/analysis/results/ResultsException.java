package eacc.analysis.results;

/** A results folder cannot be used as asked. The message names the folder and a remedy. */
public final class ResultsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ResultsException(String message) {
    super(message);
  }

  public ResultsException(String message, Throwable cause) {
    super(message, cause);
  }
}
