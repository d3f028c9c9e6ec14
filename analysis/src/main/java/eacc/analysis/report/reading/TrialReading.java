package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.report.reading.DeviceReading.Totals;
import eacc.analysis.report.reading.Pool.Course;
import eacc.analysis.report.statistics.Histogram;
import eacc.analysis.report.statistics.Settling;
import eacc.analysis.report.statistics.Trace;
import eacc.analysis.results.DamagedTrialException;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.TrialRecord;
import eacc.runner.log.LogEntry;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that the report takes from one trial, in a size that does not grow with its duration.
 *
 * @param record null if the trial is damaged
 * @param totals running totals, whose slopes are the measures
 * @param levels the measures themselves over time
 * @param delayMicros by receiver, as is the next
 */
record TrialReading(
    TrialFigures figures,
    @Nullable TrialRecord record,
    Map<Course, Trace> totals,
    Map<Course, Trace> levels,
    Map<String, Histogram> delayMicros,
    Map<String, Histogram> orderedDelayMicros,
    TaskSamples tasks) {
  /** How many receivers and helpers get curves of their own, and how many of a policy's names. */
  private static final int MOST_TRACED = 6;

  /** Reads a trial, and shows it with its devices' whole logs to {@code then}. */
  static <T> T read(
      MergedResults results, TrialId id, BiFunction<TrialReading, List<DeviceReading>, T> then) {
    Condition listed = results.manifest().experiment().conditions().get(id.condition());
    Condition condition = listed.random() ? listed.with(Condition::randomness, null) : listed;
    TrialRecord record = null;
    List<DeviceReading> all;
    String detail;
    Settling settling = new Settling(condition);
    try {
      Trial trial = results.read(id);
      condition = trial.condition();
      settling = new Settling(condition);
      all = devices(condition, settling, trial.logs(), trial.record().devices());
      record = trial.record();
      detail = Objects.toString(record.detail(), "");
    } catch (DamagedTrialException e) {
      all = devices(condition, settling, Map.of(), List.of());
      detail = String.valueOf(e.getMessage());
    } catch (UncheckedIOException e) {
      all = devices(condition, settling, Map.of(), List.of());
      detail = "trial " + id + " is damaged: " + Objects.requireNonNull(e.getCause()).getMessage();
    }
    return then.apply(of(condition, id, record, detail, all, settling), all);
  }

  private static List<DeviceReading> devices(
      Condition condition,
      Settling settling,
      Map<String, Iterable<LogEntry>> logs,
      List<TrialRecord.DeviceFiles> files) {
    Map<String, Map<String, String>> facts = new HashMap<>();
    files.forEach(device -> facts.put(device.name(), device.facts()));
    List<DeviceReading> all = new ArrayList<>();
    for (Device device : condition.testbed().devices()) {
      all.add(
          new DeviceReading(
              device,
              logs.getOrDefault(device.name(), List.of()),
              facts.getOrDefault(device.name(), Map.of()),
              condition,
              settling.log(device.name())));
    }
    Map<String, BitSet> drops =
        all.get(condition.testbed().devices().indexOf(condition.testbed().source())).drops;
    for (DeviceReading reading : all) {
      reading
          .tasks()
          .ifPresent(tally -> tally.drop(drops.getOrDefault(reading.device.name(), new BitSet())));
    }
    return all;
  }

  private static TrialReading of(
      Condition condition,
      TrialId id,
      @Nullable TrialRecord record,
      String detail,
      List<DeviceReading> all,
      Settling settling) {
    Map<String, Histogram> delays = new HashMap<>();
    Map<String, Histogram> orderedDelays = new HashMap<>();
    for (DeviceReading reading : all) {
      if (reading.device.role().receives()) {
        delays.put(reading.device.name(), reading.delayMicros);
        orderedDelays.put(reading.device.name(), reading.orderedDelayMicros);
        if (settling.delayGrows(reading.device.name())) {
          reading.delayMicros.cutOffAll();
          reading.orderedDelayMicros.cutOffAll();
        }
      }
    }
    List<LogEntry.Supply> supplies = all.stream().flatMap(d -> d.supplies.stream()).toList();
    List<String> exhausted = all.stream().flatMap(d -> d.exhausted.stream()).toList();
    double end = endOfDelivery(all, exhausted);
    List<Totals> devices =
        all.stream().map(d -> d.totals(condition, supplies, exhausted, end)).toList();
    TrialFigures figures =
        new TrialFigures(
            id,
            condition,
            record == null ? TrialFigures.DAMAGED : record.status().label(),
            detail,
            record == null ? 0 : record.attempt(),
            devices,
            devices.stream().filter(d -> d.device().role().receives()).toList(),
            queueMeans(all),
            all.stream().map(DeviceReading::help).filter(Objects::nonNull).findFirst().orElse(null),
            settling.drift(),
            Usage.of(condition.testbed(), id.seed(), all, devices));
    double period = condition.parameters().sampleMicros() / 1e6;
    return new TrialReading(
        figures,
        record,
        totals(all, period),
        levels(all, period),
        delays,
        orderedDelays,
        TaskSamples.of(all));
  }

  /** Infinite unless energy ended a receiver's delivery, and no other receiver's went on. */
  private static double endOfDelivery(List<DeviceReading> all, List<String> exhausted) {
    if (exhausted.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    return all.stream()
        .filter(reading -> reading.device.role().receives())
        .mapToDouble(reading -> reading.servedBy(exhausted))
        .max()
        .orElseThrow();
  }

  private static Map<Course, Trace> totals(List<DeviceReading> all, double period) {
    Map<Course, Trace> totals = new HashMap<>();
    totals.put(
        new Course(Measures.BACKLOG, Measure.GROUP),
        Trace.sum(all.stream().map(d -> d.backlog).toList(), period));
    for (DeviceReading reading : all) {
      String name = reading.device.name();
      if (reading.device.role().receives()) {
        totals.put(new Course(Measures.RATE, name), reading.delivered.thinned(period));
      }
      if (reading.energy().basis() == Energy.Basis.METERED) {
        totals.put(new Course(Measures.POWER, name), reading.energy().joules().thinned(period));
      }
    }
    return totals;
  }

  private static Map<Course, Trace> levels(List<DeviceReading> all, double period) {
    Map<Course, Trace> levels = new HashMap<>();
    List<Trace> drawn = new ArrayList<>();
    for (DeviceReading reading : all) {
      String name = reading.device.name();
      boolean source = reading.device.role() == Device.Role.SOURCE;
      Trace joules = reading.energy().joules().thinned(period);
      if (source || drawn.size() < MOST_TRACED) {
        levels.put(new Course(Measures.ENERGY, name), joules);
        levels.put(new Course(Measures.BATTERY, name), reading.percent.thinned(period));
        reading.measurements.entrySet().stream()
            .limit(MOST_TRACED)
            .forEach(
                e ->
                    levels.put(
                        new Course(Measures.recorded(e.getKey()), name),
                        e.getValue().overTime.thinned(period)));
      }
      if (!source) {
        drawn.add(joules);
      }
    }
    if (drawn.stream().noneMatch(Trace::isEmpty)) {
      levels.put(new Course(Measures.GROUP_ENERGY, Measure.GROUP), Trace.sum(drawn, period));
    }
    return levels;
  }

  private static List<Double> queueMeans(List<DeviceReading> all) {
    double end = all.stream().mapToDouble(device -> device.backlog.end()).max().orElse(0);
    double[] means = new double[DeviceReading.QUEUES.size()];
    if (end > 0) {
      all.forEach(device -> device.addQueueMeans(means, end));
    } else {
      Arrays.fill(means, Double.NaN);
    }
    return Arrays.stream(means).boxed().toList();
  }
}
