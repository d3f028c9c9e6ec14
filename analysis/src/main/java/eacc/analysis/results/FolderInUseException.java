package eacc.analysis.results;

/** Another run holds a results folder. The message names that run. */
public final class FolderInUseException extends RuntimeException {
  private static final long serialVersionUID = 1;

  FolderInUseException(String message) {
    super(message);
  }
}
