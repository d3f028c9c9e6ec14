package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Plugin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Each receiver's rate where the sum of utilities is highest, or the reason why that is unknown. It
 * depends on links, processors and credits alone: not on the controls' limits, nor on the policy,
 * except that {@code cooperation} relays without credits. A real battery whose level is not
 * overridden counts as above its threshold.
 */
public final class Optimum {
  private static final Set<String> COUNTING = Set.of("constant", "linear", "quadratic", "command");

  private final Map<String, Double> shares;
  private final boolean steady;
  private final String reason;
  private final List<Split.Phase> phases;
  private @Nullable Split split;

  private Optimum(
      Map<String, Double> shares, List<Split.Phase> phases, boolean steady, String reason) {
    this.phases = phases;
    this.shares = Map.copyOf(shares);
    this.steady = steady;
    this.reason = reason;
  }

  /** Solves a condition before it has run. */
  public static Optimum of(Condition condition) {
    return beforeRunning(condition, false);
  }

  private static Optimum beforeRunning(Condition condition, boolean relaying) {
    double alpha = declaredAlpha(condition);
    return Double.isNaN(alpha)
        ? none(condition.workload() + "'s output size is known only after a run")
        : of(condition, alpha, List.of(), relaying);
  }

  /** The workload's output size over its input size; NaN where only a run tells. */
  public static double declaredAlpha(Condition condition) {
    Plugin plugin = condition.workloadPlugin();
    if (plugin != null) {
      return plugin.alpha() == null ? Double.NaN : plugin.alpha();
    }
    if (COUNTING.contains(condition.workload())) {
      return condition.parameters().alpha();
    }
    return condition.workload().equals("inflate") ? Double.NaN : 1;
  }

  /**
   * Solves a condition as it ran.
   *
   * @param seeds of its trials, which decide where traces start; if empty, a trace that starts at
   *     random counts with its mean
   * @param relaying whether helpers may also pass packets on unprocessed, which the paper's problem
   *     leaves out
   */
  public static Optimum of(Condition condition, double alpha, List<Long> seeds, boolean relaying) {
    if (condition.hasTasks()) {
      return none("eacc does not work one out for tasks");
    } else if (!(alpha > 0 && Double.isFinite(alpha))) {
      return none("nothing was processed, so the workload's output size is unknown");
    }
    try {
      return overPhases(new Problem(condition, alpha, seeds, relaying));
    } catch (NoOptimumException e) {
      return none(String.valueOf(e.getMessage()));
    }
  }

  /** Like {@link #of(Condition)}, where helpers may also relay raw packets. */
  public static Optimum relaying(Condition condition) {
    return beforeRunning(condition, true);
  }

  /** A receiver's share, in 10^6 bit/s of processed output; empty if there is a reason. */
  public OptionalDouble mbps(String receiver) {
    Double share = shares.get(receiver);
    return share == null ? OptionalDouble.empty() : OptionalDouble.of(share);
  }

  /** Why there is no optimum, as a clause that starts in lower case; empty if there is one. */
  public Optional<String> reason() {
    return reason.isEmpty() ? Optional.empty() : Optional.of(reason);
  }

  /**
   * Whether the shares hold from the warm-up's end to the trial's. If events or traces change them,
   * they are means over that span, which compare with mean rates but not with a curve over time.
   */
  public boolean steady() {
    return steady;
  }

  /** What it gives each device to do. That takes more solving, which the first call does. */
  public synchronized Split split() {
    if (split == null) {
      split = Split.of(phases);
    }
    return split;
  }

  private static Optimum none(String reason) {
    return new Optimum(Map.of(), List.of(), true, reason);
  }

  private static Optimum overPhases(Problem problem) throws NoOptimumException {
    Condition condition = problem.condition();
    Map<String, Double> mean = new HashMap<>();
    List<Split.Phase> phases = new ArrayList<>();
    for (Stretches.Stretch each : Stretches.of(problem)) {
      Map<String, Double> phase = solve(each.capacities());
      phase.forEach((receiver, share) -> mean.merge(receiver, each.part() * share, Double::sum));
      phases.add(new Split.Phase(each, phase));
    }
    Map<String, Double> first = phases.get(0).shares();
    boolean steady = phases.stream().allMatch(phase -> alike(first, phase.shares()));
    boolean traced = !condition.traces().isEmpty();
    if (traced && !condition.files().isEmpty()) {
      return none("what a trace offers depends on how long the transfer takes, which is unknown");
    }
    if (!steady && !condition.files().isEmpty()) {
      return none("events change the capacities during a transfer whose length is unknown");
    }
    return new Optimum(steady ? first : mean, phases, steady && !traced, "");
  }

  private static boolean alike(Map<String, Double> one, Map<String, Double> other) {
    return one.entrySet().stream()
        .allMatch(
            e ->
                Math.abs(e.getValue() - other.getOrDefault(e.getKey(), 0.0)) <= e.getValue() / 1e3);
  }

  private static Map<String, Double> solve(Capacities capacities) throws NoOptimumException {
    Map<String, Double> shares = FairShares.of(capacities);
    Optional<Capacities> displacing = capacities.displacing();
    if (displacing.isPresent()
        && FairShares.of(displacing.get()).entrySet().stream()
            .anyMatch(e -> e.getValue() > 1.01 * shares.getOrDefault(e.getKey(), 0.0))) {
      throw new NoOptimumException(
          "the group can take airtime from the background download, so its share depends on the policy");
    }
    return shares;
  }
}
