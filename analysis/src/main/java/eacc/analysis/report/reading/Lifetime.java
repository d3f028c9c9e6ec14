package eacc.analysis.report.reading;

import eacc.runner.log.LogEntry;
import org.jspecify.annotations.Nullable;

/**
 * When energy ran short for one device, in seconds from the trial's start. NaN if it did not.
 *
 * @param stopped since when its energy rule has stopped it
 * @param empty since when its battery has been empty
 * @param drained whether use brought either about, after the warm-up
 * @param delivery when a receiver got its last packet, if energy was lacking for more
 */
public record Lifetime(double stopped, double empty, boolean drained, double delivery) {
  static Lifetime of(LogEntry.@Nullable Stop stop, double delivery) {
    return stop == null
        ? new Lifetime(Double.NaN, Double.NaN, false, delivery)
        : new Lifetime(
            seconds(stop.stoppedMicros()), seconds(stop.emptyMicros()), stop.drained(), delivery);
  }

  private static double seconds(@Nullable Long micros) {
    return micros == null ? Double.NaN : micros / 1e6;
  }
}
