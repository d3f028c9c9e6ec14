package eacc.analysis.report.reading;

import eacc.analysis.energy.Energy;
import eacc.analysis.model.Device;
import eacc.analysis.statistics.Histogram;
import eacc.analysis.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One device's log of one trial, sorted by kind. */
final class DeviceReading {
  /** S, U, Q and Z. */
  static final int QUEUES = 4;

  final Device device;

  /** A running total, in megabits. */
  final Trace delivered = Trace.total();

  /** The queues' total length integrated over time, so that its slope is a mean length. */
  final Trace backlog = Trace.total();

  final Trace percent = new Trace();
  final Histogram delayMicros = new Histogram();
  final List<LogEntry.Supply> supplies = new ArrayList<>();

  private final List<LogEntry.QueueSample> queues = new ArrayList<>();
  private final List<LogEntry.BatterySample> battery = new ArrayList<>();
  private LogEntry.@Nullable Delivery delivery;
  private LogEntry.@Nullable Work work;

  DeviceReading(Device device, List<LogEntry> log) {
    this.device = device;
    for (LogEntry entry : log) {
      if (entry instanceof LogEntry.RateSample sample) {
        delivered.accumulate(sample.micros() / 1e6, sample.bytes() * 8e-6);
      } else if (entry instanceof LogEntry.QueueSample sample) {
        double time = sample.micros() / 1e6;
        double packets = (double) sample.s() + sample.u() + sample.q() + sample.z();
        backlog.accumulate(time, packets * Math.max(0, time - backlog.end()));
        queues.add(sample);
      } else if (entry instanceof LogEntry.BatterySample sample) {
        battery.add(sample);
      } else if (entry instanceof LogEntry.DelayBin bin) {
        delayMicros.add(bin.micros(), bin.packets());
      } else if (entry instanceof LogEntry.Delivery total) {
        delivery = total;
      } else if (entry instanceof LogEntry.Supply supply) {
        supplies.add(supply);
      } else if (entry instanceof LogEntry.Work total) {
        work = total;
      }
    }
    String origin = null;
    for (LogEntry.BatterySample sample : battery) {
      Double level = sample.percent();
      if (level != null && (origin == null || origin.equals(sample.origin()))) {
        origin = sample.origin();
        percent.add(Math.max(0, sample.micros() / 1e6), level);
      }
    }
  }

  Optional<LogEntry.Delivery> delivery() {
    return Optional.ofNullable(delivery);
  }

  /** Absent if the device was killed or lost. */
  Optional<LogEntry.Work> work() {
    return Optional.ofNullable(work);
  }

  /** How long the trial lasted for this device. */
  double seconds() {
    return work == null ? Math.max(backlog.end(), delivered.end()) : work.micros() / 1e6;
  }

  Energy energy() {
    return Energy.of(battery, work, device.battery(), seconds());
  }

  /** Adds the mean lengths of S, U, Q and Z between two times. After its end, a device has none. */
  void addQueueMeans(double[] means, double from, double to) {
    double previous = 0;
    for (LogEntry.QueueSample sample : queues) {
      double time = Math.max(previous, sample.micros() / 1e6);
      double weight = Math.max(0, Math.min(time, to) - Math.max(previous, from)) / (to - from);
      means[0] += weight * sample.s();
      means[1] += weight * sample.u();
      means[2] += weight * sample.q();
      means[3] += weight * sample.z();
      previous = time;
    }
  }
}
