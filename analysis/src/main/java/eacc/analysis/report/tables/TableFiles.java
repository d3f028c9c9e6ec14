package eacc.analysis.report.tables;

import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.results.MergedResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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
          TaskLines.FILE);

  private TableFiles() {}

  /** Writes into {@code folder}, and returns what it read. */
  public static Study write(MergedResults results, Path folder) throws IOException {
    Files.createDirectories(folder);
    Study study;
    try (TrialTables tables = new TrialTables(folder, results)) {
      study = Study.read(results, tables);
    }
    Csv.write(folder.resolve("summary.csv"), DataTables.summary(study));
    Csv.write(folder.resolve("conditions.csv"), DataTables.conditions(study));
    Csv.write(folder.resolve("gains.csv"), DataTables.gains(study, Gain.all(study)));
    Csv.write(folder.resolve("comparisons.csv"), DataTables.comparisons(study));
    Csv.write(folder.resolve("trials.csv"), DataTables.trials(study));
    Csv.write(folder.resolve("devices.csv"), DataTables.devices(study));
    Csv.write(folder.resolve("measurements.csv"), DataTables.measurements(study));
    try (Csv csv = new Csv(folder.resolve("over-time.csv"))) {
      for (Outcome outcome : study.outcomes()) {
        csv.append(DataTables.overTime(study, outcome));
      }
    }
    return study;
  }
}
