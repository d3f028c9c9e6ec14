package eacc.analysis.report.reading;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What limited each of a condition's measured trials.
 *
 * @param counts of the trials that tell
 */
public record LimitCounts(Map<Limit, Integer> counts) {
  public static LimitCounts of(Outcome outcome) {
    Map<Limit, Integer> counts = new EnumMap<>(Limit.class);
    for (TrialFigures trial : outcome.measured()) {
      of(outcome, trial).ifPresent(limit -> counts.merge(limit, 1, Integer::sum));
    }
    return new LimitCounts(counts);
  }

  /** Of one of the condition's trials; empty if it does not count, or does not tell. */
  public static Optional<Limit> of(Outcome outcome, TrialFigures trial) {
    if (!trial.measured()) {
      return Optional.empty();
    } else if (trial.drained()) {
      // Its means include the time after devices stopped, so no resource would seem full.
      return Optional.of(Limit.CREDITS);
    }
    return Limit.of(trial.usage(), outcome.on(trial).bound().fraction(trial));
  }

  /** That of the most trials. */
  public Optional<Limit> usual() {
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  /** NaN if no trial tells. */
  public double count(Limit limit) {
    return counts.isEmpty() ? Double.NaN : counts.getOrDefault(limit, 0);
  }

  /** Such as {@code channel}, or {@code processor 12, channel 3}. */
  public String words() {
    if (counts.size() < 2) {
      return usual().map(Limit::label).orElse(Wording.UNKNOWN);
    }
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Limit, Integer>comparingByValue().reversed())
        .map(entry -> entry.getKey().label() + " " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
