package eacc.analysis.report.energy;

import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A meter's power at times on the host's clock, and the energy that follows from it. */
final class MeterPower {
  private static final double SAMPLE_SECONDS = 0.1;

  private static final int FEWEST_READINGS = 10;

  private static final double SHORTEST_STALL_SECONDS = 0.25;

  /** The share of a trial that may lack readings. */
  private static final double MOST_MISSING = 0.01;

  private static final double LEAST_WATTS = 0.005;

  /** Noise may turn single readings negative, but not for this long. */
  private static final double NEGATIVE_SECONDS = 0.1;

  private final double[] times;
  private final double[] watts;
  private final int size;

  MeterPower(double[] times, double[] watts) {
    this.times = times;
    this.watts = watts;
    size = times.length;
  }

  /** A trial touches one more gap between readings than fit wholly into it. */
  void requireEnough(double seconds) throws UnusableMeter {
    double gap = (times[size - 1] - times[0]) / (size - 1);
    if (seconds <= (FEWEST_READINGS - 1) * gap) {
      throw new UnusableMeter(
          "gives a reading every %.2f s, and a trial needs %d: make it print more often, or set"
              + " \"duration: %.0fs\" or more",
          gap, FEWEST_READINGS, Math.ceil(FEWEST_READINGS * gap));
    }
    requirePower(Arrays.stream(watts, 0, size).sum() / size);
  }

  List<LogEntry> samples(double start, double seconds) throws UnusableMeter {
    double end = start + seconds;

    requireCover(start, seconds);
    Trace total = new Trace();
    total.add(times[0], 0);
    for (int i = 1; i < size; i++) {
      total.add(times[i], total.last() + (watts[i - 1] + watts[i]) / 2 * (times[i] - times[i - 1]));
    }
    List<LogEntry> samples = new ArrayList<>();
    double before = joulesAt(total, start);
    requirePower((joulesAt(total, end) - before) / seconds);
    requireOneSign(start, end);
    for (int i = 1; (i - 1) * SAMPLE_SECONDS < seconds - 1e-6; i++) {
      double time = Math.min(seconds, i * SAMPLE_SECONDS);
      double now = joulesAt(total, start + time);
      samples.add(new LogEntry.MeterSample(Math.round(time * 1e6), now - before));
      before = now;
    }
    return samples;
  }

  private static void requirePower(double meanWatts) throws UnusableMeter {
    if (meanWatts < LEAST_WATTS) {
      throw new UnusableMeter(
          "shows no power drawn (%.4f W): check its wiring, its sign, and the units in its"
              + " header or \"columns\"",
          meanWatts);
    }
  }

  /** A device that gives power back is being charged, or its meter is faulty. */
  private void requireOneSign(double start, double end) throws UnusableMeter {
    double negative = 0;
    for (int i = 1; i < size; i++) {
      if (watts[i] >= 0) {
        negative = 0;
      } else if (times[i] > start && times[i - 1] < end) {
        negative += times[i] - times[i - 1];
      }
      if (negative >= NEGATIVE_SECONDS) {
        throw new UnusableMeter(
            "turned negative %.1f s into the trial: check its wiring, and pull any charger",
            Math.max(0, times[i] - negative - start));
      }
    }
  }

  /** Beyond the first and the last reading, the power stays at theirs. */
  private double joulesAt(Trace total, double time) {
    return total.at(time)
        + watts[0] * Math.min(0, time - times[0])
        + watts[size - 1] * Math.max(0, time - total.end());
  }

  private void requireCover(double start, double seconds) throws UnusableMeter {
    double end = start + seconds;
    double allowed = MOST_MISSING * seconds;
    if (times[0] - start > allowed) {
      throw new UnusableMeter("gave its first reading %.1f s into the trial", times[0] - start);
    } else if (end - times[size - 1] > allowed) {
      throw new UnusableMeter("stalled %.1f s before the trial's end", end - times[size - 1]);
    }
    DoubleStream.Builder inside = DoubleStream.builder();
    for (int i = 1; i < size; i++) {
      if (times[i] > start && times[i - 1] < end && times[i] > times[i - 1]) {
        inside.add(Math.min(end, times[i]) - Math.max(start, times[i - 1]));
      }
    }
    double[] gaps = inside.build().sorted().toArray();
    if (gaps.length < FEWEST_READINGS) {
      throw new UnusableMeter(
          "gave fewer than " + FEWEST_READINGS + " readings in the trial: use a longer duration");
    }
    double stall = Math.max(SHORTEST_STALL_SECONDS, 3 * gaps[gaps.length / 2]);
    double missing = Arrays.stream(gaps).filter(gap -> gap > stall).sum();
    if (missing > allowed) {
      throw new UnusableMeter("stalled for %.1f s of the trial", missing);
    }
  }
}
