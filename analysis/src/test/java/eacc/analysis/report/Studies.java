package eacc.analysis.report;

import eacc.analysis.report.reading.Study;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ResultsFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads results as a report does, but draws nothing. */
final class Studies {
  private Studies() {}

  static Study of(Path... folders) throws IOException {
    return Study.read(
        new MergedResults(Arrays.stream(folders).map(ResultsFolder::open).toList()),
        (design, condition, reading) -> {});
  }
}
