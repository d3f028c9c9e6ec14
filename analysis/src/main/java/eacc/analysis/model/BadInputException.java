package eacc.analysis.model;

/** A file or argument is wrong: exit 2. Each line of the message names a place and a remedy. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
