package eacc.runner.engine;

import java.util.Arrays;

/** A set of packet numbers, whose memory follows its gaps and not its size. */
final class RangeSet {
  /** Starts and ends of half-open ranges, ascending. */
  private long[] bounds = new long[16];

  private int used;

  /** The lowest number, from 0 up, that is not in the set. */
  long prefix() {
    return used > 0 && bounds[0] == 0 ? bounds[1] : 0;
  }

  /** Adds the numbers in [from, to), and returns how many were new. */
  long add(long from, long to) {
    int found = Arrays.binarySearch(bounds, 0, used, from);
    int low = (found >= 0 ? found : -found - 1) & ~1;
    int high = low;
    long fresh = to - from;
    long start = from;
    long end = to;
    while (high < used && bounds[high] <= to) {
      fresh -= Math.min(to, bounds[high + 1]) - Math.max(from, bounds[high]);
      start = Math.min(start, bounds[high]);
      end = Math.max(end, bounds[high + 1]);
      high += 2;
    }
    if (used + 2 > bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    if (high != low + 2) {
      System.arraycopy(bounds, high, bounds, low + 2, used - high);
    }
    used += low + 2 - high;
    bounds[low] = start;
    bounds[low + 1] = end;
    return fresh;
  }
}
