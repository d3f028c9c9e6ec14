package eacc.cli.device.session;

import eacc.runner.control.Message;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Picks the messages out of all that a process prints, in bounded memory. */
final class RunnerLines {
  static final int MAX_LINE = 64 * 1024;
  private static final int MAX_CHATTER = 16 * 1024;

  private final InputStream in;
  private final String prefix;
  private final StringBuilder chatter = new StringBuilder();

  RunnerLines(InputStream in, String prefix) {
    this.prefix = prefix;
    this.in = new BufferedInputStream(in);
  }

  /** Returns the next message, or null at the end. */
  @Nullable Message next() throws IOException {
    for (String line = line(); line != null; line = line()) {
      if (!line.startsWith(prefix)) {
        remember(line);
        continue;
      }
      try {
        return Message.parse(line.substring(prefix.length()));
      } catch (IllegalArgumentException e) {
        throw new IOException("it sent a garbled line: " + Causes.quote(line), e);
      }
    }
    return null;
  }

  /** The latest of the other lines: warnings of the runtime, and stack traces. */
  synchronized String chatter() {
    return chatter.toString();
  }

  private synchronized void remember(String line) {
    chatter.append(line).append('\n');
    chatter.delete(0, Math.max(0, chatter.length() - MAX_CHATTER));
  }

  private @Nullable String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        // A message that broke off may look whole, with a number cut short.
        remember(line.toString());
        return null;
      }
      if (line.length() == MAX_LINE) {
        throw new IOException("it sent a line of more than " + MAX_LINE + " bytes");
      }
      line.append((char) next);
    }
    return line.toString().stripTrailing();
  }
}
