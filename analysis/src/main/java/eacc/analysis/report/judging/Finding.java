package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Criterion;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Tally;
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
        study.outcomes().stream()
            .filter(o -> !Double.isNaN(o.censoredMean(study::figure).value()))
            .toList();
    if (measured.isEmpty()) {
      return new Finding("No trial has given a rate.", List.of(), Caveats.of(study, gains));
    }
    Map<String, Double> scores = scores(study, measured);
    List<String> policies =
        measured.stream()
            .map(o -> o.condition().policy())
            .distinct()
            .sorted(Comparator.comparingDouble(policy -> -scores.getOrDefault(policy, 0.0)))
            .toList();
    List<String> leaders = leaders(study, policies, scores);
    List<String> details = new ArrayList<>();
    if (scores.size() > 2 && leaders.size() < policies.size()) {
      details.add(
          policies.stream()
              .map(policy -> policy + " " + Wording.percent(scores.getOrDefault(policy, 0.0)))
              .collect(Collectors.joining(", ", ranking(study) + ": ", ".")));
    }
    List<GainSentences> rivals =
        policies.stream()
            .map(policy -> gains.stream().filter(gain -> gain.policy().equals(policy)).toList())
            .filter(own -> !own.isEmpty())
            .map(own -> new GainSentences(study, own))
            .toList();
    rivals.forEach(rival -> details.addAll(rival.details()));
    details.addAll(StarvedReceivers.of(study));
    nearness(study, leaders, of(leaders, measured)).ifPresent(details::add);
    String headline;
    if (leaders.size() > 1) {
      headline = tie(study, leaders, gains);
    } else if (rivals.isEmpty()) {
      headline = alone(study, of(leaders, measured));
    } else {
      headline = rivals.get(0).headline();
    }
    return new Finding(headline, details, Caveats.of(study, gains));
  }

  private static String ranking(Study study) {
    List<Criterion> criteria = study.criteria().stream().distinct().toList();
    String words = criteria.stream().map(study::words).collect(Collectors.joining(" or "));
    return criteria.equals(List.of(Criterion.RATE))
        ? "Ranked by utility, as a share of the best " + words
        : "Ranked by " + words + ", with the best as 100%";
  }

  private static List<Outcome> of(List<String> policies, List<Outcome> outcomes) {
    return outcomes.stream().filter(o -> policies.contains(o.condition().policy())).toList();
  }

  /** The first of the ranked policies, and those that tie with it and each other in every case. */
  private static List<String> leaders(
      Study study, List<String> ranked, Map<String, Double> scores) {
    List<String> leaders = new ArrayList<>(ranked.subList(0, 1));
    for (String policy : ranked.subList(1, ranked.size())) {
      if (scores.getOrDefault(policy, 0.0) > 0
          && leaders.stream().allMatch(leader -> tie(study, leader, policy))) {
        leaders.add(policy);
      }
    }
    return leaders;
  }

  private static boolean tie(Study study, String one, String other) {
    return study.byCase().stream()
        .map(group -> of(List.of(one, other), group.outcomes()))
        .filter(pair -> pair.size() == 2)
        .map(pair -> Ratio.of(pair.get(0), pair.get(1), study::figure))
        .allMatch(figures -> figures.contest(false).tie());
  }

  private static String tie(Study study, List<String> leaders, List<Gain> gains) {
    List<Gain> own = gains.stream().filter(gain -> leaders.contains(gain.policy())).toList();
    String whose = "the %s of " + study.design().baseline();
    boolean apart = own.stream().anyMatch(gain -> gain.lead() != Lead.UNCLEAR);
    return Wording.list(leaders)
        + " tie"
        + (apart ? GainSentences.multiples(study, own, whose) : "")
        + ".";
  }

  /**
   * Each policy's {@link #merit} as a share of the best, averaged over the cases. Only cases that
   * measured every policy count, so that none gains by having missed a hard one. Nor does a case
   * whose best has not settled.
   */
  private static Map<String, Double> scores(Study study, List<Outcome> measured) {
    long policies = measured.stream().map(o -> o.condition().policy()).distinct().count();
    Map<String, Tally> shares = new HashMap<>();
    for (Design.Group group : study.design().groups(measured, List.of(study.design().policy()))) {
      ToDoubleFunction<Outcome> rate = o -> merit(study, o);
      double best = group.outcomes().stream().mapToDouble(rate).max().orElse(0);
      boolean won =
          group.outcomes().stream().anyMatch(o -> o.settled() && rate.applyAsDouble(o) == best);
      if (best > 0 && won && group.outcomes().size() == policies) {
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

  /** The equivalent rate, or 1 over a time. An outcome with an incomplete file has none. */
  private static double merit(Study study, Outcome outcome) {
    double figure = outcome.censoredMean(study::figure).value();
    if (outcome.unfinished() > 0) {
      return 0;
    }
    return study.criterion(outcome).isTime() ? 1 / figure : figure;
  }

  /** The headline where there is nothing to compare a policy with. */
  private static String alone(Study study, List<Outcome> outcomes) {
    Criterion criterion = study.criterion(outcomes.get(0));
    Function<TrialFigures, Censored> figure =
        criterion.isTime() ? study::figure : trial -> Censored.exactly(trial.totalMbps());
    List<Outcome> rising =
        outcomes.stream()
            .filter(
                o ->
                    study.criterion(o) == criterion
                        && !Double.isNaN(o.censoredMean(figure).value()))
            .sorted(Comparator.comparingDouble(o -> o.censoredMean(figure).value()))
            .toList();
    if (rising.isEmpty()) {
      return "No trial has given a rate for every receiver.";
    }
    String start =
        outcomes.get(0).condition().policy()
            + (criterion.isTime() ? " had a " + criterion.words + " of " : " delivered ");
    String unit =
        " "
            + criterion.unit
            + (!criterion.isTime() && study.receivers().size() > 1 ? " in all" : "");
    Function<Outcome, String> amount = o -> Wording.brief(o.censoredMean(figure)) + unit;
    Function<Outcome, String> where =
        o -> GainSentences.with(study.design().label(o, List.of(study.design().policy())));
    Outcome least = rising.get(0);
    Outcome most = rising.get(rising.size() - 1);
    if (rising.size() > 1) {
      return start
          + "from "
          + amount.apply(least)
          + where.apply(least)
          + " up to "
          + amount.apply(most)
          + where.apply(most)
          + ".";
    }
    Estimate top = most.exactMean(figure);
    String interval =
        top.constant()
            ? " (the seeds did not differ)"
            : top.hasInterval() ? " (95% interval " + Wording.span(top) + ")" : "";
    return start + amount.apply(most) + interval + where.apply(most) + ".";
  }

  /** Not for video, whose optimum is of decoded bits and says nothing of what a viewer sees. */
  private static Optional<String> nearness(
      Study study, List<String> policies, List<Outcome> outcomes) {
    DoubleSummaryStatistics fractions =
        outcomes.stream()
            .filter(o -> study.criterion(o) != Criterion.VIEWING && o.settled())
            .mapToDouble(study::fractionOfBound)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (fractions.getCount() == 0) {
      return Optional.empty();
    }
    String least = Wording.percent(fractions.getMin());
    String most = Wording.percent(fractions.getMax());
    boolean relaying = outcomes.stream().anyMatch(o -> study.optima(o).raisedFor(o));
    String bound = "the optimum";
    if (relaying) {
      bound += policies.size() == 1 ? " with relaying" : " that applies to each";
    }
    return Optional.of(
        Wording.list(policies)
            + " reached "
            + (least.equals(most) ? most : least + " to " + most)
            + " of "
            + bound
            + ".");
  }
}
