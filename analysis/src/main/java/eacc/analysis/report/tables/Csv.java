package eacc.analysis.report.tables;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes tables as UTF-8 CSV in which no cell can act as a spreadsheet's formula. */
public final class Csv {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING).build();
  private static final Pattern FORMULA = Pattern.compile("(?!-[\\d.]+$)\\s*[=+@-]|[\\t\\r]");

  /** Spreadsheets that split at a semicolon or a tab would start a new cell there. */
  private static final Pattern INNER_FORMULA = Pattern.compile("(?<=[;\\t\\r\\n])(?=[ \"]*[=+@-])");

  private Csv() {}

  public static void write(Path file, Table<?> table) throws IOException {
    write(file, Stream.of(table));
  }

  /** Writes the rows of tables that have the same columns, under one header. */
  static void write(Path file, Stream<Table<?>> tables) throws IOException {
    try (CsvGenerator out = FACTORY.createGenerator(Files.newOutputStream(file))) {
      Iterator<Table<?>> each = tables.iterator();
      for (boolean first = true; each.hasNext(); first = false) {
        Table<?> table = each.next();
        if (first) {
          line(out, table.names());
        }
        for (int row = 0; row < table.size(); row++) {
          line(out, table.row(row));
        }
      }
    }
  }

  /** Some cells as they stand in a line, without the line's end. */
  static String cells(List<String> cells) {
    StringWriter text = new StringWriter();
    try (CsvGenerator out = FACTORY.createGenerator(text)) {
      line(out, cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.getBuffer().substring(0, text.getBuffer().length() - 1);
  }

  private static void line(CsvGenerator out, List<String> cells) throws IOException {
    out.writeStartArray();
    for (String cell : cells) {
      out.writeString(
          (FORMULA.matcher(cell).lookingAt() ? "'" : "")
              + INNER_FORMULA.matcher(cell).replaceAll("'"));
    }
    out.writeEndArray();
  }
}
