package eacc.video;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A clip cannot be decoded exactly. The message gives the cause, and a command that mends it. */
final class UnfitClipException extends IOException {
  private static final long serialVersionUID = 1;

  private UnfitClipException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** A fault that encoding the clip again mends, with these further arguments to ffmpeg. */
  static UnfitClipException encodeAgain(String name, String cause, String arguments) {
    return new UnfitClipException(cause + "; convert it with: " + encoding(name, arguments), null);
  }

  static UnfitClipException encodeAgain(String name, String cause) {
    return encodeAgain(name, cause, "");
  }

  /** A fault of the container alone. */
  static UnfitClipException copy(String name, String cause) {
    return new UnfitClipException(
        cause + "; convert it with: ffmpeg -i " + quoted(name) + " -an -c:v copy fixed.mp4", null);
  }

  static UnfitClipException damaged(String name, String cause, @Nullable Throwable thrown) {
    return new UnfitClipException(
        cause + "; fetch it again, or save what can be read with: " + encoding(name, ""), thrown);
  }

  private static String encoding(String name, String arguments) {
    return "ffmpeg -i "
        + quoted(name)
        + (arguments.isEmpty() ? "" : " " + arguments)
        + " -an -c:v libx264 -pix_fmt yuv420p -g 30 fixed.mp4";
  }

  private static String quoted(String name) {
    return name.matches("[\\w.+-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
