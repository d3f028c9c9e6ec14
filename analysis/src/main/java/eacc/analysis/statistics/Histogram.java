package eacc.analysis.statistics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts by value. */
public final class Histogram {
  private final NavigableMap<Long, Long> counts = new TreeMap<>();
  private long total;

  public void add(long value, long count) {
    if (count > 0) {
      counts.merge(value, count, Long::sum);
      total += count;
    }
  }

  public void add(Histogram other) {
    other.counts.forEach(this::add);
  }

  /** The least value that at least {@code percent} of the counts do not exceed; NaN if none. */
  public double percentile(int percent) {
    long seen = 0;
    for (Map.Entry<Long, Long> bin : counts.entrySet()) {
      seen += bin.getValue();
      if (100.0 * seen >= (double) percent * total) {
        return bin.getKey();
      }
    }
    return Double.NaN;
  }
}
