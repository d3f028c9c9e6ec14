package eacc.analysis.report.judging;

import eacc.analysis.report.judging.Finding.Standing;
import eacc.analysis.report.reading.EnergyBasis;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Topic;
import eacc.analysis.report.reading.Unit;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Says a finding as a person would: who won and by how much, at what cost, and where it lost. */
record FindingWords(Study study, Finding finding) {
  private static final int MOST_CASES_NAMED = 4;
  private static final int MOST_SHORTFALLS = 2;

  /** The first is the headline. */
  List<String> sentences() {
    if (finding.ranking().isEmpty()) {
      return List.of("No trial has given a rate.");
    }
    List<String> said = new ArrayList<>();
    List<Standing> rivals = finding.ranking().stream().filter(s -> !s.gains().isEmpty()).toList();
    boolean tie = finding.leaders().size() > 1;
    if (tie) {
      said.add(tie());
    } else if (rivals.isEmpty()) {
      said.add(alone(finding.leaders().get(0)));
    }
    for (Standing rival : rivals) {
      if (!tie || !finding.leaders().contains(rival)) {
        said.add(against(rival));
      }
      if (study.random()) {
        said.addAll(new TestbedWords(study).tally(rival));
      }
      if (rival.equals(rivals.get(0))) {
        cost(rival).ifPresent(said::add);
      }
      List<String> lost = rival.having(Lead.BEHIND).stream().map(Gain::label).toList();
      if (rival.gains().size() > 1 && !lost.isEmpty()) {
        said.add(
            "%s lost to %s with %s."
                .formatted(rival.label(), baseline(), Wording.some(lost, MOST_CASES_NAMED, "; ")));
      }
    }
    said.addAll(1, new LifetimeWords(study).sentences(finding.ranking()));
    finding.tunings().forEach(tuning -> said.add(best(tuning)));
    ranking().ifPresent(said::add);
    if (study.random()) {
      finding
          .leaders()
          .forEach(leader -> new TestbedWords(study).nearness(leader).ifPresent(said::add));
    } else {
      nearness().ifPresent(said::add);
    }
    Shortfall.of(study).stream()
        .flatMap(shortfall -> shortfall.words().stream())
        .limit(study.summarised() ? 1 : MOST_SHORTFALLS)
        .forEach(said::add);
    return said;
  }

  private String against(Standing rival) {
    List<Gain> gains = rival.gains();
    if (rival.having(Lead.UNCLEAR).size() == gains.size()) {
      return "No clear winner between %s and %s%s."
          .formatted(rival.label(), baseline(), unclear(gains));
    } else if (gains.size() == 1) {
      return duel(rival.label(), gains.get(0));
    }
    int lost = rival.having(Lead.BEHIND).size();
    return "%s beat %s in %s%s%s."
        .formatted(
            rival.label(),
            baseline(),
            Wording.share(rival.having(Lead.AHEAD).size(), gains.size(), "case"),
            lost > 0 ? " and lost in " + lost : "",
            multiples(gains, "its " + judgedBy()));
  }

  /** The gain over random testbeds is worth its interval even where it decides nothing. */
  private String unclear(List<Gain> gains) {
    Gain only = gains.get(0);
    if (!study.random() || gains.size() > 1 || !only.ratio().known()) {
      return "";
    }
    return ": a gain of "
        + Wording.brief(only.ratio().mean())
        + interval(only.ratio(), false)
        + (only.verdict().clearOnlyAlone()
            ? ", which may be chance among several comparisons"
            : "");
  }

  /** Takes a gain with a clear lead. */
  private String duel(String policy, Gain gain) {
    Measure measure = gain.measure();
    Paired paired = gain.figures().paired();
    String interval =
        interval(gain.ratio(), paired.first().constant() && paired.second().constant());
    String where = Wording.with(gain.label());
    String method =
        study.random()
            ? ", as a geometric mean over " + Wording.count(gain.ratio().count(), "random testbed")
            : "";
    String ratio = Wording.brief(gain.ratio().mean());
    boolean ahead = gain.lead() == Lead.AHEAD;
    String start = policy + (ahead ? " beat " : " lost to ") + baseline() + where;
    if (measure.unit != Unit.MBPS) {
      return "%s: %s %s%s."
          .formatted(
              start,
              study.words(measure),
              versus(gain.figures()),
              gain.ratio().known() ? ", a gain of " + ratio + interval + method : "");
    } else if (!gain.figures().positive()) {
      // A logarithm values a starved receiver at minus infinity, and then a ratio says nothing.
      return "%s, because %s left a receiver with nothing."
          .formatted(start, ahead ? baseline() : policy);
    }
    return "%s delivered %s times the %s of %s%s%s."
        .formatted(policy, ratio, study.words(measure), baseline(), interval, where + method);
  }

  /** In the only case, or in the one where the policy gained most. */
  private Optional<String> cost(Standing rival) {
    boolean sweep = rival.gains().size() > 1;
    List<Gain> shown = sweep ? rival.having(Lead.AHEAD) : rival.gains();
    if (shown.isEmpty()) {
      return Optional.empty();
    }
    Gain gain = shown.get(shown.size() - 1);
    // One delay is enough: that in order, unless the logs are too old to have it.
    boolean inOrder = gain.of(Measures.ORDERED_DELAY).filter(Ratio::positive).isPresent();
    List<String> costs = new ArrayList<>();
    String warning = "";
    for (Measure measure : Measures.costs()) {
      Optional<Ratio> figures = gain.of(measure).filter(Ratio::positive);
      if (figures.isPresent() && !(inOrder && measure.equals(Measures.DELAY))) {
        String basis = measure.unit.ofEnergy() ? EnergyBasis.of(gain.outcome().group()) + " " : "";
        costs.add(basis + measure.words + " was " + versus(figures.get()));
        if (measure.isUnder(Topic.DELAY) && figures.get().contest().gap() < 0) {
          warning = gain.bufferWarning();
        }
      }
    }
    String most = sweep ? rival.label() + " gained most" + Wording.with(gain.label()) + "." : "";
    if (costs.isEmpty()) {
      return sweep ? Optional.of(most) : Optional.empty();
    }
    String start =
        sweep ? most + " There, its " : "Against " + baseline() + ", " + rival.label() + "'s ";
    return Optional.of(
        start
            + String.join(", and its ", costs)
            + (study.random() ? " (geometric means)." : ".")
            + warning);
  }

  private String best(Tuning tuning) {
    List<Gain> gains =
        finding.ranking().stream()
            .flatMap(standing -> standing.gains().stream())
            .filter(gain -> tuning.outcomes().contains(gain.outcome()))
            .toList();
    return "Of %s settings, %s did best with %s%s. The best of several owes something to luck, so confirm it on other seeds before you quote it."
        .formatted(
            tuning.tried(),
            tuning.outcomes().get(0).label(),
            tuning.setting(),
            multiples(gains, "the " + judgedBy() + " of " + baseline()));
  }

  private String tie() {
    List<Gain> gains =
        finding.leaders().stream().flatMap(leader -> leader.gains().stream()).toList();
    boolean apart = gains.stream().anyMatch(gain -> gain.lead() != Lead.UNCLEAR);
    return leaders()
        + " tie"
        + (apart ? multiples(gains, "the " + judgedBy() + " of " + baseline()) : "")
        + ".";
  }

  /** Where there is nothing to compare a policy with. */
  private String alone(Standing only) {
    Measure judgedBy = only.outcomes().get(0).inCase().judgedBy();
    boolean rate = judgedBy.equals(Measures.EQUIVALENT);
    Function<Outcome, Measure.Mean> mean = o -> (rate ? Measures.TOTAL : judgedBy).mean(o.group());
    // The latency of a queue that grows without end says only how long the trial was.
    List<Outcome> unstable =
        only.outcomes().stream().filter(o -> !judgedBy.unsteady(o.group()).isEmpty()).toList();
    if (unstable.containsAll(only.outcomes())) {
      return only.label() + " could not keep up with the tasks.";
    }
    List<Outcome> rising =
        only.outcomes().stream()
            .filter(o -> !unstable.contains(o))
            .filter(o -> o.inCase().judgedBy().equals(judgedBy) && mean.apply(o).estimate().known())
            .sorted(Comparator.comparingDouble(o -> mean.apply(o).value()))
            .toList();
    if (rising.isEmpty()) {
      return "No trial has given a rate for every receiver.";
    }
    String start = only.label() + (rate ? " delivered " : " had a " + judgedBy.words + " of ");
    String unit =
        (" " + judgedBy.unit.words).stripTrailing()
            + (rate && study.receivers().size() > 1 ? " in all" : "");
    Function<Outcome, String> amount =
        o -> Wording.brief(mean.apply(o).censored()) + unit + Wording.with(o.inCase().label());
    Outcome most = rising.get(rising.size() - 1);
    if (rising.size() > 1) {
      return start + "from " + amount.apply(rising.get(0)) + " up to " + amount.apply(most) + ".";
    }
    Estimate exact = mean.apply(most).exact();
    return start + amount.apply(most) + interval(exact, exact.constant()) + ".";
  }

  private Optional<String> ranking() {
    List<Standing> all = finding.ranking();
    if (all.size() < 3
        || all.size() == finding.leaders().size()
        || Double.isNaN(all.get(0).score())) {
      return Optional.empty();
    }
    if (study.judgedBy().stream().anyMatch(measure -> measure.unit == Unit.SHARE)) {
      // A share of the best share would be taken for the share itself.
      String order = all.stream().map(Standing::label).collect(Collectors.joining(", "));
      return Optional.of("Ranked by %s, best first: %s.".formatted(judgedBy(), order));
    }
    String scores =
        all.stream()
            .map(s -> s.label() + " " + Wording.percent(s.score()))
            .collect(Collectors.joining(", "));
    String best = study.random() ? "each testbed's best" : "the best";
    boolean unclear =
        all.stream().flatMap(s -> s.gains().stream()).allMatch(gain -> gain.lead() == Lead.UNCLEAR);
    return Optional.of(
        "Ranked by %s, with %s as 100%%: %s.%s"
            .formatted(judgedBy(), best, scores, unclear ? " That order is uncertain." : ""));
  }

  private Optional<String> nearness() {
    String bound = "the optimum";
    if (finding.leaders().stream()
        .flatMap(s -> s.outcomes().stream())
        .anyMatch(o -> o.bound().relaying())) {
      bound += finding.leaders().size() == 1 ? " with relaying" : " that applies to each";
    }
    if (study.judgedBy().equals(List.of(Measures.DELIVERED))) {
      bound += ", which is the most that these batteries could deliver";
    }
    if (finding.leaders().stream()
        .flatMap(s -> s.outcomes().stream())
        .anyMatch(o -> !o.settled())) {
      bound += ", where rates had settled";
    }
    return finding.ofOptimum().isEmpty()
        ? Optional.empty()
        : Optional.of(
            leaders()
                + " reached "
                + range(finding.ofOptimum(), Wording::percent)
                + " of "
                + bound
                + ".");
  }

  /** Such as ", with 1.20 to 2.00 times its rate". */
  private String multiples(List<Gain> gains, String of) {
    List<Double> ratios =
        gains.stream().map(gain -> gain.ratio().mean()).filter(Double::isFinite).toList();
    // A range without the clearest wins or losses would mislead.
    List<Lead> beyond =
        gains.stream().filter(gain -> !gain.ratio().known()).map(Gain::lead).toList();
    if (ratios.isEmpty() || beyond.contains(Lead.BEHIND)) {
      return "";
    }
    String range = range(ratios, Wording::brief);
    if (beyond.contains(Lead.AHEAD)
        || gains.stream().anyMatch(gain -> Double.isInfinite(gain.factor()))) {
      range = "at least " + Wording.brief(Collections.min(ratios));
    }
    boolean less = gains.stream().anyMatch(gain -> gain.measure().lessIsBetter());
    return (less ? ", with a gain of %s on %s" : ", with %s times %s").formatted(range, of);
  }

  static String range(List<Double> values, DoubleFunction<String> words) {
    String least = words.apply(Collections.min(values));
    String most = words.apply(Collections.max(values));
    return least.equals(most) ? least : least + " to " + most;
  }

  private static String versus(Ratio figures) {
    Measure measure = figures.measure();
    String own = measure.unsteady(figures.first().outcome().group());
    String other = measure.unsteady(figures.second().outcome().group());
    String first = Wording.brief(figures.first().mean());
    String unit = (" " + measure.unit.words).stripTrailing();
    if (!own.isEmpty()) {
      return own;
    } else if (!other.isEmpty()) {
      return first + unit + " against one that was " + other;
    }
    return first + " against " + Wording.brief(figures.second().mean()) + unit;
  }

  private static String interval(Estimate estimate, boolean seedsAlike) {
    if (seedsAlike) {
      return " (the seeds did not differ)";
    } else if (!estimate.hasInterval()) {
      return "";
    }
    if (!estimate.constant()
        && Wording.brief(estimate.low()).equals(Wording.brief(estimate.high()))) {
      return " (its 95% interval rounds to the same)";
    }
    // No rate, time or ratio is below zero, however few the seeds.
    String span = Wording.span(Math.max(0, estimate.low()), estimate.high());
    return " (" + (estimate.constant() ? "" : "95% interval ") + span + ")";
  }

  private String leaders() {
    return Wording.list(finding.leaders().stream().map(Standing::label).toList());
  }

  private String judgedBy() {
    return study.judgedBy().stream().map(study::words).collect(Collectors.joining(" or "));
  }

  private String baseline() {
    return study.design().baselineLabel();
  }
}
