package eacc.analysis.report.compare;

import eacc.analysis.report.judging.Ratio;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.List;

/**
 * One measure of one condition in one folder, against the same in the reference.
 *
 * @param base the reference's row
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
    Verdict.Contest contest,
    Method method) {
  /** How the two are tested. */
  enum Method {
    WELCH,
    PAIRED,
    /** Paired, by the ratios on random testbeds. */
    GEOMETRIC
  }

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

  /**
   * Equal seeds are a pair in a simulation, where a seed fixes all chance, and where it draws the
   * testbed.
   */
  private static Contrast of(Side side, Measure measure, Row row, Row base) {
    Estimate value = measure.mean(row).exact();
    Estimate reference = measure.mean(base).exact();
    Ratio bySeed = Ratio.of(measure, row, base);
    Estimate gap = bySeed.paired().difference();
    boolean sameSeeds = gap.count() == value.count() && gap.count() == reference.count();
    // The testbeds that only one folder has would add to a difference more than any change does.
    if (bySeed.geometric() ? sameSeeds || gap.hasInterval() : side.bothSimulated() && sameSeeds) {
      return new Contrast(
          side,
          row,
          base,
          measure,
          value.known() ? bySeed.paired().first() : value,
          reference.known() ? bySeed.paired().second() : reference,
          gap,
          bySeed.estimate(),
          bySeed.contest(),
          bySeed.geometric() ? Method.GEOMETRIC : Method.PAIRED);
    }
    Verdict.Contest contest =
        new Verdict.Contest(
            new Verdict.Rival(row.outcome(), Censored.exactly(value.mean()), 0),
            new Verdict.Rival(base.outcome(), Censored.exactly(reference.mean()), 0),
            measure.lessIsBetter(),
            value.pValueAgainst(reference));
    return new Contrast(
        side,
        row,
        base,
        measure,
        value,
        reference,
        value.minus(reference),
        value.over(reference),
        contest,
        Method.WELCH);
  }
}
