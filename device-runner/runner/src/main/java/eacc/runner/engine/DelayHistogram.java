package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.util.Arrays;

/** Counts delays in bins that are under 1 % wide. */
final class DelayHistogram {
  /** Makes a bin's log entry. */
  interface Bins {
    LogEntry of(long micros, long packets);
  }

  /** Each doubling of the delay has 2^7 bins. */
  private static final int PRECISION = 7;

  private long[] packets = new long[0];

  void add(long micros, long count) {
    long delay = Math.max(0, micros);
    int shift = Math.max(0, 63 - Long.numberOfLeadingZeros(delay) - PRECISION);
    int bin = (shift << PRECISION) + (int) (delay >> shift);
    if (bin >= packets.length) {
      packets = Arrays.copyOf(packets, bin + (2 << PRECISION));
    }
    packets[bin] += count;
  }

  DelayHistogram plus(DelayHistogram other) {
    DelayHistogram sum = new DelayHistogram();
    sum.packets = Arrays.copyOf(packets, Math.max(packets.length, other.packets.length));
    for (int bin = 0; bin < other.packets.length; bin++) {
      sum.packets[bin] += other.packets[bin];
    }
    return sum;
  }

  void writeTo(Log log, Bins bins) {
    for (int bin = 0; bin < packets.length; bin++) {
      if (packets[bin] > 0) {
        int shift = Math.max(0, (bin >> PRECISION) - 1);
        long lowest = (long) (bin - (shift << PRECISION)) << shift;
        log.add(bins.of(lowest + (1L << shift) / 2, packets[bin]));
      }
    }
  }
}
