package eacc.analysis.report.reading;

import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.report.statistics.Histogram;
import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What some trials of one condition have given, in a size that does not grow with their length. */
final class Gathering {
  /** How many receivers and helpers get curves of their own, and how many of a policy's names. */
  private static final int MOST_TRACED = 6;

  /** More bars could not be told apart. */
  private static final int MOST_RUNS = 60;

  final List<TrialFigures> trials = new ArrayList<>();

  /** Of the trials that count, as are the histograms. */
  final Map<Pool.Course, List<Trace>> traces = new HashMap<>();

  /** Of delays and latencies, in microseconds. */
  final Map<Pool.Course, Histogram> histograms = new HashMap<>();

  /** The first work on tasks, in the first trial that has any. */
  List<Pool.Run> runs = List.of();

  /** Only a study that charts single conditions needs the curves of {@code eachDevice}. */
  void add(TrialFigures trial, List<DeviceReading> devices, boolean eachDevice) {
    trials.add(trial);
    if (!trial.measured()) {
      return;
    }
    double period = trial.condition().parameters().sampleMicros() / 1e6;
    List<Trace> drawn = new ArrayList<>();
    for (DeviceReading reading : devices) {
      String name = reading.device.name();
      boolean source = reading.device.role() == Device.Role.SOURCE;
      Trace joules = reading.energy().joules().thinned(period);
      if (reading.device.role().receives()) {
        traces(Measures.RATE, name).add(reading.delivered.thinned(period));
        histogram(Measures.DELAY, name).add(reading.delayMicros);
        histogram(Measures.ORDERED_DELAY, name).add(reading.orderedDelayMicros);
        reading
            .tasks()
            .ifPresent(tally -> histogram(Measures.LATENCY, name).add(tally.latencyMicros));
      }
      if (reading.energy().basis() == Energy.Basis.METERED) {
        traces(Measures.POWER, name).add(joules);
      }
      if (eachDevice && (source || drawn.size() < MOST_TRACED)) {
        traces(Measures.ENERGY, name).add(joules);
        traces(Measures.BATTERY, name).add(reading.percent.thinned(period));
        for (var own : reading.measurements.entrySet().stream().limit(MOST_TRACED).toList()) {
          traces(Measures.recorded(own.getKey()), name)
              .add(own.getValue().overTime.thinned(period));
        }
      }
      if (!source) {
        drawn.add(joules);
      }
    }
    List<Trace> backlogs = devices.stream().map(reading -> reading.backlog).toList();
    traces(Measures.BACKLOG, Measure.GROUP).add(Trace.sum(backlogs, period));
    if (drawn.stream().noneMatch(Trace::isEmpty)) {
      traces(Measures.GROUP_ENERGY, Measure.GROUP).add(Trace.sum(drawn, period));
    }
    if (runs.isEmpty()) {
      runs =
          devices.stream()
              .flatMap(
                  own ->
                      own.all(LogEntry.TaskRun.class).stream()
                          .map(run -> new Pool.Run(own.device.name(), run)))
              .sorted(Comparator.comparingLong(each -> each.run().startMicros()))
              .limit(MOST_RUNS)
              .toList();
    }
  }

  void add(Gathering later) {
    trials.addAll(later.trials);
    later.traces.forEach(
        (key, own) -> traces.computeIfAbsent(key, k -> new ArrayList<>()).addAll(own));
    later.histograms.forEach(
        (key, own) -> histograms.computeIfAbsent(key, k -> new Histogram()).add(own));
    if (runs.isEmpty()) {
      runs = later.runs;
    }
  }

  Histogram histogram(Measure measure, String receiver) {
    return histograms.computeIfAbsent(new Pool.Course(measure, receiver), key -> new Histogram());
  }

  private List<Trace> traces(Measure measure, String device) {
    return traces.computeIfAbsent(new Pool.Course(measure, device), key -> new ArrayList<>());
  }
}
