package eacc.runner.live;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The trial's log on the device. Safe from any thread. A failure to write shows on closing. */
final class FileLog implements Log, Closeable {
  static final String NAME = "trial.log";

  private final Writer writer;
  private @Nullable IOException failure;
  private boolean closed;

  FileLog(File directory) throws IOException {
    writer =
        new BufferedWriter(
            new OutputStreamWriter(
                new FileOutputStream(new File(directory, NAME)), StandardCharsets.US_ASCII));
  }

  @Override
  public synchronized void add(LogEntry entry) {
    try {
      if (!closed) {
        writer.append(LogFormat.format(entry)).append('\n');
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    writer.close();
    if (failure != null) {
      throw failure;
    }
  }
}
