package eacc.analysis.report.statistics;

import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The mean of several trials' traces, at up to about fifty times. A trace that has ended counts no
 * longer, since a finished transfer has no rate, which differs from a rate of zero. Curves with the
 * same {@code span} have the same bins.
 */
public final class Curve {
  private static final int MOST_POINTS = 51;

  private final double[] times;
  private final int[] counts;
  private final float[] means;
  private final float[] margins;

  private interface Reading {
    double of(Trace trace, int point);
  }

  private Curve(int size, IntToDoubleFunction time, List<Trace> traces, Reading reading) {
    times = IntStream.range(0, size).mapToDouble(time).toArray();
    counts = new int[size];
    means = new float[size];
    margins = new float[size];
    for (int i = 0; i < size; i++) {
      int point = i;
      Estimate estimate = Estimate.of(traces, trace -> reading.of(trace, point));
      counts[i] = estimate.count();
      means[i] = (float) estimate.mean();
      margins[i] = (float) estimate.margin();
    }
  }

  /** The growth of running totals within each interval, placed at the interval's middle. */
  public static Curve ofSlopes(Collection<Trace> totals, double span, double samplePeriod) {
    List<Trace> traces = totals.stream().filter(trace -> trace.end() > 0).toList();
    double end = Trace.longest(traces);
    double width = width(span, samplePeriod);
    return new Curve(
        traces.isEmpty() ? 0 : Math.max(1, (int) (end / width + 0.499)),
        i -> (i * width + Math.min(end, (i + 1) * width)) / 2,
        traces,
        (trace, i) -> {
          double from = i * width;
          double to = Math.min(trace.end(), from + width);
          return i == 0 || to - from >= width / 2 ? trace.slope(from, to) : Double.NaN;
        });
  }

  /** The traces' own values, from the start on. */
  public static Curve ofValues(Collection<Trace> levels, double span, double samplePeriod) {
    List<Trace> traces = levels.stream().filter(trace -> !trace.isEmpty()).toList();
    double end = Trace.longest(traces);
    double width = width(span, samplePeriod);
    int steps = end == 0 ? 0 : Math.max(1, (int) Math.round(end / width));
    IntToDoubleFunction time = i -> Math.min(end, i * width);
    return new Curve(
        traces.isEmpty() ? 0 : steps + 1,
        time,
        traces,
        (trace, i) -> {
          double at = time.applyAsDouble(i);
          return at <= trace.end() + width / 2 ? trace.at(at) : Double.NaN;
        });
  }

  public int size() {
    return times.length;
  }

  public double time(int point) {
    return times[point];
  }

  public Estimate value(int point) {
    return new Estimate(counts[point], means[point], margins[point]);
  }

  private static double width(double span, double samplePeriod) {
    double step = Trace.step(span, samplePeriod);
    return span / step > MOST_POINTS ? 2 * step : step;
  }
}
