package eacc.analysis.model;

import eacc.runner.trial.RateSteps;
import java.io.IOException;

/** What a trace's file says, however it was spelled. It repeats after its end. */
public sealed interface Recording permits DeliveryTimes, RecordedRates {
  /** A link that follows one delivers this much at a time, on a whole millisecond. */
  int BYTES_EACH = 1500;

  String sha256();

  /** As compact text, which its class can unpack. */
  String packed() throws IOException;

  int periodMillis();

  Rate meanRate();

  /** What a link can deliver after {@code fromMicros}, up to and including {@code toMicros}. */
  long bytesBetween(long fromMicros, long toMicros);

  /** The first moment after this one at which a link can deliver. */
  long nextAfter(long micros);

  /** As a processor follows it. */
  RateSteps steps();
}
