package eacc.analysis.report.reading;

import eacc.analysis.energy.Energy;
import eacc.analysis.model.Device;
import eacc.analysis.statistics.Histogram;
import eacc.analysis.statistics.Trace;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One device's log of one trial, sorted by kind. */
public final class DeviceReading {
  /** S, U, Q and Z. */
  static final int QUEUES = 4;

  public final Device device;

  /** A running total, in megabits. */
  final Trace delivered = Trace.total();

  /** The queues' total length integrated over time, so that its slope is a mean length. */
  public final Trace backlog = Trace.total();

  public final Trace percent = new Trace();
  final Histogram delayMicros = new Histogram();
  final Histogram orderedDelayMicros = new Histogram();
  final List<LogEntry.Supply> supplies = new ArrayList<>();

  /** What the policy recorded, by name. */
  final SortedMap<String, List<LogEntry.Measurement>> measurements = new TreeMap<>();

  /** The state that the device was in, such as whether its screen was on. */
  public final Map<String, String> facts;

  /** The whole log, in the order written. */
  public final List<LogEntry> log;

  private final List<LogEntry.QueueSample> queues = new ArrayList<>();
  private final List<LogEntry.BatterySample> battery = new ArrayList<>();
  private LogEntry.@Nullable Delivery delivery;
  private LogEntry.@Nullable Work work;
  private LogEntry.@Nullable Playback playback;
  private long lastRateMicros;
  private Policy.@Nullable Help help;
  private @Nullable Energy energy;
  private @Nullable String origin;

  public DeviceReading(Device device, List<LogEntry> log, Map<String, String> facts) {
    this.facts = facts;
    this.device = device;
    this.log = log;
    for (LogEntry entry : log) {
      if (entry instanceof LogEntry.RateSample sample) {
        delivered.accumulate(sample.micros() / 1e6, sample.bytes() * 8e-6);
        lastRateMicros = sample.micros();
      } else if (entry instanceof LogEntry.QueueSample sample) {
        double time = sample.micros() / 1e6;
        double packets = (double) sample.s() + sample.u() + sample.q() + sample.z();
        backlog.accumulate(time, packets * Math.max(0, time - backlog.end()));
        queues.add(sample);
      } else if (entry instanceof LogEntry.BatterySample sample) {
        battery.add(sample);
      } else if (entry instanceof LogEntry.DelayBin bin) {
        delayMicros.add(bin.micros(), bin.packets());
      } else if (entry instanceof LogEntry.OrderedDelayBin bin && bin.cutOff()) {
        orderedDelayMicros.addCutOff(bin.micros(), bin.packets());
      } else if (entry instanceof LogEntry.OrderedDelayBin bin) {
        orderedDelayMicros.add(bin.micros(), bin.packets());
      } else if (entry instanceof LogEntry.Playback played) {
        playback = played;
      } else if (entry instanceof LogEntry.Delivery total) {
        delivery = total;
      } else if (entry instanceof LogEntry.Supply supply) {
        supplies.add(supply);
      } else if (entry instanceof LogEntry.Work total) {
        work = total;
      } else if (entry instanceof LogEntry.Measurement sample) {
        measurements.computeIfAbsent(sample.name(), name -> new ArrayList<>()).add(sample);
      } else if (entry instanceof LogEntry.Helping helping) {
        help = helping.help();
      }
    }

    for (LogEntry.BatterySample sample : battery) {
      Double level = sample.percent();
      if (level != null && (origin == null || origin.equals(sample.origin()))) {
        origin = sample.origin();
        percent.add(Math.max(0, sample.micros() / 1e6), level);
      }
    }
  }

  /** Where the battery level is read from: the first origin that gave one. */
  public @Nullable String batteryOrigin() {
    return origin;
  }

  Optional<LogEntry.Delivery> delivery() {
    return Optional.ofNullable(delivery);
  }

  /** In seconds: a receiver's last sample is taken when its file is complete or the trial ends. */
  double receivedUntil() {
    return lastRateMicros / 1e6;
  }

  /** What its player saw; null unless the workload's results are played. */
  TrialFigures.@Nullable Played played() {
    if (playback == null || delivery == null) {
      return null;
    }
    Long startup = playback.startupMicros();
    return new TrialFigures.Played(
        playback.measuredFrames() == 0
            ? 0
            : playback.measuredFrames() * 1e6 / delivery.measuredMicros(),
        startup == null ? Double.NaN : startup / 1e6,
        startup == null ? Double.NaN : playback.stallMicros() / 1e6);
  }

  /** Absent if the device was killed or lost. */
  public Optional<LogEntry.Work> work() {
    return Optional.ofNullable(work);
  }

  /** How long the trial lasted for this device. */
  public double seconds() {
    return work == null ? Math.max(backlog.end(), delivered.end()) : work.micros() / 1e6;
  }

  public Energy energy() {
    if (energy == null) {
      energy = Energy.of(device.battery(), log, facts, seconds());
    }
    return energy;
  }

  /** Null unless this is the source, and its log says. */
  Policy.@Nullable Help help() {
    return help;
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
