package eacc.cli.run;

import eacc.analysis.model.Experiment;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Experiments on a source, a receiver and a helper, and readers of what they leave. */
final class Samples {
  private Samples() {}

  /** Both workers process at {@code compute}, and the receiver is charged to {@code battery}. */
  static String trio(String compute, String battery) {
    return """
    workload: linear
    testbed:
      name: trio
      network: {scenario: wifi-direct, rate: 20 Mbps}
      devices:
        source: {role: source}
        r1: {role: receiver, compute: COMPUTE, battery: BATTERY}
        h1: {role: helper, compute: COMPUTE}
    """
        .replace("COMPUTE", compute)
        .replace("BATTERY", battery);
  }

  static Experiment read(Path folder, String yaml) throws IOException {
    Path file = Files.createTempFile(folder, "experiment", ".yaml");
    return ExperimentFile.read(Files.writeString(file, yaml), Overrides.NONE);
  }

  /** The rows of a CSV file that has no quoted commas, each by column. */
  static List<Map<String, String>> rows(Path csv) throws IOException {
    List<String[]> lines = Files.readAllLines(csv).stream().map(l -> l.split(",", -1)).toList();
    String[] header = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
        .toList();
  }

  static List<String> trials(Path results) {
    String[] names = results.resolve("trials").toFile().list();
    return names == null ? List.of() : List.of(names);
  }
}
