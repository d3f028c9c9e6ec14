package eacc.cli.session;

/**
 * How far a device's monotonic clock is ahead of the host's.
 *
 * @param roundTripNanos of the exchange that gave it; the offset is right to within half of this
 */
public record ClockOffset(long nanos, long roundTripNanos) {
  static ClockOffset of(long askedNanos, long deviceNanos, long answeredNanos) {
    long roundTrip = answeredNanos - askedNanos;
    return new ClockOffset(deviceNanos - (askedNanos + roundTrip / 2), roundTrip);
  }

  public long toDevice(long hostNanos) {
    return hostNanos + nanos;
  }
}
