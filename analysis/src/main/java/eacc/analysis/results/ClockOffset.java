package eacc.analysis.results;

/**
 * A device's monotonic clock minus the host's, as measured before a trial. The offset is right to
 * within half of the round trip.
 */
public record ClockOffset(long offsetNanos, long roundTripNanos) {}
