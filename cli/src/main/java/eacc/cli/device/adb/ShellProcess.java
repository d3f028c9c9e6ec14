package eacc.cli.device.adb;

import eacc.cli.device.DeviceProcess;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;

/** A program on a phone. When the connection drops, its input ends. */
final class ShellProcess implements DeviceProcess {
  private static final int MAX_LOOK_AHEAD = 64 * 1024;

  private final AdbSocket socket;
  private final InputStream output;
  private final OutputStream input;

  ShellProcess(AdbSocket socket, Duration stall) {
    this.socket = socket;
    this.output = new BufferedInputStream(socket.input(null));
    this.input = socket.output(stall);
  }

  /** Whether it prints {@code text} before it ends. The output stays unread. */
  boolean prints(String text, Duration deadline) throws IOException {
    output.mark(MAX_LOOK_AHEAD + 1);
    boolean found = socket.within(deadline, () -> skipTo(text));
    output.reset();
    return found;
  }

  private boolean skipTo(String text) throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(text, seen.length() - text.length()) < 0) {
      int next = seen.length() < MAX_LOOK_AHEAD ? output.read() : -1;
      if (next < 0) {
        return false;
      }
      seen.append((char) next);
    }
    return true;
  }

  @Override
  public InputStream output() {
    return output;
  }

  @Override
  public OutputStream input() {
    return input;
  }

  @Override
  public void close() {
    socket.close();
  }
}
