package eacc.cli.device;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** A device with a POSIX shell: a phone or a Linux machine. */
public interface Scriptable {
  /**
   * Starts a script, whose input closes when the host goes away. On Linux the arguments appear on
   * no command line, so they may be secrets.
   */
  DeviceProcess startScript(String script, List<String> arguments) throws IOException;

  /** Returns shell text for exactly these words. */
  static String quote(List<String> words) {
    if (words.stream().anyMatch(word -> word.indexOf('\0') >= 0)) {
      throw new IllegalArgumentException("a command cannot hold a NUL character");
    }
    return words.stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
