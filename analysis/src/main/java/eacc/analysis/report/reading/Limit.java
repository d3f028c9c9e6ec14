package eacc.analysis.report.reading;

import eacc.analysis.report.reading.Usage.Load;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What kept a trial's rate from being higher.
 *
 * <p>A device that worked is held back by its own processor, link or credits, if one was full. A
 * full channel or cell holds back all the others. Failing that, the limit is whatever held back
 * most of the work, and that is the policy if most was done by devices with room to spare.
 */
public enum Limit {
  PROCESSOR("limited by processors"),
  CHANNEL("limited by the channel"),
  LINK("limited by links from the source"),
  CREDITS("limited by energy credits"),
  POLICY("limited by the policy itself");

  /** A resource that is used this much is full, since a trial's start leaves each idle a while. */
  public static final double FULL = 0.9;

  /** Far below the optimum, a channel with idle time left is not what holds a policy back. */
  private static final double NEVER_IDLE = 0.98;

  /** Devices with room to spare that do less of the work than this make no difference. */
  private static final double NEGLIGIBLE = 0.05;

  public final String words;

  Limit(String words) {
    this.words = words;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Empty where the trial does not tell.
   *
   * @param ofOptimum the part of its bound that the trial reached; NaN if it has none
   */
  static Optional<Limit> of(Usage usage, double ofOptimum) {
    Map<Limit, Double> held = new EnumMap<>(Limit.class);
    double all = 0;
    for (Load load : usage.devices()) {
      Limit own = of(load).orElse(POLICY);
      double mbps = own == LINK ? load.downloadedMbps() : load.processedMbps();
      held.merge(own, mbps, Double::sum);
      all += mbps;
    }
    boolean spare = all == 0 || held.getOrDefault(POLICY, 0.0) > NEGLIGIBLE * all;
    double full = ofOptimum < FULL ? NEVER_IDLE : FULL;
    if (spare && !usage.imitated()) {
      return Optional.empty();
    } else if (spare && usage.cell() >= full) {
      return Optional.of(LINK);
    } else if (spare && usage.channel() >= full * usage.open()) {
      return Optional.of(CHANNEL);
    }
    Limit most =
        held.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(POLICY);
    if (most != POLICY || ofOptimum < FULL) {
      return Optional.of(most);
    }
    // So near the optimum, something was all but full.
    return Double.isNaN(ofOptimum) ? Optional.empty() : fullest(limit -> limit.usedBy(usage), 0);
  }

  /** How full this resource of a device's own was; NaN if it has none. */
  public double usedBy(Load load) {
    return switch (this) {
      case PROCESSOR -> load.processor();
      case LINK -> load.link();
      case CREDITS -> load.credits();
      case CHANNEL, POLICY -> Double.NaN;
    };
  }

  /** Which of a device's own resources was full, if any. */
  private static Optional<Limit> of(Load load) {
    return fullest(limit -> limit.usedBy(load), FULL);
  }

  private double usedBy(Usage usage) {
    double all = usage.devices().stream().mapToDouble(Load::processedMbps).sum();
    double byWork =
        usage.devices().stream()
            .mapToDouble(load -> usedBy(load) * load.processedMbps() / all)
            .filter(Double::isFinite)
            .sum();
    if (this == CHANNEL) {
      return usage.channel() / usage.open();
    }
    return this == LINK && usage.cell() > byWork ? usage.cell() : byWork;
  }

  private static Optional<Limit> fullest(ToDoubleFunction<Limit> used, double least) {
    return Stream.of(values())
        .filter(limit -> used.applyAsDouble(limit) >= least)
        .max(Comparator.comparingDouble(used));
  }
}
