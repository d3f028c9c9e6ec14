package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads a report's CSV files as a user's script would. */
final class Sheets {
  private Sheets() {}

  static List<Map<String, String>> read(Path folder, String name) throws IOException {
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerFor(new TypeReference<Map<String, String>>() {})
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(folder.resolve("report").resolve(name).toFile())) {
      return rows.readAll();
    }
  }

  /** Checks that the manual names each column, under its table or among those that tables share. */
  static void assertDocumented(String table, String header) throws IOException {
    String text =
        Arrays.stream(Files.readString(Path.of("../docs/tables.md")).split("(?m)^## ", -1))
            .filter(section -> section.startsWith(table) || section.startsWith("Columns that many"))
            .collect(Collectors.joining());
    assertThat(header.split(",", -1))
        .filteredOn(column -> !column.matches(".*ci_(low|high).*"))
        .allSatisfy(column -> assertThat(text).as(table).contains("`" + column + "`"));
  }
}
