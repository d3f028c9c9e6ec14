package eacc.analysis.report.statistics;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Tells whether a trial's mean rates would hold if it went on. It cuts the measured time into ten
 * parts, and looks for two signs that they would not:
 *
 * <ul>
 *   <li>A receiver's rate in the first half differs from that in the second, by more than the
 *       second's own noise explains. Where a link follows a trace, that is no sign.
 *   <li>The devices' queues shrink by more than their noise, so the rate draws on packets from the
 *       warm-up. Or they grow while a receiver's processor has time to spare, so they take airtime
 *       that it could use.
 * </ul>
 *
 * <p>Fewer than two samples after the warm-up cannot show that a trial has settled.
 *
 * <p>It takes log entries one by one, and keeps none.
 */
public final class Settling {
  /** How far a mean rate may be from the one that would last, as a share. */
  public static final double TOLERANCE = 0.05;

  private static final int PARTS = 10;
  private static final int HALF = PARTS / 2;

  /** Student's t for 95 %, with the four degrees of freedom of a second half that is full. */
  private static final double SIGNIFICANT = 2.776;

  /** A processor that is busy for this share of the time is the limit. */
  private static final double BUSY = 0.9;

  private final class DeviceLog implements Log {
    final double[] bytes = new double[PARTS];
    final double[] micros = new double[PARTS];
    final double[] unprocessed = new double[PARTS];
    final double[] processed = new double[PARTS];
    final int[] queueSamples = new int[PARTS];
    long sampledAt;
    double busy;
    long admittedPackets;
    long deliveredBytes;

    @Override
    public void add(LogEntry entry) {
      if (entry instanceof LogEntry.RateSample sample) {
        if (sampledAt >= start) {
          bytes[part(sample.micros())] += (double) sample.bytes();
          micros[part(sample.micros())] += (double) (sample.micros() - sampledAt);
        }
        sampledAt = sample.micros();
      } else if (entry instanceof LogEntry.QueueSample sample && sample.micros() > start) {
        unprocessed[part(sample.micros())] += (double) sample.u();
        processed[part(sample.micros())] += (double) (sample.q() + sample.z());
        queueSamples[part(sample.micros())]++;
      } else if (entry instanceof LogEntry.Work work) {
        busy = (double) work.busyMicros() / work.micros();
        inputBytes += (double) work.inputBytes();
        outputBytes += (double) work.outputBytes();
      } else if (entry instanceof LogEntry.Supply supply
          && devices.containsKey(supply.receiver())) {
        of(supply.receiver()).admittedPackets = supply.admitted();
      } else if (entry instanceof LogEntry.Delivery delivery) {
        deliveredBytes = delivery.bytes();
      } else if (entry instanceof LogEntry.Playback) {
        played = true;
      } else if (entry instanceof LogEntry.Stop stop) {
        drained |= stop.drained();
      }
    }

    /** The results that its queues would give, on average in some parts. */
    double queuedBytes(int from, int parts) {
      double packets =
          outputBytes / inputBytes * StatUtils.sum(unprocessed, from, parts)
              + StatUtils.sum(processed, from, parts);
      int samples = Arrays.stream(queueSamples, from, from + parts).sum();
      return samples == 0 ? 0 : packets / samples * condition.parameters().packetBytes();
    }

    /** A long sample period leaves some parts empty, and the halves are then of the others. */
    double trend() {
      double[] rates =
          IntStream.range(0, PARTS)
              .filter(part -> micros[part] > 0)
              .mapToDouble(part -> bytes[part] / micros[part])
              .toArray();
      return halvesDiffer(rates)
          ? Math.abs(change(rates)) / 2 / StatUtils.mean(laterHalf(rates))
          : 0;
    }

    /** Whether it got something, but in too few samples for two halves. */
    boolean unseen() {
      return deliveredBytes > 0 && Arrays.stream(micros).filter(span -> span > 0).count() < 2;
    }
  }

  private final Condition condition;
  private final long start;
  private final long end;
  private final Map<String, DeviceLog> devices = new HashMap<>();
  private double inputBytes;
  private double outputBytes;
  private boolean played;
  private boolean drained;

  public Settling(Condition condition) {
    this.condition = condition;
    start = condition.warmup().toNanos() / 1000;
    end = condition.duration().toNanos() / 1000;
    condition.testbed().devices().forEach(device -> devices.put(device.name(), new DeviceLog()));
  }

  /** Whether a condition has rates that should last: files end, and events change them. */
  public static boolean expected(Condition condition) {
    return condition.files().isEmpty() && !condition.hasTasks() && !condition.scripted();
  }

  /** Where a device's entries go. */
  public Log log(String device) {
    return of(device);
  }

  /**
   * Whether a stream's delays were still growing. No packet can have waited longer than the trial
   * has lasted, so they are if the last packets will wait until past the middle of as long a trial.
   */
  public boolean delayGrows(String receiver) {
    DeviceLog log = of(receiver);
    double rate = StatUtils.sum(log.bytes) / StatUtils.sum(log.micros);
    double admitted =
        outputBytes / inputBytes * log.admittedPackets * condition.parameters().packetBytes();
    // What was admitted for a receiver that left is not waiting for it.
    boolean leaves =
        condition.testbed().device(receiver).churn() != null
            || condition.events().stream().anyMatch(e -> e.moves() && receiver.equals(e.device()));
    return !condition.files().containsKey(receiver)
        && !leaves
        && !played
        && rate > 0
        && (admitted - log.deliveredBytes) / rate > (start + end) / 2.0;
  }

  private DeviceLog of(String device) {
    return Objects.requireNonNull(devices.get(device));
  }

  /**
   * The share, up to 1, by which a mean rate may be off. A viewer's stalls count from the start
   * anyway, and so does what batteries deliver until they run down.
   */
  public double drift() {
    double delivered = devices.values().stream().mapToDouble(d -> StatUtils.sum(d.bytes)).sum();
    if (!expected(condition) || played || drained) {
      return 0;
    } else if (devices.values().stream().anyMatch(DeviceLog::unseen)) {
      return 1;
    } else if (delivered == 0 || inputBytes == 0) {
      return 0;
    }
    // The halves' means lie half of the measured time apart.
    double growth = 2 * (queuedBytes(HALF, HALF) - queuedBytes(0, HALF));
    double[] queues =
        IntStream.range(0, PARTS)
            .filter(part -> devices.values().stream().anyMatch(d -> d.queueSamples[part] > 0))
            .mapToDouble(part -> queuedBytes(part, 1))
            .toArray();
    // A buffer that is refilled in bursts rises and falls, and goes nowhere.
    double drift = halvesDiffer(queues) ? Math.max(0, -growth / delivered) : 0;

    boolean traced = !condition.traces().isEmpty();
    for (Device receiver : condition.testbed().receivers()) {
      DeviceLog log = of(receiver.name());
      if (!traced) {
        drift = Math.max(drift, log.trend());
      }
      if (log.busy < BUSY && StatUtils.sum(log.bytes) > 0) {
        drift = Math.max(drift, growth / delivered);
      }
    }
    return Math.min(1, drift);
  }

  private int part(long micros) {
    return (int) Math.max(0, Math.min(PARTS - 1, (micros - start - 1) * PARTS / (end - start)));
  }

  private double queuedBytes(int from, int parts) {
    return devices.values().stream().mapToDouble(d -> d.queuedBytes(from, parts)).sum();
  }

  /** Whether they differ by more than the later half's own noise explains. */
  private static boolean halvesDiffer(double[] values) {
    double[] later = laterHalf(values);
    double noise = Math.sqrt(2 * StatUtils.variance(later) / later.length);
    return Math.abs(change(values)) > SIGNIFICANT * noise;
  }

  private static double change(double[] values) {
    return StatUtils.mean(laterHalf(values)) - StatUtils.mean(values, 0, values.length / 2);
  }

  private static double[] laterHalf(double[] values) {
    return Arrays.copyOfRange(values, values.length - values.length / 2, values.length);
  }
}
