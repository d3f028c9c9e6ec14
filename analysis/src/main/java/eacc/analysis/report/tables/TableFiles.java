package eacc.analysis.report.tables;

import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Study;
import eacc.analysis.results.MergedResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads an experiment's trials, and writes all of its CSV files. */
public final class TableFiles {
  public static final List<String> NAMES =
      List.of(
          "summary.csv",
          "conditions.csv",
          "gains.csv",
          "comparisons.csv",
          "trials.csv",
          "devices.csv",
          "energy.csv",
          "measurements.csv",
          "device-states.csv",
          "over-time.csv",
          "samples.csv.gz",
          "tasks.csv.gz");

  private TableFiles() {}

  /** Writes into {@code folder}, and returns what it read. */
  public static Study write(MergedResults results, Path folder) throws IOException {
    Files.createDirectories(folder);
    List<Factor> factors = Design.factors(results.manifest().experiment().conditions(), Map.of());
    LongTable samples = new LongTable(folder.resolve("samples.csv.gz"), results, factors);
    LongTable tasks = new LongTable(folder.resolve("tasks.csv.gz"), results, factors);
    Study study =
        Study.read(
            results,
            trial -> {
              samples.writePart(trial, LogRows::samples);
              if (trial.figures().condition().hasTasks()) {
                tasks.writePart(trial, LogRows::tasks);
              }
            });
    samples.join(LogRows.OF_SAMPLES);
    tasks.join(LogRows.OF_TASKS);
    Csv.write(folder.resolve("summary.csv"), DataTables.summary(study));
    Csv.write(folder.resolve("conditions.csv"), DataTables.conditions(study));
    Csv.write(folder.resolve("gains.csv"), DataTables.gains(study, Gain.all(study)));
    Csv.write(folder.resolve("comparisons.csv"), DataTables.comparisons(study));
    Csv.write(folder.resolve("trials.csv"), DataTables.trials(study));
    Csv.write(folder.resolve("devices.csv"), DataTables.devices(study));
    Csv.write(folder.resolve("measurements.csv"), DataTables.measurements(study));
    Csv.write(folder.resolve("energy.csv"), DataTables.energy(study));
    Csv.write(folder.resolve("device-states.csv"), DataTables.states(study));
    Csv.write(
        folder.resolve("over-time.csv"),
        study.outcomes().stream().map(outcome -> DataTables.overTime(study, outcome)));
    return study;
  }
}
