package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes device logs. A log comes from a device, so reading one is bounded. */
public final class Logs {
  private static final int MAX_BYTES = 256 << 20;
  private static final int MAX_LINE = 64 << 10;
  private static final int MAX_COMPLAINT = 200;

  private Logs() {}

  /**
   * Reads a log that was pulled from a device. A last line without its end, which a killed runner
   * leaves, is dropped.
   *
   * @throws IOException also if the log is malformed or too large, naming the line
   */
  public static List<LogEntry> read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    }
  }

  static List<LogEntry> read(InputStream in) throws IOException {
    List<LogEntry> entries = new ArrayList<>();
    byte[] buffer = new byte[MAX_LINE];
    int held = 0;
    long total = 0;
    int line = 1;
    for (int count; (count = in.read(buffer, held, buffer.length - held)) >= 0; ) {
      total += count;
      if (total > MAX_BYTES) {
        throw new IOException("the log is larger than " + (MAX_BYTES >> 20) + " MiB");
      }
      int start = 0;
      for (int i = held; i < held + count; i++) {
        if (buffer[i] == '\n') {
          int end = i > start && buffer[i - 1] == '\r' ? i - 1 : i;
          entries.add(entry(new String(buffer, start, end - start, ISO_8859_1), line++));
          start = i + 1;
        }
      }
      held += count - start;
      if (held == buffer.length) {
        throw new IOException("line " + line + " is longer than " + (MAX_LINE >> 10) + " KiB");
      }
      System.arraycopy(buffer, start, buffer, 0, held);
    }
    return entries;
  }

  static byte[] bytes(List<LogEntry> entries) {
    StringBuilder text = new StringBuilder(entries.size() * 48);
    for (LogEntry entry : entries) {
      text.append(LogFormat.format(readable(entry))).append('\n');
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** Cuts a note that would make too long a line, at nine characters for each of its own. */
  private static LogEntry readable(LogEntry entry) {
    return entry instanceof LogEntry.Note note && note.text().length() > MAX_LINE / 10
        ? new LogEntry.Note(note.micros(), note.text().substring(0, MAX_LINE / 10))
        : entry;
  }

  private static LogEntry entry(String text, int line) throws IOException {
    try {
      return LogFormat.parse(text);
    } catch (IllegalArgumentException e) {
      String why = String.valueOf(e.getMessage()).replaceAll("[^ -~]", "?");
      throw new IOException(
          "line " + line + ": " + why.substring(0, Math.min(why.length(), MAX_COMPLAINT)), e);
    }
  }
}
