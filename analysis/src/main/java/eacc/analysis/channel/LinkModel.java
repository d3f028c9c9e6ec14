package eacc.analysis.channel;

import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.Device;
import eacc.analysis.model.LinkTrace;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.Seeds;
import eacc.runner.trial.TrialSpec;
import org.jspecify.annotations.Nullable;

/**
 * One link's limits.
 *
 * @param crossings how many times its bytes cross the shared channel
 * @param bitsPerSecond its own cap while ON; may be infinite
 * @param availability the chance that it is ON in a slot
 * @param seed decides its outages. It follows from the two devices' names, so that every condition
 *     of a seed meets the same ones
 * @param trace when it can deliver, in place of a cap
 * @param traceStartMicros where in the trace the trial starts
 */
public record LinkModel(
    int crossings,
    double bitsPerSecond,
    double availability,
    long seed,
    @Nullable DeliveryTimes trace,
    long traceStartMicros) {
  /** A link that follows no trace. */
  public LinkModel(int crossings, double bitsPerSecond, double availability, long seed) {
    this(crossings, bitsPerSecond, availability, seed, null, 0);
  }

  static LinkModel of(Testbed testbed, TrialSpec.Link link, long seed, boolean useMeasured) {
    Device from = testbed.devices().get(link.from());
    Device to = testbed.devices().get(link.to());
    double cap =
        from.role() == Device.Role.SOURCE
            ? bits(to.link().rate(), useMeasured ? to.link().measuredRate() : null)
            : Double.POSITIVE_INFINITY;
    LinkTrace trace = from.role() == Device.Role.SOURCE ? to.link().trace() : null;
    return new LinkModel(
        testbed.crossings(from, to),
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

  public boolean on(long slot) {
    return availability >= 1 || Seeds.uniform(seed, slot) < availability;
  }

  /** Whether anything but the channel ever holds its bytes back. */
  public boolean limited() {
    return Double.isFinite(bitsPerSecond) || availability < 1 || trace != null;
  }

  /** What its cap or trace lets it carry in a span, if it is ON; may be infinite. */
  public double bytesBetween(long fromMicros, long toMicros) {
    return trace == null
        ? bitsPerSecond * (toMicros - fromMicros) / 8e6
        : (double) trace.bytesBetween(traceStartMicros + fromMicros, traceStartMicros + toMicros);
  }
}
