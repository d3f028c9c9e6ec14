package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.report.statistics.Histogram;
import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One device's log of one trial, added up by kind. It keeps no sample. */
public final class DeviceReading {
  static final List<String> QUEUES = List.of("S", "U", "Q", "Z");

  public final Device device;

  /** A running total, in megabits. */
  final Trace delivered = Trace.boundedTotal();

  /** The queues' total length integrated over time, so that its slope is a mean length. */
  final Trace backlog = Trace.boundedTotal();

  final Trace percent = Trace.bounded();
  final Histogram delayMicros = new Histogram();
  final Histogram orderedDelayMicros = new Histogram();

  /** What the policy recorded, by name. */
  final SortedMap<String, MeasurementTally> measurements = new TreeMap<>();

  /** The entries that sum the trial up, and are few however long it was. */
  private final List<LogEntry> summary = new ArrayList<>();

  private final Map<String, String> facts;

  /** The whole log, in the order written. A long one is read from the disk again. */
  public final Iterable<LogEntry> log;

  private final double warmup;

  /**
   * The length of each queue, integrated over the whole trial and over the time after the warm-up.
   */
  private final double[] queuesWhole = new double[QUEUES.size()];

  private final double[] queuesAfterWarmup = new double[QUEUES.size()];

  /** At the source, by receiver. */
  final Map<String, BitSet> drops = new HashMap<>();

  private final @Nullable TaskTally tally;
  private final Energy energy;

  private long lastRateMicros;

  /** The end of the last sample in which something arrived, in seconds. */
  private double deliveredBy;

  private double lastBytesPerSecond;
  private double lastDelivery;

  private @Nullable String origin;

  /** Throws {@link java.io.UncheckedIOException} if the log is malformed. */
  DeviceReading(
      Device device,
      Iterable<LogEntry> log,
      Map<String, String> facts,
      Condition condition,
      Log settling) {
    double warmup = condition.warmup().toNanos() / 1e9;
    tally =
        condition.tasks().containsKey(device.name())
            ? new TaskTally(condition, device.name())
            : null;
    this.facts = facts;
    this.device = device;
    this.log = log;
    this.warmup = warmup;
    // At most twelve a second, whatever the sample period, and held for one device at a time.
    List<LogEntry> aboutEnergy = new ArrayList<>();
    for (LogEntry entry : log) {
      settling.add(entry);
      if (entry instanceof LogEntry.RateSample sample) {
        addRate(sample);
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

      } else if (entry instanceof LogEntry.Measurement sample) {
        measurements
            .computeIfAbsent(sample.name(), name -> new MeasurementTally(warmup))
            .add(sample);

      } else if (entry instanceof LogEntry.TaskDrop drop) {
        drops.computeIfAbsent(drop.receiver(), name -> new BitSet()).set(drop.task());
      } else if (entry instanceof LogEntry.TaskEnd || entry instanceof LogEntry.TaskCount) {
        tasks().ifPresent(own -> own.add(entry));
      } else if (!(entry instanceof LogEntry.Note)) {
        summary.add(entry);
      }
    }
    LogEntry.Work work = last(LogEntry.Work.class);
    aboutEnergy.addAll(all(LogEntry.Work.class));
    double seconds = work == null ? Math.max(backlog.end(), delivered.end()) : work.micros() / 1e6;
    energy = Energy.of(device.battery(), aboutEnergy, facts, seconds);
  }

  <T> List<T> all(Class<T> type) {
    return summary.stream().filter(type::isInstance).map(type::cast).toList();
  }

  <T> @Nullable T last(Class<T> type) {
    return all(type).stream().reduce((earlier, later) -> later).orElse(null);
  }

  /** A sample that holds less than the one before it is taken to have stopped at that pace. */
  private void addRate(LogEntry.RateSample sample) {
    double from = lastRateMicros / 1e6;
    double time = sample.micros() / 1e6;
    delivered.accumulate(time, sample.bytes() * 8e-6);
    if (sample.bytes() > 0) {
      deliveredBy = time;
      lastDelivery = Math.min(time, from + sample.bytes() / lastBytesPerSecond);
    }
    lastBytesPerSecond = sample.bytes() == 0 ? 0 : sample.bytes() / (time - from);
    lastRateMicros = sample.micros();
  }

  private void addQueues(LogEntry.QueueSample sample) {
    double time = sample.micros() / 1e6;
    double span = Math.max(0, time - backlog.end());
    double spanAfterWarmup = Math.max(0, Math.min(span, time - warmup));
    double[] lengths = {
      (double) sample.s(), (double) sample.u(), (double) sample.q(), (double) sample.z()
    };
    double packets = 0;
    for (int i = 0; i < QUEUES.size(); i++) {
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

  /** The moment by which a receiver had all that it would ever get; infinite if more might come. */
  double servedBy(List<String> unserved) {
    LogEntry.Delivery delivery = last(LogEntry.Delivery.class);
    boolean over = unserved.contains(device.name()) || (delivery != null && delivery.complete());
    return over ? deliveredBy : Double.POSITIVE_INFINITY;
  }

  /**
   * Takes what the source says that it sent to each receiver, and which it could not serve.
   *
   * @param end when energy ended all delivery; infinite if it did not
   */
  Totals totals(
      Condition condition, List<LogEntry.Supply> sent, List<String> unserved, double end) {
    Optional<LogEntry.Supply> supply =
        sent.stream().filter(s -> s.receiver().equals(device.name())).findFirst();
    LogEntry.Delivery delivery = last(LogEntry.Delivery.class);
    double complete = Double.NaN;
    String starved = "";
    if (delivery != null && condition.ends(device.name())) {
      complete = delivery.complete() ? 1 : 0;
    }
    if (delivery != null && delivery.measuredBytes() == 0 && !delivery.complete()) {
      starved =
          Starvation.cause(
              condition, this, supply.map(s -> (double) s.admitted()).orElse(Double.NaN));
    }
    Map<String, Totals.Recorded> recorded = new HashMap<>();
    measurements.forEach((name, tally) -> recorded.put(name, tally.recorded()));
    return new Totals(
        device,
        delivery,
        last(LogEntry.Work.class),
        delivery == null ? null : last(LogEntry.Playback.class),
        supply.map(s -> (double) s.resent()).orElse(Double.NaN),
        complete,
        // A receiver's last sample is taken when its file is complete or the trial ends.
        delivery == null ? Double.NaN : lastRateMicros / 1e6,
        starved,
        device.role().receives()
            ? Percentiles.of(delayMicros, orderedDelayMicros)
            : Percentiles.UNKNOWN,
        energy.total(),
        energy.joules().at(end),
        energy.basis(),
        energy.note(),
        percent.at(0),
        percent.last(),
        last(LogEntry.Stop.class),
        unserved.contains(device.name()) ? lastDelivery : Double.NaN,
        Map.copyOf(recorded),
        new TreeMap<>(facts),
        tally == null || delivery == null ? TaskFigures.NONE : tally.figures());
  }

  /** Empty unless it receives tasks. */
  public Optional<TaskTally> tasks() {
    return Optional.ofNullable(tally);
  }

  public Energy energy() {
    return energy;
  }

  /**
   * Adds the mean lengths of S, U, Q and Z until the trial's end: from the warm-up's, or from the
   * start if the trial was no longer. After its own end, a device has none.
   */
  void addQueueMeans(double[] means, double end) {
    for (int i = 0; i < QUEUES.size(); i++) {
      means[i] += end > warmup ? queuesAfterWarmup[i] / (end - warmup) : queuesWhole[i] / end;
    }
  }
}
