package eacc.analysis.model;

import static java.nio.charset.StandardCharsets.US_ASCII;

import eacc.runner.trial.RateSteps;
import java.io.IOException;

/** A recording of rates, each of which holds for a whole number of milliseconds. */
public final class RecordedRates extends Recording {
  public static final int MOST = 200_000;

  private static final double BITS_EACH = 8 * BYTES_EACH;

  private final RateSteps steps;

  public RecordedRates(RateSteps steps) {
    super(steps.toString().getBytes(US_ASCII));
    this.steps = steps;
  }

  public static RecordedRates unpack(String text) throws IOException {
    try {
      return new RecordedRates(RateSteps.parse(text));
    } catch (IllegalArgumentException e) {
      throw new IOException("a damaged trace: " + e.getMessage(), e);
    }
  }

  @Override
  public String packed() {
    return steps.toString();
  }

  @Override
  public int periodMillis() {
    return (int) (steps.periodMicros() / 1000);
  }

  @Override
  public Rate meanRate() {
    return new Rate(steps.meanBitsPerSecond());
  }

  @Override
  public long nextAfter(long micros) {
    long passed = countUpTo(micros / 1000);
    // Rounding may put the estimate a millisecond to either side.
    long millis =
        Math.max(micros / 1000, (long) (steps.timeOf((passed + 1) * BITS_EACH) / 1000) - 1);
    while (countUpTo(millis) == passed) {
      millis++;
    }
    return 1000 * millis;
  }

  @Override
  public RateSteps steps() {
    return steps;
  }

  @Override
  long countUpTo(long millis) {
    return (long) (steps.bitsBy(1e3 * millis) / BITS_EACH);
  }
}
