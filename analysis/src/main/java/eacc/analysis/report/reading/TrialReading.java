package eacc.analysis.report.reading;

import eacc.analysis.energy.Energy;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.results.DamagedTrialException;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.TrialRecord;
import eacc.analysis.statistics.Histogram;
import eacc.analysis.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    Trace backlog,
    Trace joules,
    List<Part> devices) {

  /** What one device did. NaN is unknown. */
  public record Part(
      Device device,
      double inputBytes,
      double outputBytes,
      double busyFraction,
      Energy energy,
      Trace percent) {}

  public static TrialReading of(MergedResults results, TrialId id) {
    Condition condition = results.manifest().experiment().conditions().get(id.condition());
    try {
      Trial trial = results.read(id);
      TrialRecord record = trial.record();
      return of(condition, id, record, Objects.toString(record.detail(), ""), trial.logs());
    } catch (DamagedTrialException e) {
      return of(condition, id, null, String.valueOf(e.getMessage()), Map.of());
    }
  }

  private static TrialReading of(
      Condition condition,
      TrialId id,
      @Nullable TrialRecord record,
      String detail,
      Map<String, List<LogEntry>> logs) {
    double period = condition.parameters().sampleMicros() / 1e6;
    List<DeviceReading> all =
        condition.testbed().devices().stream()
            .map(device -> new DeviceReading(device, logs.getOrDefault(device.name(), List.of())))
            .toList();
    List<DeviceReading> receivers = all.stream().filter(d -> d.device.role().receives()).toList();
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
            receivers.stream().map(receiver -> receiver(receiver, supplies)).toList(),
            queueMeans(all, condition.warmup().toNanos() / 1e9, backlog.end()),
            joules.last()),
        record,
        receivers.stream().map(d -> Trace.sum(List.of(d.delivered), period)).toList(),
        receivers.stream().map(d -> d.delayMicros).toList(),
        backlog,
        joules,
        parts);
  }

  private static TrialFigures.Receiver receiver(
      DeviceReading reading, List<LogEntry.Supply> supplies) {
    Optional<LogEntry.Delivery> delivery = reading.delivery();
    return new TrialFigures.Receiver(
        delivery.map(TrialReading::mbps).orElse(Double.NaN),
        delivery.map(d -> (double) d.bytes()).orElse(Double.NaN),
        supplies.stream()
            .filter(supply -> supply.receiver().equals(reading.device.name()))
            .mapToDouble(supply -> (double) supply.resent())
            .findFirst()
            .orElse(Double.NaN),
        delivery.map(d -> (double) d.duplicates()).orElse(Double.NaN),
        reading.delayMicros.percentile(50) / 1e3,
        reading.delayMicros.percentile(99) / 1e3,
        delivery.map(LogEntry.Delivery::sha256).orElse(""));
  }

  /** An empty file is delivered in no time, at a rate of zero. */
  private static double mbps(LogEntry.Delivery delivery) {
    return delivery.measuredBytes() == 0
        ? 0
        : 8.0 * delivery.measuredBytes() / delivery.measuredMicros();
  }

  private static List<Double> queueMeans(List<DeviceReading> all, double warmup, double end) {
    double[] means = new double[DeviceReading.QUEUES];
    if (end > 0) {
      all.forEach(device -> device.addQueueMeans(means, end > warmup ? warmup : 0, end));
    } else {
      Arrays.fill(means, Double.NaN);
    }
    return Arrays.stream(means).boxed().toList();
  }

  private static Part part(DeviceReading reading, double period) {
    Optional<LogEntry.Work> work = reading.work();
    Energy energy = reading.energy();
    return new Part(
        reading.device,
        work.map(w -> (double) w.inputBytes()).orElse(Double.NaN),
        work.map(w -> (double) w.outputBytes()).orElse(Double.NaN),
        work.map(w -> (double) w.busyMicros() / w.micros()).orElse(Double.NaN),
        new Energy(energy.basis(), thinned(energy.joules(), period), energy.note()),
        thinned(reading.percent, period));
  }

  private static Trace thinned(Trace trace, double period) {
    return trace.isEmpty() ? trace : Trace.sum(List.of(trace), period);
  }
}
