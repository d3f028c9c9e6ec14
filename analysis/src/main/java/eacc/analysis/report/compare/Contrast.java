package eacc.analysis.report.compare;

import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One quantity of one condition in one folder, against the same in the reference.
 *
 * @param base the reference's outcome
 * @param receiver empty for a quantity of the whole group
 * @param paired whether the two are compared seed by seed
 */
record Contrast(
    Side side,
    Outcome outcome,
    Outcome base,
    String receiver,
    Quantity quantity,
    Estimate value,
    Estimate reference,
    Estimate difference,
    Estimate ratio,
    double pValue,
    boolean paired) {

  /** Every quantity that both folders know in full, and that is alike in both. */
  static List<Contrast> all(Study reference, Side side) {
    List<Contrast> all = new ArrayList<>();
    side.matches()
        .forEach(
            (index, outcome) -> {
              Pair pair = new Pair(side, reference, outcome, reference.outcomes().get(index));
              for (Outcome.Receiver receiver : pair.base().receivers()) {
                if (outcome.place(receiver.name()) >= 0) {
                  EnumSet.complementOf(EnumSet.of(Quantity.ENERGY))
                      .forEach(quantity -> pair.of(receiver.name(), quantity).ifPresent(all::add));
                }
              }
              pair.of("", Quantity.ENERGY).ifPresent(all::add);
            });
    return all;
  }

  Verdict.Contest contest() {
    return new Verdict.Contest(
        new Verdict.Rival(outcome, Censored.exactly(value.mean())),
        new Verdict.Rival(base, Censored.exactly(reference.mean())),
        quantity.lessIsBetter(),
        pValue);
  }

  private record Pair(Side side, Study study, Outcome outcome, Outcome base) {
    /** A seed fixes all chance only in a simulation, so only there are equal seeds a pair. */
    Optional<Contrast> of(String receiver, Quantity quantity) {
      Function<TrialFigures, Censored> mine = quantity.at(outcome, receiver);
      Function<TrialFigures, Censored> theirs = quantity.at(base, receiver);
      Estimate value = outcome.exactMean(mine);
      Estimate reference = base.exactMean(theirs);
      if (!value.known()
          || !reference.known()
          || quantity.unlike(side.study(), outcome, study, base).isPresent()) {
        return Optional.empty();
      }
      Paired bySeed =
          Paired.of(
              outcome.bySeed(t -> mine.apply(t).value()),
              base.bySeed(t -> theirs.apply(t).value()));
      int pairs = bySeed.difference().count();
      boolean paired =
          side.simulatedLike(study) && pairs == value.count() && pairs == reference.count();
      return Optional.of(
          new Contrast(
              side,
              outcome,
              base,
              receiver,
              quantity,
              value,
              reference,
              paired ? bySeed.difference() : value.minus(reference),
              paired ? bySeed.ratioEstimate() : value.over(reference),
              paired ? bySeed.difference().pValue() : value.pValueAgainst(reference),
              paired));
    }
  }
}
