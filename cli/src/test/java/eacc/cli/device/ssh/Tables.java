package eacc.cli.device.ssh;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The tables of a report. */
final class Tables {
  private Tables() {}

  static List<Map<String, String>> read(Path results, String name) throws IOException {
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(results.resolve("report").resolve(name).toFile())) {
      return rows.readAll();
    }
  }

  /** A policy's mean rate, in an experiment with one receiver that varies nothing else. */
  static double mbps(Path results, String policy) throws IOException {
    return read(results, "summary.csv").stream()
        .filter(row -> policy.equals(row.get("policy")))
        .mapToDouble(row -> Double.parseDouble(row.get("rate_mbps")))
        .findFirst()
        .orElseThrow();
  }
}
