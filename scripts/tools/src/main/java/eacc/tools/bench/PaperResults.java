package eacc.tools.bench;

import static eacc.tools.bench.Bench.text;
import static eacc.tools.bench.Eacc.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The paper's experiments as one kind of run gave them. A row's key is its experiment, policy,
 * workload, helpers, varied values and device, such as {@code pilot, no-cooperation, linear, 0,
 * r1}.
 */
record PaperResults(
    Map<String, Map<String, String>> summary, Map<String, Map<String, String>> devices) {
  /** Reads the reports of the experiments in a folder. */
  static PaperResults read(Path folder, List<String> experiments) throws IOException {
    PaperResults results = new PaperResults(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (String experiment : experiments) {
      add(results.summary, folder.resolve(experiment), "summary.csv", "receiver");
      add(results.devices, folder.resolve(experiment), "devices.csv", "device");
    }
    return results;
  }

  /** NaN if it is unknown, like the other numbers. */
  double mbps(String key) {
    return number(summary.getOrDefault(key, Map.of()), "rate_mbps");
  }

  double optimumMbps(String key) {
    return number(summary.getOrDefault(key, Map.of()), "optimum_mbps");
  }

  /** Whether every device with a real part of that condition's work is busy 95 % of the time. */
  boolean limitedByProcessors(String key) {
    List<Map<String, String>> working =
        devices.entrySet().stream()
            .filter(row -> condition(row.getKey()).equals(condition(key)))
            .map(Map.Entry::getValue)
            .filter(row -> number(row, "work_share") > 0.05)
            .toList();
    return !working.isEmpty()
        && working.stream().allMatch(row -> number(row, "busy_fraction") >= 0.95);
  }

  /** A number in a format, or a dash if it is unknown. */
  static String shown(String format, double value) {
    return Double.isFinite(value) ? text(format, value) : "-";
  }

  private static String condition(String key) {
    return key.substring(0, key.lastIndexOf(", "));
  }

  private static void add(
      Map<String, Map<String, String>> rows, Path results, String table, String lastKeyColumn)
      throws IOException {
    for (Map<String, String> row : Eacc.table(results, table)) {
      int keyColumns = List.copyOf(row.keySet()).indexOf(lastKeyColumn) + 1;
      List<String> key = List.copyOf(row.values()).subList(0, keyColumns);
      rows.put(results.getFileName() + ", " + String.join(", ", key), row);
    }
  }
}
