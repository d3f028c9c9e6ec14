package eacc.cli.config;

import static eacc.analysis.keys.Words.grouped;
import static eacc.analysis.keys.Words.quote;

import eacc.analysis.model.DeliveryTimes;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads traces in Mahimahi's format, each once however many conditions name it. */
final class TraceFiles {
  private static final long MOST_CHARACTERS = 256L << 20;
  private static final int LONGEST_LINE = 1_000;
  private static final long LATEST_MILLIS = 7 * 24 * 3600 * 1000L;
  private static final int MOST_TIMES_IN_ALL = 4 * DeliveryTimes.MOST;

  /** A number as a spreadsheet or numpy saves it, perhaps with a comment. */
  private static final Pattern LINE =
      Pattern.compile("(?:(\"?)(\\d{1,30}(?:\\.\\d*)?(?:[eE]\\+?\\d\\d?)?)\\1)?[\\s,;]*(?:#.*)?");

  /** What a spreadsheet saves for a value that it could not compute. It is no comment. */
  private static final Pattern ERROR_CELL = Pattern.compile("#(N/A|[A-Z/0]+[!?])[\\s,;]*");

  /** In some countries this is a thousand. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}\\.000");

  private final Map<Path, DeliveryTimes> known = new HashMap<>();
  private final Map<Path, IllegalArgumentException> refused = new HashMap<>();
  private int timesInAll;

  /** Throws {@link IllegalArgumentException} with the file, the line and a remedy. */
  DeliveryTimes read(Path file) {
    IllegalArgumentException earlier = refused.get(file);
    if (earlier != null) {
      throw earlier;
    }
    try {
      return known.computeIfAbsent(file, this::load);
    } catch (IllegalArgumentException e) {
      refused.put(file, e);
      throw e;
    }
  }

  private DeliveryTimes load(Path file) {
    Times times = new Times(file);
    try (InputStream stored = new BufferedInputStream(Files.newInputStream(file));
        InputStream bytes = unzipped(stored)) {
      times.addAll(new UnicodeReader(bytes));
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(file + ": " + TextFile.NOT_UTF_8, e);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          file + " cannot be read (" + e.getMessage() + "); copy it again", e);
    }
    if (times.last == 0) {
      throw new IllegalArgumentException(
          file + " holds no time above 0; write a time in milliseconds on each line");
    }
    timesInAll += times.count;
    if (timesInAll > MOST_TIMES_IN_ALL) {
      throw new IllegalArgumentException(
          "with "
              + file
              + " the traces pass the limit of "
              + grouped(MOST_TIMES_IN_ALL)
              + " lines in all; shorten them, or split the experiment");
    }
    return new DeliveryTimes(times.millis.build().toArray());
  }

  private static InputStream unzipped(InputStream in) throws IOException {
    in.mark(2);
    boolean gzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    return gzip ? new BufferedInputStream(new GZIPInputStream(in)) : in;
  }

  /** The times of one file, so far. */
  private static final class Times {
    private final Path file;
    private final IntStream.Builder millis = IntStream.builder();
    private int line = 1;
    private int count;
    private int last;

    Times(Path file) {
      this.file = file;
    }

    /** Splits lines itself, since {@code readLine} would hold a line of any length. */
    void addAll(Reader in) throws IOException {
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[1 << 14];
      char previous = 0;
      long characters = 0;
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        characters += read;
        if (characters > MOST_CHARACTERS) {
          throw refusal("the file passes the limit of 256 MiB; keep only the start of the trace");
        }
        for (int i = 0; i < read; previous = buffer[i++]) {
          char c = buffer[i];
          if (c == '\r' || (c == '\n' && previous != '\r')) {
            add(text.toString());
            text.setLength(0);
            line++;
          } else if (c != '\n' && text.append(c).length() > LONGEST_LINE) {
            throw refusal("this line is too long; write one time in milliseconds on each line");
          }
        }
      }
      add(text.toString());
    }

    private void add(String text) {
      if (!text.isEmpty()
          && text.length() < 10
          && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
        add(Integer.parseInt(text));
        return;
      }
      if (text.indexOf(0) >= 0) {
        throw refusal(TextFile.NOT_UTF_8);
      }
      String plain = TextFile.plain(text).strip();
      Matcher form = LINE.matcher(plain);
      if (!form.matches() || ERROR_CELL.matcher(plain).matches()) {
        throw refusal(
            "cannot read "
                + quote(plain)
                + "; write one time in milliseconds on each line, with no heading, sign or unit");
      }
      if (form.group(2) != null) {
        BigDecimal number = new BigDecimal(form.group(2));
        if (number.stripTrailingZeros().scale() > 0 || AMBIGUOUS.matcher(form.group(2)).matches()) {
          throw refusal(quote(plain) + " has decimals; write whole milliseconds, with no point");
        }
        add(number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue());
      }
    }

    private void add(int time) {
      if (time > LATEST_MILLIS) {
        throw refusal("this time is past the limit of 7 days; count milliseconds from the start");
      }
      if (time < last) {
        throw refusal(
            "time runs backwards, from "
                + last
                + " to "
                + time
                + "; each line is a time since the start, so sort the lines, or add up gaps");
      }
      if (++count > DeliveryTimes.MOST) {
        throw refusal(
            "the trace passes the limit of "
                + grouped(DeliveryTimes.MOST)
                + " lines; keep only its start");
      }
      millis.add(time);
      last = time;
    }

    private IllegalArgumentException refusal(String text) {
      return new IllegalArgumentException(new Place(file, line) + ": " + text);
    }
  }
}
