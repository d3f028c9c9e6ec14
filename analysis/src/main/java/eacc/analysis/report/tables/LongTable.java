package eacc.analysis.report.tables;

import eacc.analysis.model.Condition;
import eacc.analysis.report.reading.DeviceReading;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.TrialReading;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.TrialId;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * A compressed CSV file that is too long for memory. Any thread writes one trial's rows as a part
 * of their own, and gzip reads the joined parts as one file.
 */
record LongTable(Path file, MergedResults results, List<Factor> factors) {
  /** Writes the rows of one device. */
  interface Content {
    void write(DeviceReading device, Rows rows) throws IOException;
  }

  /** Puts the cells that all rows of a device share around their own. */
  static final class Rows {
    private final Writer out;
    private final String start;
    private final String end;
    private final Map<String, String> quoted = new HashMap<>();

    private Rows(Writer out, List<String> keys, String last) {
      this.out = out;
      start = Csv.cells(keys);
      end = "," + text(last) + "\n";
    }

    /** Takes numbers, eacc's own words, and {@link #text}. */
    void add(Object... cells) throws IOException {
      out.write(start);
      for (Object cell : cells) {
        out.append(',').write(cell.toString());
      }
      out.write(end);
    }

    /** A user's text as a cell. */
    String text(String text) {
      return quoted.computeIfAbsent(text, own -> Csv.cells(List.of("", own)).substring(1));
    }
  }

  void writePart(TrialReading trial, Content content) {
    TrialFigures figures = trial.figures();
    Table<DeviceReading> keys = keys(trial.devices(), figures.id(), figures.status());
    String model = Origin.of(results, figures.condition()).channelModel();
    try (Writer out = open(part(figures.id()))) {
      for (int row = 0; row < keys.size(); row++) {
        content.write(trial.devices().get(row), new Rows(out, keys.row(row), model));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the header, with these names after the keys, and then the parts in order. */
  void join(String names) throws IOException {
    try (Writer out = open(file)) {
      new Rows(out, keys(List.of(), new TrialId(0, 0), "").names(), "channel_model").add(names);
    }
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      for (TrialId id : results.trials()) {
        if (Files.exists(part(id))) {
          Files.copy(part(id), out);
          Files.delete(part(id));
        }
      }
    }
  }

  private Table<DeviceReading> keys(List<DeviceReading> devices, TrialId id, String status) {
    Condition listed = results.manifest().experiment().conditions().get(id.condition());
    return new Table<>(devices)
        .keys(factors, row -> listed)
        .text("device", row -> row.device.name())
        .text("kind", row -> results.manifest().kind().label())
        .text("seed", row -> String.valueOf(id.seed()))
        .text("status", row -> status)
        .closingKeys(factors, row -> listed);
  }

  private Path part(TrialId id) {
    return file.resolveSibling(id + "-" + file.getFileName());
  }

  /**
   * The usual level of compression takes three times as long, for a file that is a little smaller.
   */
  private static Writer open(Path file) throws IOException {
    OutputStream zipped =
        new GZIPOutputStream(Files.newOutputStream(file), 1 << 16) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        };
    return new BufferedWriter(new OutputStreamWriter(zipped, StandardCharsets.UTF_8));
  }
}
