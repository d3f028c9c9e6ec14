package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * A log of any length, read from its file each time that it is iterated. A last line without its
 * end, which a killed runner leaves, is dropped. A malformed line is an {@link
 * UncheckedIOException} that names it.
 */
public record LogFile(Path file) implements Iterable<LogEntry> {
  static final int MAX_LINE = 64 << 10;
  private static final int MAX_COMPLAINT = 200;

  @Override
  public Iterator<LogEntry> iterator() {
    return new Lines(file);
  }

  /** Opens the file for each block, so that a reader may stop early and close nothing. */
  private static final class Lines implements Iterator<LogEntry> {
    private final Path file;
    private long blockStart;
    private String block = "";
    private int next;
    private long line;

    Lines(Path file) {
      this.file = file;
    }

    @Override
    public boolean hasNext() {
      if (block.indexOf('\n', next) < 0) {
        readOn();
      }
      return block.indexOf('\n', next) >= 0;
    }

    @Override
    public LogEntry next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      int end = block.indexOf('\n', next);
      String text = block.substring(next, end);
      next = end + 1;
      line++;
      try {
        return LogFormat.parse(text.endsWith("\r") ? text.substring(0, text.length() - 1) : text);
      } catch (IllegalArgumentException e) {
        String why = String.valueOf(e.getMessage()).replaceAll("[^ -~]", "?");
        throw malformed(line, ": " + why.substring(0, Math.min(why.length(), MAX_COMPLAINT)));
      }
    }

    private void readOn() {
      blockStart += next;
      next = 0;
      try (InputStream in = Files.newInputStream(file)) {
        in.skipNBytes(blockStart);
        block = new String(in.readNBytes(MAX_LINE), ISO_8859_1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (block.length() == MAX_LINE && block.indexOf('\n') < 0) {
        throw malformed(line + 1, " is longer than " + (MAX_LINE >> 10) + " KiB");
      }
    }

    private static UncheckedIOException malformed(long line, String how) {
      return new UncheckedIOException(new IOException("line " + line + how));
    }
  }
}
