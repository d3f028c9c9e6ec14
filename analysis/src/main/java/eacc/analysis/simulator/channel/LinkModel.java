package eacc.analysis.simulator.channel;

import eacc.analysis.model.Device;
import eacc.analysis.model.Rate;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Recording;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.Seeds;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One link's limits. Times are microseconds since the trial's start.
 *
 * @param bitsPerSecond its own cap while ON; may be infinite
 * @param availability the chance that it is ON in a period
 * @param seed decides its outages. It follows from the two devices' names, so that every condition
 *     of a seed meets the same ones
 * @param trace when it can deliver, in place of a cap
 * @param traceStartMicros where in the trace the trial starts
 */
public record LinkModel(
    double bitsPerSecond,
    double availability,
    long seed,
    @Nullable Recording trace,
    long traceStartMicros) {
  /** A link is ON or OFF for this long at a time: the paper's slot. */
  public static final double PERIOD_MICROS = 20_000;

  /** A link that is always ON. */
  static LinkModel steady(double bitsPerSecond) {
    return new LinkModel(bitsPerSecond, 1, 0, null, 0);
  }

  static LinkModel of(Testbed testbed, Device from, Device to, long seed, boolean useMeasured) {
    double cap =
        from.role().supplies()
            ? bits(to.link().rate(), useMeasured ? to.link().measuredRate() : null)
            : Double.POSITIVE_INFINITY;
    RateTrace trace = from.role().supplies() ? to.link().trace() : null;
    return new LinkModel(
        cap,
        testbed.availability(from, to),
        Seeds.draw(Seeds.draw(seed, from.name().hashCode()), to.name().hashCode()),
        trace == null ? null : trace.times(),
        trace == null ? 0 : trace.startMicros(to.name(), seed));
  }

  static double bits(@Nullable Rate set, @Nullable Rate measured) {
    Rate rate = set == null ? measured : set;
    return rate == null ? Double.POSITIVE_INFINITY : rate.bitsPerSecond();
  }

  /** When links may next switch. */
  static double periodEnd(double micros) {
    return (Math.floor(micros / PERIOD_MICROS) + 1) * PERIOD_MICROS;
  }

  public boolean on(double micros) {
    return availability >= 1 || Seeds.uniform(seed, (long) (micros / PERIOD_MICROS)) < availability;
  }

  /** When a link that is ON goes OFF; infinite if that is not before {@code until}. */
  double firstOutage(double from, double until) {
    for (double micros = periodEnd(from); micros < until; micros += PERIOD_MICROS) {
      if (!on(micros)) {
        return micros;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** When the link has been ON for so long. */
  double afterOnFor(double from, double micros) {
    double now = from;
    double left = micros;
    while (availability < 1 && (!on(now) || now + left > periodEnd(now))) {
      if (on(now)) {
        left -= periodEnd(now) - now;
      }
      now = periodEnd(now);
    }
    return now + left;
  }

  /** The first time after this one at which its trace can deliver. */
  long nextDelivery(long micros) {
    return Objects.requireNonNull(trace).nextAfter(traceStartMicros + micros) - traceStartMicros;
  }

  /** Whether it has a rate of its own. */
  boolean capped() {
    return Double.isFinite(bitsPerSecond) || trace != null;
  }

  /** Whether anything but the channel ever holds its bytes back. */
  public boolean limited() {
    return capped() || availability < 1;
  }

  /** What its cap or trace lets it carry in a span, if it is ON; may be infinite. */
  public double bytesBetween(long fromMicros, long toMicros) {
    return trace == null
        ? bitsPerSecond * (toMicros - fromMicros) / 8e6
        : (double) trace.bytesBetween(traceStartMicros + fromMicros, traceStartMicros + toMicros);
  }
}
