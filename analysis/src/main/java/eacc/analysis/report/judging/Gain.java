package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Criterion;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A policy against the baseline in one case, on the seeds that measured both.
 *
 * @param label the case in words; empty if nothing is swept
 * @param figures the policy's by the criterion, and then the baseline's
 * @param ratio of those figures, the way round that makes it exceed 1 if the policy does better
 */
public record Gain(
    String label, Criterion criterion, Ratio figures, Estimate ratio, Verdict verdict) {
  private static final Set<String> PLAIN_DOWNLOADS = Set.of("no-cooperation", "cooperation");

  /** Every policy but the baseline, in every case where the two can be compared. */
  public static List<Gain> all(Study study) {
    String name = study.design().baseline();
    List<Ratio> pairs = new ArrayList<>();
    for (Design.Group group : study.byCase()) {
      for (Outcome baseline : group.outcomes()) {
        for (Outcome outcome : group.outcomes()) {
          if (baseline.condition().policy().equals(name) && outcome.index() != baseline.index()) {
            pairs.add(Ratio.of(outcome, baseline, study::figure));
          }
        }
      }
    }
    pairs.removeIf(pair -> !pair.paired().difference().known());
    List<Verdict> verdicts =
        Verdict.of(
            pairs.stream()
                .map(pair -> pair.contest(study.criterion(pair.first().outcome()).isTime()))
                .toList());
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> of(study, pairs.get(i), verdicts.get(i)))
        .toList();
  }

  private static Gain of(Study study, Ratio figures, Verdict verdict) {
    Outcome outcome = figures.first().outcome();
    Criterion criterion = study.criterion(outcome);
    Ratio ratio =
        criterion.isTime() ? Ratio.of(figures.second().outcome(), outcome, study::figure) : figures;
    String label = study.design().label(outcome, List.of(study.design().policy()));
    return new Gain(label, criterion, figures, ratio.estimate(), verdict);
  }

  /** What a gain is in this study, such as "rate over that of eacc". */
  public static String definition(Study study) {
    String baseline = study.design().baseline();
    return study.criteria().stream()
        .distinct()
        .map(
            c ->
                study.words(c)
                    + (c.isTime()
                        ? " of " + baseline + " over the policy's"
                        : " over that of " + baseline))
        .collect(Collectors.joining(", or "));
  }

  /** What to know of a delay beside the baseline's, if that fills a buffer; or else nothing. */
  public Optional<String> bufferWarning() {
    return Optional.of(baseline().condition().policy())
        .filter(PLAIN_DOWNLOADS::contains)
        .map(
            name ->
                "The delay of "
                    + name
                    + " includes the wait in its download buffer, so a shorter one is no gain in itself.");
  }

  public Outcome outcome() {
    return figures.first().outcome();
  }

  public Outcome baseline() {
    return figures.second().outcome();
  }

  public String policy() {
    return outcome().condition().policy();
  }

  public Lead lead() {
    return verdict.lead();
  }

  /** The ratio, for ordering: infinite over a baseline of nothing, and 1 if both have nothing. */
  double factor() {
    double mine = figures.first().mean().value();
    double theirs = figures.second().mean().value();
    if (mine == theirs) {
      return 1;
    }
    return criterion.isTime() ? theirs / mine : mine / theirs;
  }

  /** Of each trial's longest median delay among its receivers. */
  public Ratio delay() {
    return cost(trial -> trial.longest(TrialFigures.Receiver::delayP50Millis));
  }

  /** The same of the delay in order. */
  public Ratio orderedDelay() {
    return cost(trial -> trial.longest(TrialFigures.Receiver::orderedDelayP50Millis));
  }

  /** The delay that a finding gives: in order, unless the logs are too old to have that. */
  Ratio quotedDelay() {
    return orderedDelay().positive() ? orderedDelay() : delay();
  }

  /** Of the working devices' energy for each megabyte; unknown unless both found it alike. */
  public Ratio energy() {
    boolean alike = outcome().energyLike(baseline());
    return cost(trial -> Censored.exactly(alike ? trial.workingJoulesPerMegabyte() : Double.NaN));
  }

  private Ratio cost(Function<TrialFigures, Censored> figure) {
    return Ratio.of(outcome(), baseline(), figure);
  }
}
