package eacc.analysis.columns;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;

/** Splits text into lines as it arrives. {@code readLine} would hold a line of any length. */
public final class Lines {
  /** A line is cut one character after this, so that {@link NumberTable} can tell. */
  static final int LONGEST = 4_000;

  private Lines() {}

  /** Hands over each line that has an end, and returns what follows the last. */
  public static String read(Reader in, Consumer<String> lines) throws IOException {
    StringBuilder line = new StringBuilder();
    char[] chunk = new char[1 << 14];
    char previous = 0;
    for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
      for (int i = 0; i < count; i++) {
        char c = chunk[i];
        boolean ends = c == '\r' || (c == '\n' && previous != '\r');
        if (ends || (c != '\n' && line.append(c).length() > LONGEST)) {
          lines.accept(line.toString());
          line.setLength(0);
        }
        previous = c;
      }
    }
    return line.toString();
  }
}
