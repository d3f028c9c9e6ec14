package eacc.tools.bench;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import eacc.analysis.model.Condition;
import eacc.cli.Main;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.cli.device.local.Scratch;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The command as a user has it: words go in, and the report's tables come out. */
final class Eacc {
  private Eacc() {}

  /** Runs it in this process. A failed trial is printed, and leaves a gap in the tables. */
  static String run(Object... words) throws IOException {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    String[] arguments = Stream.of(words).map(String::valueOf).toArray(String[]::new);
    int exitCode = Main.commandLine().setOut(writer).setErr(writer).execute(arguments);
    if (exitCode > 1) {
      throw new IOException(output.toString());
    }
    if (exitCode == 1) {
      System.err.println(output);
    }
    return output.toString();
  }

  /** Reads an experiment of one condition, for a benchmark that calls the simulator itself. */
  static Condition condition(String yaml) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      Path file = Files.writeString(scratch.path().resolve("bench.yaml"), yaml);
      return ExperimentFile.read(file, Overrides.SIMULATE).conditions().get(0);
    }
  }

  /** The rows of a table in a results folder's report, with their cells in order. */
  static List<Map<String, String>> table(Path results, String name) throws IOException {
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerFor(new TypeReference<LinkedHashMap<String, String>>() {})
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(results.resolve("report").resolve(name).toFile())) {
      return rows.readAll();
    }
  }

  /** NaN for an empty cell. */
  static double number(Map<String, String> row, String column) {
    String cell = row.getOrDefault(column, "");
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  /** A column of {@code conditions.csv}, by policy. */
  static Map<String, Double> byPolicy(Path results, String column) throws IOException {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Map<String, String> row : table(results, "conditions.csv")) {
      values.put(row.getOrDefault("policy", ""), number(row, column));
    }
    return values;
  }
}
