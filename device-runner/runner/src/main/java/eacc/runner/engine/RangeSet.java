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

  boolean contains(long number) {
    return boundsUpTo(number) % 2 == 1;
  }

  /** Where the range or the gap that holds a number ends; {@code MAX_VALUE} for the last gap. */
  long endOf(long number) {
    int next = boundsUpTo(number);
    return next == used ? Long.MAX_VALUE : bounds[next];
  }

  /** Adds the numbers in [from, to), and returns how many were new. */
  long add(long from, long to) {
    return from < to ? to - from - replace(from, to, 1) : 0;
  }

  void remove(long from, long to) {
    replace(from, to, 0);
  }

  /** Puts a span inside (1) or outside (0) the set, and returns how much of it was inside. */
  private long replace(long from, long to, int inside) {
    int low = boundsUpTo(from - 1);
    int high = low;
    long held = 0;
    long at = from;
    for (; high < used && bounds[high] <= to; high++) {
      held += high % 2 * (bounds[high] - at);
      at = bounds[high];
    }
    held += high % 2 * (to - at);
    boolean starts = low % 2 != inside;
    boolean ends = high % 2 != inside;
    int rest = low + (starts ? 1 : 0) + (ends ? 1 : 0);
    if (used + 2 > bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    if (rest != high) {
      System.arraycopy(bounds, high, bounds, rest, used - high);
    }
    used += rest - high;
    if (starts) {
      bounds[low] = from;
    }
    if (ends) {
      bounds[rest - 1] = to;
    }
    return held;
  }

  private int boundsUpTo(long number) {
    int found = Arrays.binarySearch(bounds, 0, used, number);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
