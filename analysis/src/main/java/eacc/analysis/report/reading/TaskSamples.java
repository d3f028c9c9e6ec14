package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Histogram;
import eacc.runner.log.LogEntry;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the charts of tasks take from one trial.
 *
 * @param latencyMicros by receiver
 * @param runs the first, in order of their start
 */
public record TaskSamples(Map<String, Histogram> latencyMicros, List<Run> runs) {
  /** More bars could not be told apart. */
  private static final int MOST_RUNS = 60;

  /** A device's work on a task. */
  public record Run(String device, LogEntry.TaskRun run) {}

  static TaskSamples of(List<DeviceReading> devices) {
    Map<String, Histogram> latencies = new HashMap<>();
    for (DeviceReading reading : devices) {
      reading.tasks().ifPresent(tally -> latencies.put(reading.device.name(), tally.latencyMicros));
    }
    List<Run> runs =
        devices.stream()
            .flatMap(
                reading -> reading.runs.stream().map(run -> new Run(reading.device.name(), run)))
            .sorted(Comparator.comparingLong(each -> each.run().startMicros()))
            .limit(MOST_RUNS)
            .toList();
    return new TaskSamples(latencies, runs);
  }
}
