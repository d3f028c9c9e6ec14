package eacc.analysis.report.judging;

import eacc.analysis.energy.Energy.Basis;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.statistics.Estimate;
import eacc.analysis.statistics.Paired;
import java.util.ArrayList;
import java.util.List;

/**
 * A policy against the baseline in one case, on the seeds that measured both.
 *
 * @param label the case in words; empty if nothing is swept
 * @param paired of their equivalent rates
 */
public record Gain(String label, Outcome outcome, Outcome baseline, Paired paired) {
  /** Every policy but the baseline, in every case where the two can be compared. */
  public static List<Gain> all(Study study) {
    String name = study.design().baseline();
    List<Gain> gains = new ArrayList<>();
    for (Design.Group group : study.byCase()) {
      for (Outcome baseline : group.outcomes()) {
        for (Outcome outcome : group.outcomes()) {
          if (baseline.condition().policy().equals(name) && outcome.index() != baseline.index()) {
            Paired paired =
                Paired.of(outcome.bySeed(study::equivalent), baseline.bySeed(study::equivalent));
            gains.add(new Gain(group.label(), outcome, baseline, paired));
          }
        }
      }
    }
    return gains.stream().filter(gain -> gain.paired().difference().known()).toList();
  }

  public String policy() {
    return outcome.condition().policy();
  }

  public Lead lead() {
    return Lead.of(paired.difference(), paired.first(), paired.second());
  }

  /** The ratio, for ordering: infinite over a baseline of nothing, and 1 if both have nothing. */
  double factor() {
    return paired.first().mean() == paired.second().mean()
        ? 1
        : paired.first().mean() / paired.second().mean();
  }

  /** The ratio, whose interval is uneven. */
  public Estimate ratio() {
    double ratio = paired.ratio();
    double below = ratio - paired.ratioLow();
    double above = paired.ratioHigh() - ratio;
    return new Estimate(
        Double.isNaN(ratio) ? 0 : paired.difference().count(),
        ratio,
        Math.max(below, above),
        below,
        above);
  }

  /** Of the longest of the receivers' median delays; NaN if either side has none. */
  public double delayRatio() {
    return positiveRatio(outcome.medianDelayMillis(), baseline.medianDelayMillis());
  }

  /** Of the working devices' energy for each megabyte; NaN unless both have it, on one basis. */
  public double energyRatio() {
    String basis = outcome.energyBasis();
    return basis.equals(baseline.energyBasis()) && !basis.equals(Basis.INVALID.label())
        ? positiveRatio(energy(outcome), energy(baseline))
        : Double.NaN;
  }

  public static double energy(Outcome side) {
    return side.mean(TrialFigures::workingJoulesPerMegabyte).mean();
  }

  private static double positiveRatio(double mine, double theirs) {
    return mine > 0 && theirs > 0 ? mine / theirs : Double.NaN;
  }
}
