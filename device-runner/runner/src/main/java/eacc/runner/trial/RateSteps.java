package eacc.runner.trial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A rate that changes in steps, which repeat after the last. Times are microseconds. */
public final class RateSteps {
  /** Where each step ends, and the bits up to there. Both start with a zero. */
  private final long[] micros;

  private final long[] bits;

  /**
   * Takes the steps' ends, which rise from above zero, and the total of bits at each, which never
   * falls and ends above zero.
   */
  public RateSteps(long[] endMicros, long[] totalBits) {
    micros = new long[endMicros.length + 1];
    bits = new long[micros.length];
    for (int i = 1; i < micros.length; i++) {
      micros[i] = endMicros[i - 1];
      bits[i] = totalBits[i - 1];
      if (micros[i] <= micros[i - 1] || bits[i] < bits[i - 1]) {
        throw new IllegalArgumentException("a trace must not run backwards");
      }
    }
    if (bits[size()] == 0) {
      throw new IllegalArgumentException("a trace must have a rate above 0");
    }
  }

  /** Reads what {@link #toString} wrote. */
  public static RateSteps parse(String text) {
    String[] numbers = text.split(",", -1);
    long[] ends = new long[numbers.length / 2];
    long[] totals = new long[ends.length];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = Long.parseLong(numbers[2 * i]);
      totals[i] = Long.parseLong(numbers[2 * i + 1]);
    }
    return new RateSteps(ends, totals);
  }

  public int size() {
    return micros.length - 1;
  }

  public long periodMicros() {
    return micros[size()];
  }

  public double meanBitsPerSecond() {
    return 1e6 * bits[size()] / periodMicros();
  }

  public double peakBitsPerSecond() {
    double peak = 0;
    for (int i = 1; i < micros.length; i++) {
      peak = Math.max(peak, 1e6 * (bits[i] - bits[i - 1]) / (micros[i] - micros[i - 1]));
    }
    return peak;
  }

  /** The total from time 0 to this one. */
  public double bitsBy(double time) {
    double rounds = Math.floor(time / periodMicros());
    double within = time - rounds * periodMicros();
    int found = Arrays.binarySearch(micros, (long) within);
    int step = Math.min(size() - 1, found >= 0 ? found : -found - 2);
    double share = (within - micros[step]) / (micros[step + 1] - micros[step]);
    return rounds * bits[size()] + bits[step] + share * (bits[step + 1] - bits[step]);
  }

  /** When the total first reaches so many bits. */
  public double timeOf(double total) {
    double rounds = Math.ceil(total / bits[size()]) - 1;
    double within =
        Math.max(Double.MIN_VALUE, Math.min((double) bits[size()], total - rounds * bits[size()]));
    int low = 0;
    int high = size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (bits[middle] < within) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double share = (within - bits[low]) / (bits[high] - bits[low]);
    return rounds * periodMicros() + micros[low] + share * (micros[high] - micros[low]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RateSteps steps
        && Arrays.equals(micros, steps.micros)
        && Arrays.equals(bits, steps.bits);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bits);
  }

  /** Each step's end and total. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < micros.length; i++) {
      text.append(i == 1 ? "" : ",").append(micros[i]).append(',').append(bits[i]);
    }
    return text.toString();
  }
}
