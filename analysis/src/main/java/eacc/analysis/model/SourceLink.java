package eacc.analysis.model;

import org.jspecify.annotations.Nullable;

/**
 * A device's link from the source.
 *
 * @param present false for {@code link: none}
 * @param rate its cap; null if only the channel limits it
 * @param availability the chance that it is ON in each 20 ms; null for the network's
 * @param measuredRate as calibrated: feeds the optimum, shapes nothing
 * @param trace when it can deliver, in place of a rate
 */
public record SourceLink(
    boolean present,
    @Nullable Rate rate,
    @Nullable Double availability,
    @Nullable Rate measuredRate,
    @Nullable LinkTrace trace) {

  public static final SourceLink UNCAPPED = new SourceLink(true, null, null, null, null);
  public static final SourceLink NONE = new SourceLink(false, null, null, null, null);

  public static SourceLink of(LinkTrace trace) {
    return new SourceLink(true, null, null, null, trace);
  }

  public static SourceLink of(Rate rate) {
    return new SourceLink(true, rate, null, null, null);
  }
}
