package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.runner.log.LogEntry;
import java.nio.file.Path;
import java.util.Map;

/**
 * A saved trial. Each map is by device name, and may lack devices.
 *
 * @param condition what it ran: of a random condition, the one that its seed drew
 * @param logs a long one is read from the disk as it is iterated, as {@link LogFile} says
 * @param extras where each of {@link Attempt#extras} is kept, by the name that it was given
 */
public record Trial(
    TrialRecord record,
    Condition condition,
    Map<String, Iterable<LogEntry>> logs,
    Map<String, Map<String, Path>> extras) {

  /** As a trial of an experiment's condition, whose labels may be newer than the trial. */
  Trial of(Experiment experiment, int index) {
    Condition listed = experiment.conditions().get(index);
    Condition own =
        listed.random()
            ? condition
                .with(Condition::varied, listed.varied())
                .with(Condition::variant, listed.variant())
            : listed;
    return new Trial(record.withCondition(index), own, logs, extras);
  }
}
