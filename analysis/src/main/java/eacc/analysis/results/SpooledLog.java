package eacc.analysis.results;

import static java.nio.file.StandardOpenOption.APPEND;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A device's log on its way to being saved. It holds only its latest entries in memory, and moves
 * the rest to a file. For one thread at a time.
 */
public final class SpooledLog implements Log, Iterable<LogEntry> {
  /** Enough that a trial of a minute never needs the file. */
  private static final int MOST_HELD = 4096;

  private final Path file;
  private final List<LogEntry> held = new ArrayList<>();
  private final Map<Class<?>, LogEntry> lastOfType = new HashMap<>();
  private boolean spilled;

  /** The file is written, or overwritten, only if the log grows long. */
  public SpooledLog(Path file) {
    this.file = file;
  }

  /** Throws {@link UncheckedIOException} if the disk is full. */
  @Override
  public void add(LogEntry entry) {
    held.add(entry);
    lastOfType.put(entry.getClass(), entry);
    if (held.size() == MOST_HELD) {
      try {
        spill();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The last entry of each type, in any order. These include the device's totals. */
  public List<LogEntry> lastEntries() {
    return List.copyOf(lastOfType.values());
  }

  @Override
  public Iterator<LogEntry> iterator() {
    if (!spilled) {
      return held.iterator();
    }
    return Stream.concat(
            StreamSupport.stream(new LogFile(file).spliterator(), false), held.stream())
        .iterator();
  }

  /** Frees the disk, once the log has been saved. */
  public void discard() throws IOException {
    if (spilled) {
      Files.deleteIfExists(file);
    }
  }

  private void spill() throws IOException {
    if (spilled) {
      Logs.write(file, held, APPEND);
    } else {
      Logs.write(file, held);
    }
    spilled = true;
    held.clear();
  }
}
