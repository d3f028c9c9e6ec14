package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a study found, as data. {@link Sentences} words it.
 *
 * @param ranking every policy that has a figure, the best first
 * @param leaders the best, and those that tie with it and each other in every case
 * @param ofOptimum the share of its bound that each of the leaders' settled conditions reached
 * @param tunings of each policy whose options are swept
 * @param caveats each with the conditions to which it applies
 */
public record Finding(
    List<Standing> ranking,
    List<Standing> leaders,
    List<Double> ofOptimum,
    List<Tuning> tunings,
    Map<Caveat, List<Outcome>> caveats) {
  /**
   * How one policy did.
   *
   * @param score its mean share of the best policy's figure; NaN if no case can be ranked
   * @param outcomes those that have a figure
   * @param gains over the baseline, the least first
   */
  public record Standing(String policy, double score, List<Outcome> outcomes, List<Gain> gains) {
    /** The policy as a person reads it. */
    public String label() {
      return outcomes.get(0).label();
    }

    public List<Gain> having(Lead lead) {
      return gains.stream().filter(gain -> gain.lead() == lead).toList();
    }
  }

  public static Finding of(Study study, List<Gain> gains) {
    Map<String, List<Outcome>> measured =
        study.outcomes().stream()
            .filter(outcome -> outcome.figure().estimate().known())
            .collect(
                Collectors.groupingBy(Outcome::policy, LinkedHashMap::new, Collectors.toList()));
    Map<String, Tally> shares = shares(study, measured.size());
    List<Standing> ranking = new ArrayList<>();
    measured.forEach(
        (policy, outcomes) ->
            ranking.add(
                new Standing(
                    policy,
                    shares.getOrDefault(policy, new Tally()).estimate().mean(),
                    outcomes,
                    gains.stream()
                        .filter(gain -> gain.outcome().policy().equals(policy))
                        .sorted(Comparator.comparingDouble(Gain::factor))
                        .toList())));
    ranking.sort(Comparator.comparingDouble(standing -> -standing.score()));
    List<Standing> leaders = new ArrayList<>();
    for (Standing next : ranking) {
      if (leaders.isEmpty()
          || (next.score() > 0 && leaders.stream().allMatch(leader -> tie(study, leader, next)))) {
        leaders.add(next);
      }
    }
    // The optimum of video is of decoded bits, and says nothing of what a viewer sees.
    List<Double> ofOptimum =
        leaders.stream()
            .flatMap(leader -> leader.outcomes().stream())
            .filter(
                outcome -> outcome.settled() && !outcome.inCase().judgedBy().equals(Measures.WAIT))
            .map(outcome -> outcome.bound().fraction())
            .filter(Double::isFinite)
            .toList();
    return new Finding(
        ranking, leaders, ofOptimum, Tuning.all(study), Caveat.of(study, List.of(Caveat.values())));
  }

  private static boolean tie(Study study, Standing one, Standing other) {
    for (Case each : study.cases()) {
      Optional<Ratio> figures =
          each.under(one.policy())
              .flatMap(first -> each.under(other.policy()).map(second -> Ratio.of(first, second)));
      if (figures.isPresent() && !figures.get().contest().tie()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Each policy's {@link #merit} as a share of the best, in each case, or on each random testbed.
   * Only cases that measured every policy count, so that none gains by having missed a hard one.
   * Nor does a case whose best has not settled.
   */
  private static Map<String, Tally> shares(Study study, int policies) {
    Map<String, Tally> shares = new HashMap<>();
    for (Case each : study.cases().stream().flatMap(c -> c.testbeds().stream()).toList()) {
      List<Outcome> rivals =
          each.outcomes().stream().filter(o -> o.figure().estimate().known()).toList();
      double best = rivals.stream().mapToDouble(Finding::merit).max().orElse(0);
      boolean won = rivals.stream().anyMatch(o -> o.settled() && merit(o) == best);
      if (best > 0 && won && rivals.size() == policies) {
        rivals.forEach(
            o -> shares.computeIfAbsent(o.policy(), policy -> new Tally()).add(merit(o) / best));
      }
    }
    return shares;
  }

  /** Its figure, or 1 over it if less is better. An outcome with an incomplete file has none. */
  static double merit(Outcome outcome) {
    if (outcome.unfinished() > 0) {
      return 0;
    }
    double figure = outcome.figure().value();
    return outcome.inCase().judgedBy().lessIsBetter() ? 1 / figure : figure;
  }
}
