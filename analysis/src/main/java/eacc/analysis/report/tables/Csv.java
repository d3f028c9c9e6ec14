package eacc.analysis.report.tables;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Writes tables as UTF-8 CSV in which no cell can act as a spreadsheet's formula. */
public final class Csv implements Closeable {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING).build();
  private static final Pattern FORMULA = Pattern.compile("(?!-[\\d.]+$)\\s*[=+@-]|[\\t\\r]");

  /** Spreadsheets that split at a semicolon or a tab would start a new cell there. */
  private static final Pattern INNER_FORMULA = Pattern.compile("(?<=[;\\t\\r\\n])(?=[ \"]*[=+@-])");

  private final CsvGenerator out;
  private boolean headed;

  public Csv(Path file) throws IOException {
    this(Files.newOutputStream(file));
  }

  private Csv(OutputStream stream) throws IOException {
    out = FACTORY.createGenerator(stream);
  }

  /** Some cells as they stand in a line, without the line's end. */
  static String cells(List<String> cells) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Csv csv = new Csv(bytes)) {
      csv.line(cells);
    }
    String line = bytes.toString(StandardCharsets.UTF_8);
    return line.substring(0, line.length() - 1);
  }

  public static void write(Path file, Table<?> table) throws IOException {
    try (Csv csv = new Csv(file)) {
      csv.append(table);
    }
  }

  /** Writes a table's rows, after its header if it is the first. */
  public void append(Table<?> table) throws IOException {
    if (!headed) {
      line(table.names());
      headed = true;
    }
    for (int row = 0; row < table.size(); row++) {
      line(table.row(row));
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void line(List<String> cells) throws IOException {
    out.writeStartArray();
    for (String cell : cells) {
      out.writeString(
          (FORMULA.matcher(cell).lookingAt() ? "'" : "")
              + INNER_FORMULA.matcher(cell).replaceAll("'"));
    }
    out.writeEndArray();
  }
}
