package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.statistics.Estimate;
import eacc.analysis.statistics.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What a study found, in words. Every sentence follows from the CSV tables. */
public record Finding(String headline, List<String> details, List<String> caveats) {
  public static Finding of(Study study, List<Gain> gains) {
    List<Outcome> measured =
        study.outcomes().stream().filter(o -> o.mean(study::equivalent).known()).toList();
    if (measured.isEmpty()) {
      return new Finding("No trial has given a rate.", List.of(), Caveats.of(study));
    }
    Map<String, Double> scores = scores(study, measured);
    List<String> policies =
        measured.stream()
            .map(o -> o.condition().policy())
            .distinct()
            .sorted(Comparator.comparingDouble(policy -> -scores.getOrDefault(policy, 0.0)))
            .toList();
    List<String> details = new ArrayList<>();
    if (scores.size() > 2) {
      details.add(
          policies.stream()
              .map(policy -> policy + " " + Wording.percent(scores.getOrDefault(policy, 0.0)))
              .collect(
                  Collectors.joining(
                      ", ",
                      "Ranked by utility, as a share of the best " + measure(study) + ": ",
                      ".")));
    }
    List<GainSentences> rivals =
        policies.stream()
            .map(policy -> gains.stream().filter(gain -> gain.policy().equals(policy)).toList())
            .filter(own -> !own.isEmpty())
            .map(own -> new GainSentences(study, own))
            .toList();
    rivals.forEach(rival -> details.addAll(rival.details()));
    details.addAll(StarvedReceivers.of(study));
    nearness(study, of(policies.get(0), measured)).ifPresent(details::add);
    String headline =
        rivals.isEmpty() ? alone(study, of(policies.get(0), measured)) : rivals.get(0).headline();
    return new Finding(headline, details, Caveats.of(study));
  }

  /** What the study's policies are compared by. */
  public static String measure(Study study) {
    return study.receivers().size() > 1 ? "equivalent rate" : "rate";
  }

  private static List<Outcome> of(String policy, List<Outcome> outcomes) {
    return outcomes.stream().filter(o -> o.condition().policy().equals(policy)).toList();
  }

  /**
   * Each policy's equivalent rate as a share of the best, averaged over the cases. Only cases that
   * measured every policy count, so that none gains by having missed a hard one.
   */
  private static Map<String, Double> scores(Study study, List<Outcome> measured) {
    long policies = measured.stream().map(o -> o.condition().policy()).distinct().count();
    Map<String, Tally> shares = new HashMap<>();
    for (Design.Group group : study.design().groups(measured, List.of(study.design().policy()))) {
      ToDoubleFunction<Outcome> rate = o -> o.mean(study::equivalent).mean();
      double best = group.outcomes().stream().mapToDouble(rate).max().orElse(0);
      if (best > 0 && group.outcomes().size() == policies) {
        for (Outcome outcome : group.outcomes()) {
          shares
              .computeIfAbsent(outcome.condition().policy(), policy -> new Tally())
              .add(rate.applyAsDouble(outcome) / best);
        }
      }
    }
    Map<String, Double> scores = new HashMap<>();
    shares.forEach((policy, tally) -> scores.put(policy, tally.estimate().mean()));
    return scores;
  }

  /** The headline where there is nothing to compare a policy with. */
  private static String alone(Study study, List<Outcome> outcomes) {
    Function<Outcome, Estimate> rate = o -> o.mean(TrialFigures::totalMbps);
    Function<Outcome, String> where =
        o -> GainSentences.with(study.design().label(o, List.of(study.design().policy())));
    List<Outcome> rising =
        outcomes.stream()
            .filter(o -> rate.apply(o).known())
            .sorted(Comparator.comparingDouble(o -> rate.apply(o).mean()))
            .toList();
    String start = outcomes.get(0).condition().policy() + " delivered ";
    if (rising.isEmpty()) {
      return "No trial has given a rate for every receiver.";
    }
    String unit = study.receivers().size() > 1 ? " Mbps in all" : " Mbps";
    Outcome least = rising.get(0);
    Outcome most = rising.get(rising.size() - 1);
    Estimate top = rate.apply(most);
    if (rising.size() > 1) {
      return start
          + "from "
          + Wording.brief(rate.apply(least).mean())
          + unit
          + where.apply(least)
          + " up to "
          + Wording.brief(top.mean())
          + unit
          + where.apply(most)
          + ".";
    }
    String interval =
        top.constant()
            ? " (the seeds did not differ)"
            : top.hasInterval() ? " (95% interval " + Wording.span(top) + ")" : "";
    return start + Wording.brief(top.mean()) + unit + interval + where.apply(most) + ".";
  }

  private static Optional<String> nearness(Study study, List<Outcome> outcomes) {
    DoubleSummaryStatistics fractions =
        outcomes.stream()
            .mapToDouble(study::fractionOfBound)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (fractions.getCount() == 0) {
      return Optional.empty();
    }
    String least = Wording.percent(fractions.getMin());
    String most = Wording.percent(fractions.getMax());
    boolean relaying = outcomes.stream().anyMatch(o -> study.optima(o).raisedFor(o));
    return Optional.of(
        outcomes.get(0).condition().policy()
            + " reached "
            + (least.equals(most) ? most : least + " to " + most)
            + " of the optimum"
            + (relaying ? " with relaying." : "."));
  }
}
