package eacc.analysis.report.tables;

import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.reading.EnergyUser;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.statistics.Paired;
import eacc.analysis.report.tables.DataTables.DeviceRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The CSV tables that judge whole conditions. Add columns only at the end, and change none. */
public final class ConditionTables {
  /** One of a policy's own measurements on one device. */
  public record Measured(Outcome outcome, String device, String name, Outcome.Recorded recorded) {
    public static List<Measured> all(List<Outcome> outcomes) {
      List<Measured> rows = new ArrayList<>();
      for (DeviceRow row : DeviceRow.all(outcomes)) {
        row.worker()
            .measurements()
            .forEach(
                (name, recorded) ->
                    rows.add(
                        new Measured(row.outcome(), row.worker().device().name(), name, recorded)));
      }
      return rows;
    }
  }

  private ConditionTables() {}

  /** One row for each condition, so that no sum over its rows counts anything twice. */
  public static Table<Outcome> conditions(Study study) {
    Table<Outcome> table =
        new Table<>(study.outcomes())
            .keys(study.design().factors(), o -> o)
            .text("kind", o -> study.kind())
            .number("trials", o -> o.measured().size())
            .number("failed", Outcome::failed)
            .number("unfinished", Outcome::unfinished)
            .estimate("total", "_mbps", o -> o.mean(TrialFigures::totalMbps))
            .estimate("equivalent", "_mbps", o -> o.mean(study::equivalent))
            .number("utility", study::utility)
            .text(
                "bound",
                o ->
                    study.bound(o).reason().isPresent()
                            || !study.optima(o).soonest().reason().isEmpty()
                        ? ""
                        : study.boundName(o))
            .number("fraction_of_bound", study::fractionOfBound);
    for (EnergyUser user : EnergyUser.values()) {
      table.estimate(user.label() + "_energy", "_j", o -> o.mean(trial -> trial.joules(user)));
    }
    return table
        .estimate(
            "working_energy", "_j_per_mb", o -> o.mean(TrialFigures::workingJoulesPerMegabyte))
        .text("energy_basis", Outcome::energyBasis)
        .closingKeys(study.design().factors(), o -> o)
        .text("judged_by", o -> study.criterion(o).column)
        .estimate("completion", "_s", o -> o.exactMean(TrialFigures::completion))
        .number("optimum_completion_s", o -> study.optima(o).soonestSeconds(o))
        .estimate("wait", "_s", o -> o.exactMean(TrialFigures::waiting))
        .number("drift", Outcome::drift)
        .number("delays_cut_off", o -> o.delaysCutOff() ? 1 : 0)
        .number("trial_s", o -> o.condition().duration().toNanos() / 1e9)
        .number("trial_warmup_s", o -> o.condition().warmup().toNanos() / 1e9);
  }

  public static Table<Gain> gains(Study study, List<Gain> gains) {
    Function<Gain, Paired> rates =
        g ->
            Paired.of(
                g.outcome().bySeed(study::equivalent), g.baseline().bySeed(study::equivalent));
    return new Table<>(gains)
        .keys(study.design().factors(), Gain::outcome)
        .text("kind", g -> study.kind())
        .text("baseline", g -> g.baseline().condition().policy())
        .number("seeds", g -> g.figures().paired().difference().count())
        .number("equivalent_mbps", g -> rates.apply(g).first().mean())
        .number("baseline_mbps", g -> rates.apply(g).second().mean())
        .estimate("difference", "_mbps", g -> rates.apply(g).difference())
        .estimate("gain", "", Gain::ratio)
        .text("lead", g -> g.lead().label())
        .number("delay_ratio", g -> g.delay().estimate().mean())
        .number("energy_ratio", g -> g.energy().estimate().mean())
        .closingKeys(study.design().factors(), Gain::outcome)
        .text("judged_by", g -> g.criterion().column)
        .number("p_value", g -> g.verdict().pValue())
        .number("p_holm", g -> g.verdict().adjustedPValue())
        .interval("delay_ratio", "", g -> g.delay().estimate())
        .interval("energy_ratio", "", g -> g.energy().estimate())
        .estimate("ordered_delay_ratio", "", g -> g.orderedDelay().estimate());
  }

  public static Table<Measured> measurements(Study study) {
    return new Table<>(Measured.all(study.outcomes()))
        .keys(study.design().factors(), Measured::outcome)
        .text("device", Measured::device)
        .text("kind", m -> study.kind())
        .text("measurement", Measured::name)
        .number("trials", m -> m.recorded().mean().count())
        .estimate("mean", "", m -> m.recorded().mean())
        .closingKeys(study.design().factors(), Measured::outcome)
        .number("count", m -> m.recorded().count())
        .number("not_finite", m -> m.recorded().notFinite());
  }
}
