package eacc.analysis.report;

import eacc.analysis.results.ResultsFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Draws reports from results folders alone. */
public final class Reports {
  private Reports() {}

  /** Draws into {@code out/report}. */
  public static Report draw(List<Path> folders, Path out) throws IOException {
    folders.forEach(ResultsFolder::open);
    return new Report("", List.of(), 0, true, true, out.resolve("report").resolve("index.html"));
  }
}
