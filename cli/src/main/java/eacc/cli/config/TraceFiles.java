package eacc.cli.config;

import static eacc.analysis.keys.Words.grouped;

import eacc.analysis.columns.Lines;
import eacc.analysis.columns.NumberTable;
import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Recording;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads traces, each once however many conditions name it. */
final class TraceFiles {
  private static final long MOST_CHARACTERS = 256L << 20;
  private static final int MOST_ROWS_IN_ALL = 4 * DeliveryTimes.MOST;

  /** Besides one for each row. */
  private static final int MOST_OTHER_LINES = 10_000;

  private record Request(
      Path file,
      @Nullable String unit,
      @Nullable Duration every,
      @Nullable Map<String, String> columns) {}

  private final Map<Request, Recording> known = new HashMap<>();
  private final Map<Request, IllegalArgumentException> refused = new HashMap<>();
  private int rowsInAll;

  /**
   * Reads a file as a trace's keys say. Throws {@link IllegalArgumentException} with the file, the
   * line and a remedy.
   */
  Recording read(Path file, RateTrace keys) {
    Request request = new Request(file, keys.unit(), keys.every(), keys.columns());
    IllegalArgumentException earlier = refused.get(request);
    if (earlier != null) {
      throw earlier;
    }
    try {
      return known.computeIfAbsent(request, unread -> load(file, keys));
    } catch (IllegalArgumentException e) {
      refused.put(request, e);
      throw e;
    }
  }

  private Recording load(Path file, RateTrace keys) {
    Reading reading = new Reading(file, keys);
    Recording recording;
    try (InputStream stored = new BufferedInputStream(Files.newInputStream(file));
        InputStream bytes = unzipped(stored)) {
      recording = reading.all(new UnicodeReader(bytes));
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(file + ": " + TextFile.NOT_UTF_8, e);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          file + " cannot be read (" + e.getMessage() + "); copy it again", e);
    }
    rowsInAll += reading.rowCount;
    if (rowsInAll > MOST_ROWS_IN_ALL) {
      throw new IllegalArgumentException(
          "with "
              + file
              + " the traces pass the limit of "
              + grouped(MOST_ROWS_IN_ALL)
              + " lines in all; shorten them, or split the experiment");
    }
    return recording;
  }

  private static InputStream unzipped(InputStream in) throws IOException {
    in.mark(2);
    boolean gzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    return gzip ? new BufferedInputStream(new GZIPInputStream(in)) : in;
  }

  /** One file, so far. */
  private static final class Reading {
    private final Path file;
    private final RateTrace keys;
    private final NumberTable table;
    private @Nullable TraceRows rows;
    private long characters;
    private int line;
    private int rowCount;

    Reading(Path file, RateTrace keys) {
      this.file = file;
      this.keys = keys;
      table = new NumberTable(keys.columns());
    }

    Recording all(Reader in) throws IOException {
      try {
        add(Lines.read(in, this::add));
        table.end();
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(new Place(file, line) + ": " + e.getMessage(), e);
      }
      if (rows == null) {
        throw new IllegalArgumentException(
            file + " holds no numbers; write a time and a rate on each line");
      }
      try {
        return rows.recording();
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(file + " " + e.getMessage(), e);
      }
    }

    private void add(String text) {
      line++;
      characters += text.length() + 1;
      if (characters > MOST_CHARACTERS) {
        throw new IllegalArgumentException(
            "the file passes the limit of 256 MiB; keep only the start of the trace");
      } else if (text.indexOf(0) >= 0) {
        throw new IllegalArgumentException(TextFile.NOT_UTF_8);
      }
      if (table.add(text)) {
        if (rows == null) {
          rows = TraceRows.of(table, keys);
        }
        if (++rowCount > rows.most()) {
          throw new IllegalArgumentException(
              "the trace passes the limit of "
                  + grouped(rows.most())
                  + " lines; keep only its start");
        }
        rows.add();
      } else if (line - rowCount > MOST_OTHER_LINES + rowCount) {
        throw new IllegalArgumentException(
            "over " + grouped(MOST_OTHER_LINES) + " lines so far hold no numbers; remove them");
      }
    }
  }
}
