package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.reading.EnergyBasis;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Unit;
import eacc.analysis.report.reading.Wording;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What a chart shows of each condition.
 *
 * @param optimum NaN where there is none
 * @param unsteady see {@link Measure#unsteady}
 */
public record Quantity(
    String subject,
    Axis axis,
    String remark,
    Function<Outcome, Measure.Mean> value,
    ToDoubleFunction<Outcome> optimum,
    Function<Outcome, String> unsteady) {
  /** A measure at one device or in the group, as a study's report gives it. */
  public static Quantity of(Study study, Measure measure, String device) {
    String subject =
        Wording.capitalised(
            measure.equals(Measures.EQUIVALENT) ? study.words(measure) : measure.words);
    if (!device.equals(Measure.GROUP)) {
      subject += (measure.scope == Measure.Scope.RECEIVER ? " at " : " of ") + device;
    }
    String basis = measure.unit.ofEnergy() ? EnergyBasis.of(study.outcomes(), device) : "";
    return new Quantity(
        subject,
        Axis.of(
            Wording.capitalised(study.heading(measure)),
            EnergyBasis.column(measure, basis),
            measure.unit == Unit.UTILITY ? Scale.FITTED : Scale.WIDE),
        basis.isEmpty() ? measure.remark() : (basis + " energy " + measure.remark()).strip(),
        outcome -> measure.combined(outcome.at(device)),
        outcome -> measure.optimum(outcome.at(device)),
        outcome -> measure.unsteady(outcome.at(device)));
  }

  /** One that has no optimum. */
  public static Quantity of(
      String subject, Axis axis, String remark, Function<Outcome, Measure.Mean> value) {
    return new Quantity(subject, axis, remark, value, outcome -> Double.NaN, outcome -> "");
  }
}
