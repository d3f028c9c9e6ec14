package eacc.analysis.report.reading;

import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.report.statistics.Histogram;
import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One device's log of one trial, added up by kind. It keeps no sample. */
public final class DeviceReading {
  /** S, U, Q and Z. */
  static final int QUEUES = 4;

  public final Device device;

  /** A running total, in megabits. */
  final Trace delivered = Trace.boundedTotal();

  /** The queues' total length integrated over time, so that its slope is a mean length. */
  public final Trace backlog = Trace.boundedTotal();

  public final Trace percent = Trace.bounded();
  final Histogram delayMicros = new Histogram();
  final Histogram orderedDelayMicros = new Histogram();
  final List<LogEntry.Supply> supplies = new ArrayList<>();

  /** What the policy recorded, by name. */
  final SortedMap<String, MeasurementTally> measurements = new TreeMap<>();

  /** The state that the device was in, such as whether its screen was on. */
  public final Map<String, String> facts;

  /** The whole log, in the order written. A long one is read from the disk again. */
  public final Iterable<LogEntry> log;

  private final double warmup;

  /**
   * The length of each queue, integrated over the whole trial and over the time after the warm-up.
   */
  private final double[] queuesWhole = new double[QUEUES];

  private final double[] queuesAfterWarmup = new double[QUEUES];
  private final Energy energy;
  private LogEntry.@Nullable Delivery delivery;
  private LogEntry.@Nullable Work work;
  private LogEntry.@Nullable Playback playback;
  private long lastRateMicros;
  private Policy.@Nullable Help help;
  private @Nullable String origin;

  /** Throws {@link java.io.UncheckedIOException} if the log is malformed. */
  DeviceReading(
      Device device,
      Iterable<LogEntry> log,
      Map<String, String> facts,
      double warmup,
      Log settling) {
    this.facts = facts;
    this.device = device;
    this.log = log;
    this.warmup = warmup;
    // At most twelve a second, whatever the sample period, and held for one device at a time.
    List<LogEntry> aboutEnergy = new ArrayList<>();
    for (LogEntry entry : log) {
      settling.add(entry);
      if (entry instanceof LogEntry.RateSample sample) {
        delivered.accumulate(sample.micros() / 1e6, sample.bytes() * 8e-6);
        lastRateMicros = sample.micros();
      } else if (entry instanceof LogEntry.QueueSample sample) {
        addQueues(sample);
      } else if (entry instanceof LogEntry.BatterySample sample) {
        addLevel(sample);
        aboutEnergy.add(sample);
      } else if (entry instanceof LogEntry.MeterSample || entry instanceof LogEntry.MeterFault) {
        aboutEnergy.add(entry);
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
        aboutEnergy.add(total);
      } else if (entry instanceof LogEntry.Measurement sample) {
        measurements
            .computeIfAbsent(sample.name(), name -> new MeasurementTally(warmup))
            .add(sample);
      } else if (entry instanceof LogEntry.Helping helping) {
        help = helping.help();
      }
    }
    energy = Energy.of(device.battery(), aboutEnergy, facts, seconds());
  }

  private void addQueues(LogEntry.QueueSample sample) {
    double time = sample.micros() / 1e6;
    double span = Math.max(0, time - backlog.end());
    double spanAfterWarmup = Math.max(0, Math.min(span, time - warmup));
    double[] lengths = {
      (double) sample.s(), (double) sample.u(), (double) sample.q(), (double) sample.z()
    };
    double packets = 0;
    for (int i = 0; i < QUEUES; i++) {
      queuesWhole[i] += lengths[i] * span;
      queuesAfterWarmup[i] += lengths[i] * spanAfterWarmup;
      packets += lengths[i];
    }
    backlog.accumulate(time, packets * span);
  }

  private void addLevel(LogEntry.BatterySample sample) {
    Double level = sample.percent();
    if (level != null && (origin == null || origin.equals(sample.origin()))) {
      origin = sample.origin();
      percent.add(Math.max(0, sample.micros() / 1e6), level);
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
    return energy;
  }

  /** Null unless this is the source, and its log says. */
  Policy.@Nullable Help help() {
    return help;
  }

  /**
   * Adds the mean lengths of S, U, Q and Z until the trial's end: from the warm-up's, or from the
   * start if the trial was no longer. After its own end, a device has none.
   */
  void addQueueMeans(double[] means, double end) {
    for (int i = 0; i < QUEUES; i++) {
      means[i] += end > warmup ? queuesAfterWarmup[i] / (end - warmup) : queuesWhole[i] / end;
    }
  }
}
