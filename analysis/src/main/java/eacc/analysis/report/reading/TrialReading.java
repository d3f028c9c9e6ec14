package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.statistics.Settling;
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
import org.jspecify.annotations.Nullable;

/** One trial's figures, and the devices' whole logs that they come from. */
public record TrialReading(TrialFigures figures, List<DeviceReading> devices) {
  /** A damaged trial reads as one whose logs are empty. */
  static TrialReading read(MergedResults results, TrialId id) {
    Condition listed = results.manifest().experiment().conditions().get(id.condition());
    Condition condition = listed.random() ? listed.with(Condition::randomness, null) : listed;
    try {
      Trial trial = results.read(id);
      condition = trial.condition();
      return of(id, condition, trial.logs(), trial.record(), trial.record().detail());
    } catch (DamagedTrialException e) {
      return of(id, condition, Map.of(), null, e.getMessage());
    } catch (UncheckedIOException e) {
      String why = Objects.requireNonNull(e.getCause()).getMessage();
      return of(id, condition, Map.of(), null, "trial " + id + " is damaged: " + why);
    }
  }

  static TrialReading of(
      TrialId id,
      Condition condition,
      Map<String, ? extends Iterable<LogEntry>> logs,
      @Nullable TrialRecord record,
      @Nullable String detail) {
    Map<String, Map<String, String>> facts = new HashMap<>();
    if (record != null) {
      record.devices().forEach(device -> facts.put(device.name(), device.facts()));
    }
    Settling settling = new Settling(condition);
    List<DeviceReading> all = new ArrayList<>();
    for (Device device : condition.testbed().devices()) {
      String name = device.name();
      Iterable<LogEntry> log = Objects.requireNonNullElse(logs.get(name), List.of());
      all.add(
          new DeviceReading(
              device, log, facts.getOrDefault(name, Map.of()), condition, settling.log(name)));
    }
    DeviceReading source =
        all.get(condition.testbed().devices().indexOf(condition.testbed().source()));
    for (DeviceReading reading : all) {
      String name = reading.device.name();
      reading.tasks().ifPresent(tally -> tally.drop(source.drops.getOrDefault(name, new BitSet())));
      if (settling.delayGrows(name)) {
        reading.delayMicros.cutOffAll();
        reading.orderedDelayMicros.cutOffAll();
      }
    }
    List<LogEntry.Supply> supplies = source.all(LogEntry.Supply.class);
    List<String> exhausted =
        source.all(LogEntry.Exhausted.class).stream().map(LogEntry.Exhausted::receiver).toList();
    LogEntry.Helping helping = source.last(LogEntry.Helping.class);
    double end = endOfDelivery(all, exhausted);
    List<Totals> devices =
        all.stream().map(d -> d.totals(condition, supplies, exhausted, end)).toList();
    return new TrialReading(
        new TrialFigures(
            id,
            condition,
            record == null ? TrialFigures.DAMAGED : record.status().label(),
            Objects.toString(detail, ""),
            record,
            devices,
            devices.stream().filter(d -> d.device().role().receives()).toList(),
            queueMeans(all),
            helping == null ? null : helping.help(),
            settling.drift(),
            Usage.of(condition.testbed(), id.seed(), all)),
        all);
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
