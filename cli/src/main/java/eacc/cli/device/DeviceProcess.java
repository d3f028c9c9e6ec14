package eacc.cli.device;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A program that runs on a device until its input closes. */
public interface DeviceProcess extends Closeable {
  int MOST_SKIPPED = 64 * 1024;

  /** Its stdout and stderr, merged. Closing the process ends a blocked read. */
  InputStream output();

  OutputStream input();

  /** Closes its input and drops the connection, without waiting for long. */
  @Override
  void close();

  /** Reads up to the end of a text. False if the output ends first, or goes on for too long. */
  default boolean skipPast(String text, StringBuilder seen) throws IOException {
    while (seen.indexOf(text, seen.length() - text.length()) < 0) {
      int next = seen.length() < MOST_SKIPPED ? output().read() : -1;
      if (next < 0) {
        return false;
      }
      seen.append((char) next);
    }
    return true;
  }

  static DeviceProcess of(InputStream output, OutputStream input, Closeable connection) {
    record Streams(InputStream output, OutputStream input, Closeable connection)
        implements DeviceProcess {
      @Override
      public void close() {
        Threads.quietly(connection::close);
      }
    }
    return new Streams(output, input, connection);
  }
}
