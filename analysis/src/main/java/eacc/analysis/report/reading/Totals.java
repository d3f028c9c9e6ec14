package eacc.analysis.report.reading;

import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.report.statistics.Censored;
import eacc.runner.log.LogEntry;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What stays in memory of one device in one trial, and what {@link Measures} are worked out from.
 * NaN is unknown.
 *
 * @param work null if the device was killed or lost
 * @param playback null unless the workload's results are played
 * @param complete 1 if its whole file arrived, 0 if not, and NaN if it has no file
 * @param seconds until its file was complete, or else until the trial ended
 * @param starved why it got nothing after the warm-up; empty if it got something
 * @param deliveringJoules the part of {@code joules} drawn before energy ended all delivery
 * @param energyNote how its energy was measured, or why it could not be
 * @param stop null unless its energy rule stopped it, or its battery was empty
 * @param lifetime when it got its last packet, if energy was lacking for more
 * @param recorded what the policy recorded there, by name
 * @param facts the state that it was in, such as whether its screen was on
 */
public record Totals(
    Device device,
    LogEntry.@Nullable Delivery delivery,
    LogEntry.@Nullable Work work,
    LogEntry.@Nullable Playback playback,
    double resent,
    double complete,
    double seconds,
    String starved,
    Percentiles delays,
    double joules,
    double deliveringJoules,
    Energy.Basis basis,
    String energyNote,
    double startPercent,
    double endPercent,
    LogEntry.@Nullable Stop stop,
    double lifetime,
    Map<String, Recorded> recorded,
    Map<String, String> facts,
    TaskFigures tasks) {
  /**
   * One of a policy's own measurements.
   *
   * @param mean of the values after the warm-up, or of all if none is later
   * @param count of those values; NaN if the log does not say
   * @param notFinite how many values of the whole trial were NaN or infinite
   */
  public record Recorded(double mean, double count, long notFinite) {}

  /** An empty file is delivered in no time, at a rate of zero. */
  double mbps() {
    return of(
        delivery, d -> d.measuredBytes() == 0 ? 0 : 8.0 * d.measuredBytes() / d.measuredMicros());
  }

  double bytes() {
    return of(delivery, d -> (double) d.bytes());
  }

  double duplicates() {
    return of(delivery, d -> (double) d.duplicates());
  }

  public String sha256() {
    return delivery == null ? "" : Objects.toString(delivery.sha256(), "");
  }

  Censored completion() {
    return new Censored(Double.isNaN(complete) ? Double.NaN : seconds, complete == 0);
  }

  double framesPerSecond() {
    double micros = of(delivery, d -> (double) d.measuredMicros());
    return of(playback, p -> p.measuredFrames() == 0 ? 0 : p.measuredFrames() * 1e6 / micros);
  }

  double startupSeconds() {
    return seconds(playback, LogEntry.Playback::startupMicros);
  }

  double stoppedSeconds() {
    return seconds(stop, LogEntry.Stop::stoppedMicros);
  }

  double emptySeconds() {
    return seconds(stop, LogEntry.Stop::emptyMicros);
  }

  /** Whether use stopped it or emptied its battery, after the warm-up. */
  boolean drained() {
    return stop != null && stop.drained();
  }

  public boolean neverPlayed() {
    return playback != null && playback.startupMicros() == null;
  }

  /** A player that never began has no stalls to count, and must not seem the better for it. */
  Censored stalls() {
    return new Censored(
        neverPlayed() ? Double.NaN : of(playback, p -> p.stallMicros() / 1e6), complete == 0);
  }

  /** The seconds for which its player stood still: all of the trial, if it never began. */
  Censored waiting() {
    return new Censored(
        neverPlayed() ? seconds : startupSeconds() + stalls().value(), complete == 0);
  }

  /** A receiver of units that gets nothing logs an idle player, whether or not they are played. */
  boolean gotPictures() {
    return playback != null && bytes() > 0;
  }

  double inputBytes() {
    return of(work, w -> (double) w.inputBytes());
  }

  double outputBytes() {
    return of(work, w -> (double) w.outputBytes());
  }

  double busyFraction() {
    return of(work, w -> (double) w.busyMicros() / w.micros());
  }

  double meteredWatts() {
    return basis == Energy.Basis.METERED ? of(work, w -> joules * 1e6 / w.micros()) : Double.NaN;
  }

  public EnergyUser user() {
    if (device.role() != Device.Role.HELPER) {
      return device.role().receives() ? EnergyUser.RECEIVERS : EnergyUser.SOURCE;
    }
    boolean idle = work != null && work.inputBytes() + work.payloadBytes() == 0;
    return idle ? EnergyUser.IDLE_HELPERS : EnergyUser.WORKING_HELPERS;
  }

  public Recorded recorded(String name) {
    return recorded.getOrDefault(name, new Recorded(Double.NaN, 0, 0));
  }

  private static <T> double of(@Nullable T entry, ToDoubleFunction<T> value) {
    return entry == null ? Double.NaN : value.applyAsDouble(entry);
  }

  private static <T> double seconds(@Nullable T entry, Function<T, @Nullable Long> time) {
    Long micros = entry == null ? null : time.apply(entry);
    return micros == null ? Double.NaN : micros / 1e6;
  }
}
