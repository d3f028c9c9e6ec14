package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads and writes device logs, which may be far larger than the memory. */
public final class Logs {
  /** A log of up to this size is parsed once and held, since a report goes through it twice. */
  private static final int MOST_BYTES_HELD = 128 << 10;

  /** A note's line may have nine characters for each of the note's own. */
  private static final int LONGEST_NOTE = LogFile.MAX_LINE / 10;

  private Logs() {}

  /**
   * Hands over each entry of a {@link LogFile}.
   *
   * @throws IOException also if the log is malformed, naming the line
   */
  public static void read(Path file, Log into) throws IOException {
    try {
      new LogFile(file).forEach(into::add);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** A whole log in memory, for one that is known to be short. */
  public static List<LogEntry> toList(Iterable<LogEntry> log) {
    List<LogEntry> entries = new ArrayList<>();
    log.forEach(entries::add);
    return entries;
  }

  /** The same for each device's log. */
  public static Map<String, List<LogEntry>> toLists(
      Map<String, ? extends Iterable<LogEntry>> logs) {
    Map<String, List<LogEntry>> lists = new LinkedHashMap<>();
    logs.forEach((device, log) -> lists.put(device, toList(log)));
    return lists;
  }

  /** A short log is read now, and a long one whenever it is iterated. */
  static Iterable<LogEntry> open(Path file, Secrets secrets) throws IOException {
    if (Files.size(file) > MOST_BYTES_HELD) {
      return secrets.hide(new LogFile(file));
    }
    List<LogEntry> entries = new ArrayList<>();
    read(file, entries::add);
    return toList(secrets.hide(entries));
  }

  static void write(Path file, Iterable<LogEntry> log, OpenOption... options) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, ISO_8859_1, options)) {
      for (LogEntry entry : log) {
        out.write(LogFormat.format(readable(entry)));
        out.write('\n');
      }
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static LogEntry readable(LogEntry entry) {
    return entry instanceof LogEntry.Note note && note.text().length() > LONGEST_NOTE
        ? new LogEntry.Note(note.micros(), note.text().substring(0, LONGEST_NOTE))
        : entry;
  }
}
