package eacc.cli;

import eacc.analysis.results.Logs;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.TrialId;
import eacc.runner.log.LogEntry;
import java.nio.file.Path;
import java.util.List;

/** Reads what a device logged back from a results folder. */
public final class SavedLogs {
  private SavedLogs() {}

  /** The entries of one type, in a condition's first seed. */
  public static <T extends LogEntry> List<T> of(
      Path results, int condition, String device, Class<T> type) throws Exception {
    return Logs.toList(
            ResultsFolder.open(results).read(new TrialId(condition, 1)).logs().get(device))
        .stream()
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
