package eacc.cli.device;

import java.io.IOException;

/** A device or tool cannot be used: exit 3. The message names it, the cause and the remedy. */
public final class UnavailableException extends IOException {
  private static final long serialVersionUID = 1;

  public UnavailableException(String message) {
    super(message);
  }

  public UnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
