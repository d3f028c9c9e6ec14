package eacc.cli.device.session;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts failures into words for a person. */
public final class Causes {
  private static final int MAX_QUOTED = 500;

  private Causes() {}

  /** The message, completed where Java gives a file's name alone. */
  public static String describe(Throwable failure) {
    String message = failure.getMessage();
    if (failure instanceof FileSystemException e && e.getReason() == null) {
      if (e instanceof AccessDeniedException) {
        return message + ": permission denied";
      } else if (e instanceof NoSuchFileException) {
        return message + ": no such file or folder";
      } else if (e instanceof FileAlreadyExistsException) {
        return message + ": a file of that name is in the way";
      }
      return e.toString();
    }
    return message == null ? failure.toString() : message;
  }

  /** Text from a device, made short and harmless to a terminal. */
  public static String quote(String text) {
    String plain = text.replaceAll("[\\p{Cc}\\p{Cf}]+", " ").strip();
    return plain.length() <= MAX_QUOTED ? plain : plain.substring(0, MAX_QUOTED) + "...";
  }
}
