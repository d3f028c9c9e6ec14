package eacc.analysis.report.statistics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts by value. */
public final class Histogram {
  /** Bins are about 1 % wide, so a smaller shift of a percentile cannot be told from rounding. */
  private static final double RESOLUTION = 1.02;

  private final NavigableMap<Long, Long> counts = new TreeMap<>();

  /** The part of each count whose true value may be any amount greater. */
  private final NavigableMap<Long, Long> cutOff = new TreeMap<>();

  private long total;

  public void add(long value, long count) {
    if (count > 0) {
      counts.merge(value, count, Long::sum);
      total += count;
    }
  }

  /** Adds counts of which the value is only a lower bound. */
  public void addCutOff(long value, long count) {
    add(value, count);
    cutOff.merge(value, count, Long::sum);
  }

  /** Takes every value to be only a lower bound. */
  public void cutOffAll() {
    cutOff.putAll(counts);
  }

  public void add(Histogram other) {
    other.counts.forEach(this::add);
    other.cutOff.forEach((value, count) -> cutOff.merge(value, count, Long::sum));
  }

  /** The least value that at least {@code percent} of the counts do not exceed; NaN if none. */
  public double percentile(int percent) {
    return percentile(percent, Map.of());
  }

  /** The percentile, which is cut off if the true values of the cut-off counts could raise it. */
  public Censored censoredPercentile(int percent) {
    double least = percentile(percent);
    return new Censored(least, total > 0 && !(percentile(percent, cutOff) <= RESOLUTION * least));
  }

  private double percentile(int percent, Map<Long, Long> endless) {
    long seen = 0;
    for (Map.Entry<Long, Long> bin : counts.entrySet()) {
      seen += bin.getValue() - endless.getOrDefault(bin.getKey(), 0L);
      if (100.0 * seen >= (double) percent * total) {
        return bin.getKey();
      }
    }
    return Double.NaN;
  }
}
