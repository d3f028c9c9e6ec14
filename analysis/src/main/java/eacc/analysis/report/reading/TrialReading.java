package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that the report takes from one trial, in a size that does not grow with its duration.
 *
 * @param record null if the trial is damaged
 * @param delivered each receiver's running total, in megabits
 * @param backlog the length of all queues, integrated over time
 * @param joules the running total of the receivers and helpers; empty if one's is invalid
 */
public record TrialReading(
    TrialFigures figures,
    @Nullable TrialRecord record,
    List<Trace> delivered,
    List<Histogram> delayMicros,
    List<Histogram> orderedDelayMicros,
    Trace backlog,
    Trace joules,
    List<Part> devices) {

  /**
   * What one device did. NaN is unknown.
   *
   * @param measurements what the policy recorded there, by name
   * @param facts the state that it was in, such as whether its screen was on
   */
  public record Part(
      Device device,
      EnergyUser user,
      double inputBytes,
      double outputBytes,
      double busyFraction,
      Energy energy,
      Trace percent,
      Map<String, Recorded> measurements,
      Map<String, String> facts) {}

  /**
   * One of a policy's own measurements.
   *
   * @param mean of the values after the warm-up, or of all if none is later
   * @param count of those values; NaN if the log does not say
   * @param notFinite how many values of the whole trial were NaN or infinite
   */
  public record Recorded(double mean, double count, long notFinite, Trace overTime) {}

  /** Reads a trial, and shows it with its devices' whole logs to {@code then}. */
  public static <T> T read(
      MergedResults results, TrialId id, BiFunction<TrialReading, List<DeviceReading>, T> then) {
    Condition condition = results.manifest().experiment().conditions().get(id.condition());
    TrialRecord record = null;
    List<DeviceReading> all;
    String detail;
    Settling settling = new Settling(condition);
    try {
      Trial trial = results.read(id);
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
              condition.warmup().toNanos() / 1e9,
              settling.log(device.name())));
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
    double period = condition.parameters().sampleMicros() / 1e6;
    List<DeviceReading> receivers = all.stream().filter(d -> d.device.role().receives()).toList();
    for (DeviceReading receiver : receivers) {
      if (settling.delayGrows(receiver.device.name())) {
        receiver.delayMicros.cutOffAll();
        receiver.orderedDelayMicros.cutOffAll();
      }
    }
    List<LogEntry.Supply> supplies = all.stream().flatMap(d -> d.supplies.stream()).toList();
    Trace backlog = Trace.sum(all.stream().map(d -> d.backlog).toList(), period);

    List<Part> parts = new ArrayList<>();
    List<Trace> drawn = new ArrayList<>();
    for (DeviceReading reading : all) {
      Part part = part(reading, period);
      parts.add(part);
      if (reading.device.role() != Device.Role.SOURCE) {
        drawn.add(part.energy().joules());
      }
    }
    Trace joules = drawn.stream().anyMatch(Trace::isEmpty) ? new Trace() : Trace.sum(drawn, period);
    return new TrialReading(
        new TrialFigures(
            id,
            record == null ? TrialFigures.DAMAGED : record.status().label(),
            detail,
            record == null ? 0 : record.attempt(),
            receivers.stream().map(receiver -> receiver(condition, receiver, supplies)).toList(),
            queueMeans(all, backlog.end()),
            Arrays.stream(EnergyUser.values()).map(user -> joules(parts, user)).toList(),
            all.stream().map(DeviceReading::help).filter(Objects::nonNull).findFirst().orElse(null),
            settling.drift()),
        record,
        receivers.stream().map(d -> Trace.sum(List.of(d.delivered), period)).toList(),
        receivers.stream().map(d -> d.delayMicros).toList(),
        receivers.stream().map(d -> d.orderedDelayMicros).toList(),
        backlog,
        joules,
        parts);
  }

  private static double joules(List<Part> parts, EnergyUser user) {
    return parts.stream()
        .filter(part -> part.user() == user)
        .mapToDouble(part -> part.energy().total())
        .sum();
  }

  private static TrialFigures.Receiver receiver(
      Condition condition, DeviceReading reading, List<LogEntry.Supply> supplies) {
    String name = reading.device.name();
    Optional<LogEntry.Delivery> delivery = reading.delivery();
    Optional<LogEntry.Supply> supply =
        supplies.stream().filter(s -> s.receiver().equals(name)).findFirst();
    double admitted = supply.map(s -> (double) s.admitted()).orElse(Double.NaN);
    return new TrialFigures.Receiver(
        delivery.map(TrialReading::mbps).orElse(Double.NaN),
        delivery.map(d -> (double) d.bytes()).orElse(Double.NaN),
        supply.map(s -> (double) s.resent()).orElse(Double.NaN),
        delivery.map(d -> (double) d.duplicates()).orElse(Double.NaN),
        reading.delayMicros.censoredPercentile(50).dividedBy(1e3),
        reading.delayMicros.percentile(99) / 1e3,
        delivery.map(LogEntry.Delivery::sha256).orElse(""),
        delivery
            .filter(d -> condition.files().containsKey(name))
            .map(d -> d.complete() ? 1.0 : 0.0)
            .orElse(Double.NaN),
        delivery
            .filter(d -> d.measuredBytes() == 0 && !d.complete())
            .map(d -> Starvation.cause(condition, reading, admitted))
            .orElse(""),
        reading.orderedDelayMicros.censoredPercentile(50).dividedBy(1e3),
        reading.orderedDelayMicros.censoredPercentile(99).dividedBy(1e3),
        delivery.isPresent() ? reading.receivedUntil() : Double.NaN,
        reading.played());
  }

  /** An empty file is delivered in no time, at a rate of zero. */
  private static double mbps(LogEntry.Delivery delivery) {
    return delivery.measuredBytes() == 0
        ? 0
        : 8.0 * delivery.measuredBytes() / delivery.measuredMicros();
  }

  private static List<Double> queueMeans(List<DeviceReading> all, double end) {
    double[] means = new double[DeviceReading.QUEUES];
    if (end > 0) {
      all.forEach(device -> device.addQueueMeans(means, end));
    } else {
      Arrays.fill(means, Double.NaN);
    }
    return Arrays.stream(means).boxed().toList();
  }

  private static Part part(DeviceReading reading, double period) {
    Optional<LogEntry.Work> work = reading.work();
    Energy energy = reading.energy();
    Map<String, Recorded> measurements = new TreeMap<>();
    reading.measurements.forEach((name, tally) -> measurements.put(name, tally.recorded(period)));

    return new Part(
        reading.device,
        EnergyUser.of(reading),
        work.map(w -> (double) w.inputBytes()).orElse(Double.NaN),
        work.map(w -> (double) w.outputBytes()).orElse(Double.NaN),
        work.map(w -> (double) w.busyMicros() / w.micros()).orElse(Double.NaN),
        new Energy(energy.basis(), energy.joules().thinned(period), energy.note()),
        reading.percent.thinned(period),
        measurements,
        new TreeMap<>(reading.facts));
  }
}
