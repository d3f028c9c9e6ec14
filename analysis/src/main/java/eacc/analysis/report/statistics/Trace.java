package eacc.analysis.report.statistics;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A quantity over one trial's time, in seconds: straight between its points, level beyond them. */
public final class Trace {
  private static final int MOST_STEPS = 100;

  /** Even half as many points lie 80 times closer than the steps of a curve. */
  private static final int MOST_POINTS = 1 << 14;

  private double[] times = new double[16];
  private double[] values = new double[16];
  private int size;
  private int mostPoints = Integer.MAX_VALUE;

  /** It keeps one point in so many, and always the latest. */
  private int stride = 1;

  private long added;

  /** A trace that keeps every second point once it has many, then every fourth, and so on. */
  public static Trace bounded() {
    Trace trace = new Trace();
    trace.mostPoints = MOST_POINTS;
    return trace;
  }

  /** A running total that is {@link #bounded}. Its last value is exact. */
  public static Trace boundedTotal() {
    Trace trace = bounded();
    trace.add(0, 0);
    return trace;
  }

  /** A running total, which starts at zero. */
  public static Trace total() {
    Trace trace = new Trace();
    trace.add(0, 0);
    return trace;
  }

  /** The sum of several traces, in a bounded number of points. */
  public static Trace sum(Collection<Trace> parts, double samplePeriod) {
    double end = longest(parts);
    double step = step(end, samplePeriod);
    Trace sum = new Trace();
    for (int i = 0; !parts.isEmpty() && (i == 0 || sum.end() < end); i++) {
      double time = Math.min(end, i * step);
      double value = 0;
      for (Trace part : parts) {
        value += part.at(time);
      }
      sum.add(time, value);
    }
    sum.times = Arrays.copyOf(sum.times, sum.size + 1);
    sum.values = Arrays.copyOf(sum.values, sum.size + 1);
    return sum;
  }

  /** The least whole number of sample periods that covers the span in a bounded number of steps. */
  static double step(double span, double samplePeriod) {
    return samplePeriod * Math.max(1, Math.ceil(span / samplePeriod / MOST_STEPS - 0.02));
  }

  /** Adds a point. One that is no later than the last replaces the last's value. */
  public void add(double time, double value) {
    if (size > 0 && time <= times[size - 1]) {
      values[size - 1] = value;
      return;
    }
    if ((added - 1) % stride != 0) {
      size--;
    }
    added++;
    if (size == mostPoints) {
      dropEverySecondPoint();
    } else if (size == times.length) {
      times = Arrays.copyOf(times, size * 2);
      values = Arrays.copyOf(values, size * 2);
    }
    times[size] = time;
    values[size++] = value;
  }

  /** Adds to a running total. An amount that took no time counts from a microsecond later. */
  public void accumulate(double time, double amount) {
    add(Math.max(time, 1e-6), last() + amount);
  }

  /** The same in a bounded number of points, as {@link #sum} gives. */
  public Trace thinned(double samplePeriod) {
    return isEmpty() ? this : sum(List.of(this), samplePeriod);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public double end() {
    return size == 0 ? 0 : times[size - 1];
  }

  /** The end of the longest. */
  public static double longest(Collection<Trace> traces) {
    return traces.stream().mapToDouble(Trace::end).max().orElse(0);
  }

  public double last() {
    return size == 0 ? Double.NaN : values[size - 1];
  }

  public double at(double time) {
    if (size == 0 || time >= end()) {
      return last();
    }
    int found = Arrays.binarySearch(times, 0, size, time);
    int after = -found - 1;
    if (found >= 0 || after == 0) {
      return values[Math.max(0, found)];
    }
    double part = (time - times[after - 1]) / (times[after] - times[after - 1]);
    return values[after - 1] + part * (values[after] - values[after - 1]);
  }

  /** How fast a running total grew between two times. */
  public double slope(double from, double to) {
    return (at(to) - at(from)) / (to - from);
  }

  public Trace map(DoubleUnaryOperator change) {
    Trace mapped = new Trace();
    for (int i = 0; i < size; i++) {
      mapped.add(times[i], change.applyAsDouble(values[i]));
    }
    return mapped;
  }

  private void dropEverySecondPoint() {
    size /= 2;
    stride *= 2;
    for (int i = 0; i < size; i++) {
      times[i] = times[2 * i];
      values[i] = values[2 * i];
    }
  }
}
