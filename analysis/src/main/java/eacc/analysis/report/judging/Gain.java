package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Ratios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A policy against the baseline in one case, on the seeds that measured both.
 *
 * @param figures the policy's of the measure that the case is judged by, and then the baseline's
 * @param ratio of those figures, the way round that makes it exceed 1 if the policy does better
 * @param seeds each seed's ratio, the same way round
 */
public record Gain(Ratio figures, Estimate ratio, Ratios seeds, Verdict verdict) {
  private static final Set<String> PLAIN_DOWNLOADS = Set.of("no-cooperation", "cooperation");

  /** Every policy but the baseline, in every case where the two can be compared. */
  public static List<Gain> all(Study study) {
    List<Ratio> pairs = new ArrayList<>();
    for (Outcome outcome : study.sideBySide()) {
      outcome
          .inCase()
          .under(study.design().baseline())
          .filter(baseline -> !baseline.equals(outcome))
          .map(baseline -> Ratio.of(outcome, baseline))
          .filter(pair -> pair.paired().difference().known())
          .ifPresent(pairs::add);
    }
    List<Verdict> verdicts = Verdict.of(pairs.stream().map(Ratio::contest).toList());
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> of(pairs.get(i), verdicts.get(i)))
        .toList();
  }

  private static Gain of(Ratio figures, Verdict verdict) {
    Ratio inverse = Ratio.of(figures.second().outcome(), figures.first().outcome());
    Ratio ratio = figures.measure().lessIsBetter() ? inverse : figures;
    return new Gain(figures, ratio.estimate(), ratio.seeds(), verdict);
  }

  /** What a gain is in this study, such as "rate over that of eacc". */
  public static String definition(Study study) {
    String baseline = study.design().baselineLabel();
    return study.judgedBy().stream()
        .map(
            m ->
                study.words(m)
                    + (m.lessIsBetter()
                        ? " of " + baseline + " over the policy's"
                        : " over that of " + baseline))
        .collect(Collectors.joining(", or "));
  }

  /** The same, with how it is averaged where that is not plain. */
  public static String method(Study study) {
    return definition(study) + (study.random() ? ", as a geometric mean" : "");
  }

  public static Map<Outcome, Gain> byOutcome(List<Gain> gains) {
    return gains.stream().collect(Collectors.toMap(Gain::outcome, gain -> gain));
  }

  /** What to know of a delay beside the baseline's, if that fills a buffer; or else nothing. */
  public String bufferWarning() {
    String name = baseline().label();
    return PLAIN_DOWNLOADS.contains(baseline().condition().policy())
        ? " The delay of "
            + name
            + " includes the wait in its download buffer, so a shorter one is no gain in itself."
        : "";
  }

  public Outcome outcome() {
    return figures.first().outcome();
  }

  public Outcome baseline() {
    return figures.second().outcome();
  }

  public Measure measure() {
    return figures.measure();
  }

  /** The case in words; empty if nothing is swept. */
  public String label() {
    return outcome().inCase().label();
  }

  /** The seeds on which the policy did better by enough to matter, and completed its files. */
  public long wins() {
    return count(outcome(), ratio -> ratio * (1 - Verdict.LEAST) > 1);
  }

  /** Those on which the baseline did. */
  public long losses() {
    return count(baseline(), ratio -> ratio < 1 - Verdict.LEAST);
  }

  private long count(Outcome winner, Predicate<Double> won) {
    return winner.measured().stream()
        .filter(
            trial -> trial.ok() && won.test(seeds.bySeed().getOrDefault(trial.id().seed(), 1.0)))
        .count();
  }

  /** The seed with the least gain. */
  public Map.Entry<Long, Double> worst() {
    return seeds.least().orElseThrow();
  }

  /** Its gain; NaN if that is {@link #cutOff}. */
  public double worstGain() {
    return cutOff() ? Double.NaN : worst().getValue();
  }

  /** Whether some time is only a lower bound, so that some seed's ratio is not its gain. */
  public boolean cutOff() {
    return figures.first().mean().cutOff() || figures.second().mean().cutOff();
  }

  public Lead lead() {
    return verdict.lead();
  }

  /**
   * The policy's and the baseline's figures of any measure of the group, unless they are unlike.
   */
  public Optional<Ratio> of(Measure measure) {
    return measure.unlike(outcome(), baseline()).isPresent()
        ? Optional.empty()
        : Optional.of(Ratio.of(measure, outcome().group(), baseline().group()));
  }

  /** The policy's figure as a multiple of the baseline's. */
  public Estimate cost(Measure measure) {
    return of(measure).map(Ratio::estimate).orElse(Estimate.exactly(Double.NaN));
  }

  /** The ratio, for ordering: infinite over a baseline of nothing, and 1 if both have nothing. */
  double factor() {
    double mine = figures.first().mean().value();
    double theirs = figures.second().mean().value();
    if (mine == theirs) {
      return 1;
    }
    return measure().lessIsBetter() ? theirs / mine : mine / theirs;
  }
}
