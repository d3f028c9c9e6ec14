package eacc.cli.run;

import eacc.analysis.model.Experiment;
import eacc.analysis.results.OnChange;
import eacc.analysis.results.Shard;
import eacc.cli.Eacc;
import eacc.cli.Main;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Experiments on a source, a receiver and a helper, and readers of what they leave. */
public final class Samples {
  private Samples() {}

  /** Both workers process at {@code compute}, and the receiver is charged to {@code battery}. */
  public static String trio(String compute, String battery) {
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

  public static Experiment read(Path folder, String yaml) throws IOException {
    Path file = Files.createTempFile(folder, "experiment", ".yaml");
    return ExperimentFile.read(Files.writeString(file, yaml), Overrides.NONE);
  }

  /** The rows of a CSV file that has no quoted commas, each by column. */
  public static List<Map<String, String>> rows(Path csv) throws IOException {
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

  /** The text of every file in a folder, by its path there. */
  public static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file), Files.readString(file));
      }
    }
    return contents;
  }

  /** Simulates what a folder lacks, draws no report, and returns what was printed. */
  public static String complete(Path file, Path out, @Nullable Shard shard) throws IOException {
    StringWriter err = new StringWriter();
    Experiment experiment = ExperimentFile.read(file, Overrides.NONE);
    RunSettings settings =
        new RunSettings(true, shard, Duration.ZERO, "test", OnChange.REFUSE, null);
    try (ExperimentRun run =
        ExperimentRun.open(experiment, null, out, settings, new PrintWriter(err, true))) {
      run.complete();
    }
    return err.toString();
  }

  /** Runs a command in this process. */
  public static Eacc.Result eacc(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Eacc.Result(exitCode, out.toString(), err.toString());
  }

  public static List<String> trials(Path results) {
    String[] names = results.resolve("trials").toFile().list();
    return names == null ? List.of() : List.of(names);
  }
}
