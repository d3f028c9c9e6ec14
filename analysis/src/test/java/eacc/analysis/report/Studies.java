package eacc.analysis.report;

import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.tables.TableFiles;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ResultsFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads results as a report does, with no terminal. */
final class Studies {
  private Studies() {}

  static Study of(Path... folders) throws IOException {
    return Study.read(new MergedResults(Arrays.stream(folders).map(ResultsFolder::open).toList()));
  }

  static Sentences sentences(Study study) {
    return Sentences.of(study, Finding.of(study, Gain.all(study)));
  }

  /** Also writes the CSV files, where {@link Sheets} reads them. */
  static Study withTables(Path folder) throws IOException {
    return TableFiles.write(
        new MergedResults(List.of(ResultsFolder.open(folder))), folder.resolve("report"));
  }

  static Report draw(List<Path> folders, Path out) throws IOException {
    return draw(folders, out, ReportStyle.SCREEN);
  }

  static Report draw(List<Path> folders, Path out, ReportStyle style) throws IOException {
    return Reports.draw(folders, out, style, text -> {});
  }

  static Report compare(List<Path> folders, Path out, ReportStyle style) throws IOException {
    return Reports.compare(folders, out, style, text -> {});
  }
}
