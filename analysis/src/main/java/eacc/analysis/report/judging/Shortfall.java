package eacc.analysis.report.judging;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.Rate;
import eacc.analysis.report.reading.Limit;
import eacc.analysis.report.reading.LimitCounts;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.runner.policy.Policy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * A condition that fell well short of its optimum, and why.
 *
 * @param testbed the worst of those that its seeds drew, or the condition itself
 */
public record Shortfall(Outcome outcome, Outcome testbed) {
  /** A share of the work or the airtime that is further than this from the optimum's is a cause. */
  private static final double NOTABLE = 0.1;

  /** Each policy's worst, the worst first. A policy that takes no help is meant to fall short. */
  public static List<Shortfall> of(Study study) {
    Comparator<Outcome> byFraction = Comparator.comparingDouble(o -> o.bound().fraction());
    List<Outcome> low =
        study.outcomes().stream()
            .filter(o -> o.settled() && !o.inCase().judgedBy().equals(Measures.WAIT))
            .filter(o -> !o.inCase().drained())
            .filter(o -> o.measured().stream().noneMatch(t -> t.help() == Policy.Help.NOTHING))
            .filter(o -> o.bound().fraction() < Limit.FULL)
            .sorted(byFraction)
            .toList();
    List<Shortfall> shortfalls = new ArrayList<>();
    Set<String> policies = new HashSet<>();
    for (Outcome outcome : low) {
      if (policies.add(outcome.policy())) {
        Outcome worst = outcome.testbeds().stream().min(byFraction).orElseThrow();
        shortfalls.add(new Shortfall(outcome, worst));
      }
    }
    return shortfalls;
  }

  /** Empty if its trials do not tell. */
  Optional<String> words() {
    Optional<Limit> limit = LimitCounts.of(testbed).usual();
    if (limit.isEmpty()) {
      return Optional.empty();
    }
    String where = Wording.with(outcome.inCase().label());
    if (outcome.random()) {
      where += " on seed " + testbed.measured().get(0).id().seed() + ", its worst";
    }
    boolean crowded =
        limit.get() == Limit.CHANNEL || mean(Measures.CHANNEL_BUSY, testbed.group()) >= Limit.FULL;
    Optional<String> cause = crowded ? wastedAirtime() : Optional.empty();
    return Optional.of(
        "%s reached %s of the optimum%s, %s%s."
            .formatted(
                outcome.label(),
                Wording.percent(testbed.bound().fraction()),
                where,
                limit.get().words,
                cause.or(this::missedWork).map(text -> ": " + text).orElse("")));
  }

  private Optional<String> wastedAirtime() {
    return furthest(
            row -> mean(Measures.AIRTIME_SHARE, row) - mean(Measures.OPTIMUM_AIRTIME_SHARE, row))
        .map(
            row ->
                "%s%s took %s of the airtime to do %s of the work, and the optimum gives it %s of the airtime and %s of the work"
                    .formatted(
                        row.device(),
                        radio(row),
                        percent(Measures.AIRTIME_SHARE, row),
                        percent(Measures.WORK_SHARE, row),
                        percent(Measures.OPTIMUM_AIRTIME_SHARE, row),
                        percent(Measures.OPTIMUM_WORK_SHARE, row)));
  }

  private Optional<String> missedWork() {
    return furthest(row -> mean(Measures.OPTIMUM_WORK_SHARE, row) - mean(Measures.WORK_SHARE, row))
        .map(
            row ->
                "%s did %s of the work, and the optimum gives it %s"
                    .formatted(
                        row.device(),
                        percent(Measures.WORK_SHARE, row),
                        percent(Measures.OPTIMUM_WORK_SHARE, row)));
  }

  private static String radio(Row row) {
    Rate rate = row.settings().wifiRate();
    return rate == null ? "" : ", whose wifi-rate is " + Quantities.format(rate) + ",";
  }

  private Optional<Row> furthest(ToDoubleFunction<Row> gap) {
    return testbed.workers().stream()
        .filter(row -> gap.applyAsDouble(row) > NOTABLE)
        .max(Comparator.comparingDouble(gap));
  }

  private static double mean(Measure measure, Row row) {
    return measure.mean(row).value();
  }

  private static String percent(Measure measure, Row row) {
    return Wording.percent(mean(measure, row));
  }
}
