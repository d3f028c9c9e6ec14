package eacc.analysis.model;

import eacc.runner.trial.RateSteps;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a trace's file says, however it was spelled. It repeats after its end. */
public abstract sealed class Recording permits DeliveryTimes, RecordedRates {
  /** A link that follows one delivers this much at a time, on a whole millisecond. */
  public static final int BYTES_EACH = 1500;

  private final String sha256;

  /** Two are equal if this content is. */
  Recording(byte[] content) {
    sha256 = Sha256.of(content);
  }

  public String sha256() {
    return sha256;
  }

  /** As compact text, which its class can unpack. */
  public abstract String packed() throws IOException;

  public abstract int periodMillis();

  public abstract Rate meanRate();

  /** What a link can deliver after {@code fromMicros}, up to and including {@code toMicros}. */
  public long bytesBetween(long fromMicros, long toMicros) {
    return BYTES_EACH * (countUpTo(toMicros / 1000) - countUpTo(fromMicros / 1000));
  }

  /** The first moment after this one at which a link can deliver. */
  public abstract long nextAfter(long micros);

  /** As a processor follows it. */
  public abstract RateSteps steps();

  /** How many times a link can deliver, up to and including this millisecond. */
  abstract long countUpTo(long millis);

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Recording recording && sha256.equals(recording.sha256);
  }

  @Override
  public final int hashCode() {
    return sha256.hashCode();
  }

  @Override
  public String toString() {
    return sha256;
  }
}
