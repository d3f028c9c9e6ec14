package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.statistics.Estimate;
import eacc.analysis.statistics.Fairness;
import eacc.analysis.statistics.Paired;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which policy won, by how much and how surely, in words. */
public record Finding(String headline, List<String> details, List<String> caveats) {
  /** A simulation can be sure of a difference that nobody would care about. */
  private static final double LEAST_LEAD = 0.01;

  /** The best policy against a rival, in one setting. */
  private record Duel(String setting, Paired paired) {
    /** 1 if the best policy is ahead, -1 if it is behind, and 0 if the data do not tell. */
    int sign() {
      Estimate gap = paired.difference();
      double larger = Math.max(paired.first().mean(), paired.second().mean());
      boolean clear =
          Math.abs(gap.mean()) > LEAST_LEAD * larger
              && (!gap.hasInterval() || Math.abs(gap.mean()) > gap.margin());
      return clear ? (int) Math.signum(gap.mean()) : 0;
    }

    double gap() {
      return paired.difference().mean();
    }

    String amount() {
      Estimate gap = paired.difference();
      String ratio =
          Double.isNaN(paired.ratio()) ? "" : " (" + Wording.brief(paired.ratio()) + " times)";
      return Wording.brief(paired.first().mean())
          + " against "
          + Wording.brief(paired.second().mean())
          + " Mbps"
          + ratio
          + ", a difference of "
          + Wording.brief(gap.mean())
          + interval(gap.low(), gap.high())
          + " on "
          + Wording.count(gap.count(), "paired seed");
    }
  }

  public static Finding of(Study study) {
    List<Outcome> measured = study.outcomes().stream().filter(o -> rate(o).known()).toList();
    List<String> details = new ArrayList<>();
    List<String> caveats = new ArrayList<>();
    String headline;
    if (measured.isEmpty()) {
      headline = "No trial has given a rate.";
    } else {
      List<String> ranking = ranking(study, measured);
      headline = ranking.size() == 1 ? alone(study, measured) : contest(study, ranking, details);
      nearness(study, measured, ranking.get(0), details);
      if (study.receivers().size() > 1) {
        caveats.add("Rates in the finding are geometric means over the receivers.");
      }
      if (measured.stream().anyMatch(o -> !rate(o).hasInterval())) {
        caveats.add(
            "With fewer than three seeds there is no interval, so a difference may be chance.");
      }
    }
    if (study.failed() > 0) {
      caveats.add(
          study.failed()
              + " of "
              + study.trials().count()
              + " trials failed and "
              + (study.failed() == 1 ? "is" : "are")
              + " left out.");
    }
    return new Finding(headline, details, caveats);
  }

  private static double rate(TrialFigures trial) {
    return Fairness.geometricMean(trial.rates());
  }

  private static Estimate rate(Outcome outcome) {
    return outcome.mean(Finding::rate);
  }

  /** Ranks by the sum of each setting's rate as a fraction of that setting's best. */
  private static List<String> ranking(Study study, List<Outcome> measured) {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (Design.Group group : study.design().groups(measured, List.of(study.design().policy()))) {
      double best = group.outcomes().stream().mapToDouble(o -> rate(o).mean()).max().orElse(0);
      for (Outcome outcome : group.outcomes()) {
        scores.merge(
            outcome.condition().policy(), best > 0 ? rate(outcome).mean() / best : 0, Double::sum);
      }
    }
    return scores.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String alone(Study study, List<Outcome> measured) {
    List<Outcome> rising =
        measured.stream().sorted(Comparator.comparingDouble(o -> rate(o).mean())).toList();
    Outcome least = rising.get(0);
    Outcome most = rising.get(rising.size() - 1);
    List<Factor> policy = List.of(study.design().policy());
    String start = most.condition().policy() + " delivered ";
    if (rising.size() == 1) {
      return start
          + Wording.brief(rate(most).mean())
          + " Mbps"
          + interval(rate(most).low(), rate(most).high())
          + with(study.design().label(most, policy))
          + ".";
    }
    return start
        + "from "
        + Wording.brief(rate(least).mean())
        + " Mbps ("
        + study.design().label(least, policy)
        + ") to "
        + Wording.brief(rate(most).mean())
        + " Mbps ("
        + study.design().label(most, policy)
        + ").";
  }

  private static String contest(Study study, List<String> ranking, List<String> details) {
    String best = ranking.get(0);
    for (String rival : ranking.subList(1, ranking.size())) {
      details.add(account(best, rival, duels(study, best, rival)));
    }
    String second = ranking.get(1);
    List<Duel> duels = duels(study, best, second);
    List<Duel> won = duels.stream().filter(duel -> duel.sign() > 0).toList();
    long lost = duels.stream().filter(duel -> duel.sign() < 0).count();
    if (won.isEmpty()) {
      return "No clear winner between " + best + " and " + second + ".";
    }
    Duel widest = won.stream().max(Comparator.comparingDouble(Duel::gap)).orElseThrow();
    Paired paired = widest.paired();
    String rival = (ranking.size() > 2 ? "the runner-up, " : "") + second;
    if (duels.size() == 1) {
      return best
          + " delivered "
          + (Double.isNaN(paired.ratio())
              ? Wording.brief(paired.first().mean())
                  + " Mbps"
                  + interval(paired.first().low(), paired.first().high())
                  + " where "
                  + second
                  + " delivered nothing"
              : Wording.brief(paired.ratio())
                  + " times the rate of "
                  + rival
                  + interval(paired.ratioLow(), paired.ratioHigh()))
          + with(widest.setting())
          + ".";
    }
    return best
        + " beat "
        + rival
        + (ranking.size() > 2 ? "," : "")
        + " in "
        + won.size()
        + " of "
        + duels.size()
        + " settings"
        + (lost > 0 ? " and lost in " + lost + ", leading" : ",")
        + " by up to "
        + Wording.brief(widest.gap())
        + " Mbps"
        + interval(paired.difference().low(), paired.difference().high())
        + ".";
  }

  private static String account(String best, String rival, List<Duel> duels) {
    String start = best + " against " + rival + ": ";
    if (duels.size() <= 1) {
      return start
          + (duels.isEmpty() ? "no seed succeeded under both" : duels.get(0).amount())
          + ".";
    }
    List<Duel> won = duels.stream().filter(duel -> duel.sign() > 0).toList();
    List<Duel> lost = duels.stream().filter(duel -> duel.sign() < 0).toList();
    StringBuilder text = new StringBuilder(start);
    List<String> tally =
        Stream.of(
                "ahead in " + won.size(),
                "behind in " + lost.size(),
                "not clearly apart in " + (duels.size() - won.size() - lost.size()))
            .filter(part -> !part.endsWith(" 0"))
            .toList();
    text.append(Wording.list(tally)).append(" of ").append(duels.size()).append(" settings.");
    won.stream()
        .max(Comparator.comparingDouble(Duel::gap))
        .ifPresent(
            duel ->
                text.append(" Furthest ahead")
                    .append(with(duel.setting()))
                    .append(": ")
                    .append(duel.amount())
                    .append('.'));
    lost.stream()
        .min(Comparator.comparingDouble(Duel::gap))
        .ifPresent(
            duel ->
                text.append(" Furthest behind")
                    .append(with(duel.setting()))
                    .append(": ")
                    .append(duel.amount())
                    .append('.'));
    return text.toString();
  }

  private static List<Duel> duels(Study study, String best, String rival) {
    List<Duel> duels = new ArrayList<>();
    for (Design.Group group : study.bySetting()) {
      Paired paired = Paired.of(rates(group, best), rates(group, rival));
      if (paired.difference().known()) {
        duels.add(new Duel(group.label(), paired));
      }
    }
    return duels;
  }

  private static Map<Long, Double> rates(Design.Group group, String policy) {
    return group.outcomes().stream()
        .filter(o -> o.condition().policy().equals(policy))
        .findFirst()
        .map(o -> o.bySeed(Finding::rate))
        .orElse(Map.of());
  }

  private static void nearness(
      Study study, List<Outcome> measured, String policy, List<String> details) {
    DoubleSummaryStatistics fractions =
        measured.stream()
            .filter(o -> o.condition().policy().equals(policy))
            .mapToDouble(
                o ->
                    rate(o).mean()
                        / Fairness.geometricMean(
                            o.receivers().stream()
                                .mapToDouble(r -> study.optimumMbps(o, r.name()))
                                .toArray()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (fractions.getCount() > 0) {
      String least = Wording.percent(fractions.getMin());
      String most = Wording.percent(fractions.getMax());
      details.add(
          policy
              + " reached "
              + (least.equals(most) ? most : least + " to " + most)
              + " of the optimum.");
    }
  }

  private static String interval(double low, double high) {
    return Double.isFinite(low + high) ? " (95% interval " + Wording.span(low, high) + ")" : "";
  }

  private static String with(String setting) {
    return setting.isEmpty() ? "" : " with " + setting;
  }
}
