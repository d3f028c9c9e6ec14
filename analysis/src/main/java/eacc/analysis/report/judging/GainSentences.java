package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Criterion;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words one policy's gains over the baseline. */
final class GainSentences {
  private static final int MOST_CASES_NAMED = 4;
  private static final int MOST_STEPS = 6;

  private final Study study;
  private final List<Gain> gains;
  private final String policy;
  private final String baseline;

  /** Takes at least one gain, all of one policy. */
  GainSentences(Study study, List<Gain> gains) {
    this.study = study;
    this.gains = gains;
    this.policy = gains.get(0).policy();
    this.baseline = study.design().baseline();
  }

  String headline() {
    if (count(Lead.UNCLEAR) == gains.size()) {
      return "No clear winner between " + policy + " and " + baseline + ".";
    }
    if (gains.size() > 1) {
      return policy
          + " beat "
          + baseline
          + " in "
          + count(Lead.AHEAD)
          + " of "
          + gains.size()
          + " cases"
          + (count(Lead.BEHIND) > 0 ? " and lost in " + count(Lead.BEHIND) : "")
          + multiples(study, gains, "its %s")
          + ".";
    }
    Gain gain = gains.get(0);
    String where = with(gain.label()) + ".";
    if (!gain.criterion().isTime() && gain.figures().positive()) {
      return policy
          + " delivered "
          + Wording.brief(gain.ratio().mean())
          + " times the "
          + study.words(gain.criterion())
          + " of "
          + baseline
          + interval(gain).map(words -> " (" + words + ")").orElse("")
          + where;
    }
    return policy
        + (gain.lead() == Lead.AHEAD ? " beat " : " lost to ")
        + baseline
        + with(gain.label())
        + ": "
        + result(gain)
        + ".";
  }

  /** Such as ", with 1.20 to 2.00 times its rate". In {@code whose}, %s is the criterion. */
  static String multiples(Study study, List<Gain> gains, String whose) {
    List<Criterion> criteria = gains.stream().map(Gain::criterion).distinct().toList();
    String words = criteria.stream().map(study::words).collect(Collectors.joining(" or "));
    String link = criteria.equals(List.of(Criterion.RATE)) ? "%s times " : "a gain of %s on ";
    return range(gains)
        .map(range -> ", with " + link.formatted(range) + whose.replace("%s", words))
        .orElse("");
  }

  /** The gain and its cost, and in a sweep the best and worst cases and where the policy loses. */
  List<String> details() {
    String start = policy + " against " + baseline;
    if (gains.size() == 1) {
      return List.of(start + account(gains.get(0)));
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        start
            + ": ahead in "
            + count(Lead.AHEAD)
            + ", behind in "
            + count(Lead.BEHIND)
            + " and not clearly apart in "
            + count(Lead.UNCLEAR)
            + " of "
            + gains.size()
            + " cases.");
    Comparator<Gain> rising = Comparator.comparingDouble(Gain::factor);
    having(Lead.AHEAD)
        .max(rising)
        .ifPresent(best -> lines.add(policy + " is furthest ahead" + account(best)));
    List<Gain> losses = having(Lead.BEHIND).sorted(rising).toList();
    if (losses.size() > 1) {
      List<String> cases = losses.stream().map(Gain::label).toList();
      lines.add(
          policy
              + " loses to "
              + baseline
              + " with "
              + Wording.some(cases, MOST_CASES_NAMED, "; ")
              + ".");
    }
    if (!losses.isEmpty()) {
      lines.add(
          policy
              + (losses.size() > 1 ? " is furthest behind" : " loses to " + baseline)
              + account(losses.get(0)));
    }
    study.design().settings().forEach(factor -> trend(factor).ifPresent(lines::add));
    return lines;
  }

  /** The gain at each value of a swept setting: a range, where other settings vary too. */
  private Optional<String> trend(Factor factor) {
    Map<String, List<Gain>> byValue =
        gains.stream()
            .collect(Collectors.groupingBy(gain -> factor.valueOf(gain.outcome().condition())));
    List<String> steps = new ArrayList<>();
    for (String value : factor.ordered()) {
      range(byValue.getOrDefault(value, List.of()))
          .ifPresent(range -> steps.add(range + " with " + factor.describe(value)));
    }
    return steps.size() < 2
        ? Optional.empty()
        : Optional.of(
            "The gain of "
                + policy
                + " is "
                + String.join("; ", Design.spread(steps, MOST_STEPS))
                + ".");
  }

  private static Optional<String> range(List<Gain> some) {
    boolean unbounded = some.stream().anyMatch(gain -> Double.isInfinite(gain.factor()));
    DoubleSummaryStatistics finite =
        some.stream()
            .mapToDouble(gain -> gain.ratio().mean())
            .filter(Double::isFinite)
            .summaryStatistics();
    if (finite.getCount() == 0) {
      return Optional.empty();
    }
    String least = Wording.brief(finite.getMin());
    String most = Wording.brief(finite.getMax());
    return Optional.of(
        unbounded ? "at least " + least : least.equals(most) ? least : least + " to " + most);
  }

  private String account(Gain gain) {
    List<String> parts = new ArrayList<>(List.of(result(gain)));
    cost(
            gain.orderedDelay().positive() ? "median delay in order" : "median delay",
            gain.quotedDelay(),
            "ms")
        .ifPresent(parts::add);
    cost(gain.outcome().energyBasis() + " energy", gain.energy(), "J/MB").ifPresent(parts::add);
    return with(gain.label()) + ": " + String.join("; ", parts) + ".";
  }

  private String result(Gain gain) {
    Criterion criterion = gain.criterion();
    // A logarithm values a starved receiver at minus infinity, and then a ratio says nothing.
    if (!criterion.isTime() && !gain.figures().positive()) {
      return starving(gain);
    }
    String figures = versus(study.words(criterion), gain.figures(), criterion.unit);
    if (!gain.ratio().known()) {
      return figures;
    }
    String ratio = Wording.brief(gain.ratio().mean());
    return figures
        + " ("
        + (criterion.isTime() ? "gain " + ratio : ratio + " times")
        + interval(gain).map(words -> ", " + words).orElse("")
        + ")";
  }

  private static Optional<String> cost(String what, Ratio figures, String unit) {
    if (!figures.positive()) {
      return Optional.empty();
    }
    String words = versus(what, figures, unit);
    Estimate ratio = figures.estimate();
    if (ratio.known()) {
      String span = ratio.hasInterval() && !ratio.constant() ? ", " + Wording.span(ratio) : "";
      words += " (" + Wording.brief(ratio.mean()) + " times" + span + ")";
    }
    return Optional.of(words);
  }

  private static String versus(String what, Ratio figures, String unit) {
    return what
        + " "
        + Wording.brief(figures.first().mean())
        + " against "
        + Wording.brief(figures.second().mean())
        + " "
        + unit;
  }

  private static String starving(Gain gain) {
    return delivery(gain.outcome()) + ", and " + delivery(gain.baseline());
  }

  private static String delivery(Outcome outcome) {
    double total = outcome.mean(TrialFigures::totalMbps).mean();
    if (Double.isNaN(total)) {
      total = Arrays.stream(outcome.rates()).filter(Double::isFinite).sum();
    }
    List<String> starved =
        Study.rows(List.of(outcome)).stream()
            .filter(
                row ->
                    outcome.measured().stream()
                        .anyMatch(trial -> !row.got(trial).starved().isEmpty()))
            .map(row -> row.receiver().name())
            .toList();
    if (total == 0) {
      return outcome.condition().policy() + " delivered nothing";
    }
    return outcome.condition().policy()
        + " delivered "
        + Wording.brief(total)
        + " Mbps"
        + (outcome.receivers().size() > 1 ? " in all" : "")
        + (starved.isEmpty()
            ? ""
            : " but starved "
                + (starved.size() > MOST_CASES_NAMED
                    ? starved.size() + " receivers"
                    : Wording.list(starved)));
  }

  private static Optional<String> interval(Gain gain) {
    Paired paired = gain.figures().paired();
    if (paired.first().constant() && paired.second().constant()) {
      return Optional.of("the seeds did not differ");
    }
    String span = Wording.span(gain.ratio());
    return span.equals(Wording.UNKNOWN)
        ? Optional.empty()
        : Optional.of(span.equals(Wording.NO_SPREAD) ? span : "95% interval " + span);
  }

  private Stream<Gain> having(Lead lead) {
    return gains.stream().filter(gain -> gain.lead() == lead);
  }

  private long count(Lead lead) {
    return having(lead).count();
  }

  static String with(String label) {
    return label.isEmpty() ? "" : " with " + label;
  }
}
