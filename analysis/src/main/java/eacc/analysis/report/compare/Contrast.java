package eacc.analysis.report.compare;

import eacc.analysis.report.judging.Ratio;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import java.util.ArrayList;
import java.util.List;

/**
 * One measure of one condition in one folder, against the same in the reference.
 *
 * @param base the reference's row
 * @param paired whether the two are compared seed by seed
 */
record Contrast(
    Side side,
    Row row,
    Row base,
    Measure measure,
    Estimate value,
    Estimate reference,
    Estimate difference,
    Estimate ratio,
    double pValue,
    boolean paired) {
  static final List<Measure> COMPARED = Measures.where(m -> m.isIn(Measure.Shown.COMPARE));

  /** Every measure that both folders know in full, and that is alike in both. */
  static List<Contrast> all(Side side) {
    List<Contrast> all = new ArrayList<>();
    side.matches()
        .forEach(
            (base, outcome) -> {
              for (Measure.Scope scope :
                  List.of(Measure.Scope.RECEIVER, Measure.Scope.GROUP, Measure.Scope.DEVICE)) {
                for (Row row : base.rows(scope)) {
                  COMPARED.stream()
                      .filter(m -> m.scope == scope && m.unlike(outcome, base).isEmpty())
                      .map(m -> of(side, m, outcome.at(row.device()), row))
                      .filter(c -> c.value.known() && c.reference.known())
                      .forEach(all::add);
                }
              }
            });
    return all;
  }

  /** A seed fixes all chance only in a simulation, so only there are equal seeds a pair. */
  private static Contrast of(Side side, Measure measure, Row row, Row base) {
    Estimate value = measure.mean(row).exact();
    Estimate reference = measure.mean(base).exact();
    Paired bySeed = Ratio.of(measure, row, base).paired();
    Estimate gap = bySeed.difference();
    if (side.bothSimulated() && gap.count() == value.count() && gap.count() == reference.count()) {
      return new Contrast(
          side,
          row,
          base,
          measure,
          value,
          reference,
          gap,
          bySeed.ratioEstimate(),
          gap.pValue(),
          true);
    }
    return new Contrast(
        side,
        row,
        base,
        measure,
        value,
        reference,
        value.minus(reference),
        value.over(reference),
        value.pValueAgainst(reference),
        false);
  }

  Verdict.Contest contest() {
    return new Verdict.Contest(
        new Verdict.Rival(row.outcome(), Censored.exactly(value.mean())),
        new Verdict.Rival(base.outcome(), Censored.exactly(reference.mean())),
        measure.lessIsBetter(),
        pValue);
  }
}
