package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Kind;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.results.facts.LabRates;
import eacc.analysis.simulator.optimum.Completion;
import eacc.analysis.simulator.optimum.Endurance;
import eacc.analysis.simulator.optimum.Optimum;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The two optima of one case. They are the same under every policy that pays credits to relay.
 *
 * @param plain of the paper's problem, in which a helper processes all that it downloads
 * @param relaying where helpers may also pass packets on unprocessed
 * @param alpha output size over input size, as both assume it
 * @param soonest what bounds a case with files, as {@code soonestRelaying} does with relaying
 * @param megabytes the most that the batteries can deliver, as is the next with relaying; NaN
 *     unless that is the question
 */
public record Optima(
    Optimum plain,
    Optimum relaying,
    double alpha,
    Completion soonest,
    Completion soonestRelaying,
    double megabytes,
    double megabytesRelaying) {
  /** The solver's own error is below this part of a share. */
  private static final double PRECISION = 1e-3;

  /** Solves the case that these outcomes, one for each policy, share, for one of them. */
  public static Optima of(List<Outcome> alike, Outcome under, Measure judgedBy) {
    Condition condition =
        LabRates.applied(
            under.condition(), alike.stream().map(o -> Study.facts(List.of(o))).toList());
    double alpha = Optimum.declaredAlpha(condition);
    if (Double.isNaN(alpha)) {
      alpha = processed(alike, Totals::outputBytes) / processed(alike, Totals::inputBytes);
    }
    List<Long> seeds =
        alike.stream()
            .flatMap(o -> o.measured().stream())
            .map(t -> t.id().seed())
            .distinct()
            .sorted()
            .toList();
    Optimum plain = Optimum.of(condition, alpha, seeds, false);
    Optimum relaying =
        condition.helpers() == 0 && condition.testbed().receivers().size() == 1
            ? plain
            : Optimum.of(condition, alpha, seeds, true);
    boolean modelled = under.origin().kind() == Kind.SIMULATED || condition.testbed().allVirtual();
    boolean draining = modelled && judgedBy.equals(Measures.DELIVERED);
    return new Optima(
        plain,
        same(condition, plain, relaying) ? plain : relaying,
        alpha,
        soonest(alike, condition, plain, alpha, false),
        soonest(alike, condition, relaying, alpha, true),
        draining ? Endurance.megabytes(condition, alpha, false) : Double.NaN,
        draining ? Endurance.megabytes(condition, alpha, true) : Double.NaN);
  }

  private static Completion soonest(
      List<Outcome> alike, Condition condition, Optimum rates, double alpha, boolean relaying) {
    if (condition.files().isEmpty() || rates.reason().isPresent()) {
      return Completion.UNKNOWN;
    }
    List<TrialFigures> trials = alike.stream().flatMap(o -> o.measured().stream()).toList();
    double[] sizes =
        IntStream.range(0, condition.testbed().receivers().size())
            .mapToDouble(
                place ->
                    trials.stream()
                        .map(trial -> trial.receivers().get(place))
                        .filter(got -> got.complete() == 1)
                        .mapToDouble(Totals::bytes)
                        .min()
                        .orElse(Double.NaN))
            .toArray();
    return Completion.of(condition, alpha, sizes, relaying);
  }

  /** Why there is no optimum; empty if there is one. */
  public Optional<String> reason() {

    return plain.reason().or(() -> Optional.of(soonest.reason()).filter(why -> !why.isEmpty()));
  }

  boolean relayingHelps() {
    return soonestRelaying.seconds() < (1 - PRECISION) * soonest.seconds()
        || megabytes < (1 - PRECISION) * megabytesRelaying
        || !relaying.equals(plain);
  }

  /** Whether relaying gives more here than in other optima of the same condition. */
  boolean exceeds(Optima other, Condition condition) {
    return other.megabytesRelaying < (1 - PRECISION) * megabytesRelaying
        || !same(condition, relaying, other.relaying);
  }

  /** The sum of every device's mean. */
  private static double processed(List<Outcome> alike, ToDoubleFunction<Totals> bytes) {
    return Study.rows(alike, Measure.Scope.DEVICE).stream()
        .mapToDouble(row -> Estimate.of(row.totals().toList(), bytes).mean())
        .filter(Double::isFinite)
        .sum();
  }

  private static boolean same(Condition condition, Optimum one, Optimum other) {
    return condition.testbed().receivers().stream()
        .allMatch(
            receiver -> {
              double share = one.mbps(receiver.name()).orElse(-1);
              return Math.abs(share - other.mbps(receiver.name()).orElse(-1))
                  <= PRECISION * Math.abs(share);
            });
  }
}
