package eacc.analysis.results;

import eacc.runner.log.LogEntry;
import java.nio.file.Path;
import java.util.Map;

/**
 * A saved trial. Each map is by device name, and may lack devices.
 *
 * @param logs a long one is read from the disk as it is iterated, as {@link LogFile} says
 * @param extras where each of {@link Attempt#extras} is kept, by the name that it was given
 */
public record Trial(
    TrialRecord record,
    Map<String, Iterable<LogEntry>> logs,
    Map<String, Map<String, Path>> extras) {

  Trial withCondition(int index) {
    return new Trial(record.withCondition(index), logs, extras);
  }
}
