package eacc.analysis.report.tables;

import eacc.analysis.chart.Axis;
import eacc.analysis.chart.Chart;
import eacc.analysis.chart.Series;
import eacc.analysis.model.Condition;
import eacc.analysis.report.judging.Comparison;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.TrialReading;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.statistics.Curve;
import eacc.analysis.statistics.Estimate;
import eacc.analysis.statistics.Fairness;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The columns of the CSV files. Users' scripts rely on them: add at the end, and change none. */
public final class DataTables {
  record TrialRow(Row row, TrialFigures trial) {
    TrialFigures.Receiver got() {
      return trial.receivers().get(row.place());
    }
  }

  public record DeviceRow(Outcome outcome, Outcome.Worker worker) {
    public static List<DeviceRow> all(List<Outcome> outcomes) {
      return outcomes.stream()
          .flatMap(o -> o.devices().stream().map(d -> new DeviceRow(o, d)))
          .toList();
    }
  }

  record Moment(Outcome outcome, String quantity, String device, double seconds, Estimate value) {}

  record Plotted(Series series, Series.Point point) {}

  private DataTables() {}

  public static Table<Row> summary(Study study) {
    return new Table<>(study.rows())
        .keys(study.design().factors(), Row::outcome)
        .text("receiver", r -> r.receiver().name())
        .text("kind", r -> study.kind())
        .number("trials", r -> r.receiver().mbps().count())
        .number("failed", r -> r.outcome().failed())
        .number("rate_mbps", r -> r.receiver().mbps().mean())
        .number("rate_ci_low", r -> r.receiver().mbps().low())
        .number("rate_ci_high", r -> r.receiver().mbps().high())
        .number("optimum_mbps", study::optimumMbps)
        .number("delay_p50_ms", r -> r.receiver().delayMillis().get(50))
        .number("delay_p99_ms", r -> r.receiver().delayMillis().get(99))
        .number("backlog_packets", r -> r.outcome().mean(TrialFigures::backlog).mean())
        .number("energy_j", r -> r.outcome().mean(TrialFigures::joules).mean())
        .number("energy_j_per_mb", r -> r.outcome().mean(t -> t.perMegabyte(t.joules())).mean())
        .text("energy_basis", r -> r.outcome().energyBasis())
        .text("battery_overridden", r -> String.join(" ", study.overridden(r.outcome())))
        .number("fairness_jain", r -> r.outcome().mean(t -> Fairness.jain(t.rates())).mean())
        .text("optimum_note", r -> study.optimum(r.outcome()).reason().orElse(""));
  }

  public static Table<TrialRow> trials(Study study) {
    List<TrialRow> rows = new ArrayList<>();
    for (Outcome outcome : study.outcomes()) {
      for (TrialFigures trial : outcome.trials()) {
        Study.rows(List.of(outcome)).forEach(row -> rows.add(new TrialRow(row, trial)));
      }
    }
    return new Table<>(rows)
        .keys(study.design().factors(), r -> r.row().outcome())
        .text("receiver", r -> r.row().receiver().name())
        .text("kind", r -> study.kind())
        .text("seed", r -> String.valueOf(r.trial().id().seed()))
        .text("status", r -> r.trial().status())
        .number("rate_mbps", r -> r.trial().undisturbed() ? r.got().mbps() : Double.NaN)
        .number("resent", r -> r.got().resent())
        .text("sha256", r -> r.got().sha256())
        .number("delivered_bytes", r -> r.got().bytes())
        .number("duplicates", r -> r.got().duplicates())
        .number("delay_p50_ms", r -> r.got().delayP50Millis())
        .number("delay_p99_ms", r -> r.got().delayP99Millis())
        .number("backlog_packets", r -> r.trial().backlog())
        .number("attempts", r -> r.trial().attempts() > 0 ? r.trial().attempts() : Double.NaN)
        .text("trial", r -> r.trial().id().toString())
        .text("detail", r -> Wording.printable(r.trial().detail()));
  }

  public static Table<Comparison> comparisons(Study study, List<Comparison> comparisons) {
    Table<Comparison> table =
        new Table<>(comparisons)
            .keys(study.design().factors(), c -> c.first().outcome())
            .text("receiver", c -> c.first().receiver().name())
            .text("kind", c -> study.kind())
            .text("against", c -> c.second().outcome().condition().policy())
            .number("seeds", c -> c.paired().difference().count());
    return estimate(table, "difference", "_mbps", c -> c.paired().difference())
        .number("ratio", c -> c.paired().ratio())
        .number("ratio_ci_low", c -> c.paired().ratioLow())
        .number("ratio_ci_high", c -> c.paired().ratioHigh());
  }

  public static Table<DeviceRow> devices(Study study) {
    Table<DeviceRow> table =
        new Table<>(DeviceRow.all(study.outcomes()))
            .keys(study.design().factors(), DeviceRow::outcome)
            .text("device", d -> d.worker().device().name())
            .text("kind", d -> study.kind())
            .number("processed_bytes", d -> d.worker().inputBytes())
            .number("work_share", d -> d.worker().share().mean())
            .number("busy_fraction", d -> d.worker().busyFraction().mean())
            .number("energy_trials", d -> d.worker().joules().count());
    return estimate(table, "energy", "_j", d -> d.worker().joules())
        .number("energy_j_per_mb", d -> d.worker().joulesPerMegabyte().mean())
        .text("energy_basis", d -> d.worker().basis())
        .text("energy_note", d -> String.join("; ", d.worker().notes()));
  }

  public static Table<TrialReading.Part> energy(
      Design design, Condition condition, String kind, TrialReading reading) {
    Table<TrialReading.Part> table = new Table<>(reading.devices());
    for (Factor factor : design.factors()) {
      String value = factor.valueOf(condition);
      table.text(factor.name(), part -> value);
    }
    TrialFigures trial = reading.figures();
    return table
        .text("device", part -> part.device().name())
        .text("kind", part -> kind)
        .text("seed", part -> String.valueOf(trial.id().seed()))
        .text("status", part -> trial.status())
        .number("energy_j", part -> part.energy().total())
        .number("energy_j_per_mb", part -> trial.perMegabyte(part.energy().total()))
        .text("energy_basis", part -> part.energy().basis().label())
        .text("energy_note", part -> part.energy().note())
        .number("battery_start_percent", part -> part.percent().at(0))
        .number("battery_end_percent", part -> part.percent().last());
  }

  /** One condition's curves, so that those without a chart can be plotted too. */
  public static Table<Moment> overTime(Study study, Outcome outcome) {
    List<Moment> moments = new ArrayList<>();
    outcome
        .receivers()
        .forEach(r -> add(moments, outcome, "rate_mbps", r.name(), r.mbpsOverTime()));
    add(moments, outcome, "backlog_packets", "", outcome.backlog());
    add(
        moments,
        outcome,
        outcome.energyBasis().replace(' ', '_') + "_energy_j",
        "",
        outcome.joules());
    return new Table<>(moments)
        .keys(study.design().factors(), Moment::outcome)
        .text("receiver", Moment::device)
        .text("kind", m -> study.kind())
        .text("quantity", Moment::quantity)
        .number("time_s", Moment::seconds)
        .number("trials", m -> m.value().count())
        .number("mean", m -> m.value().mean())
        .number("ci_low", m -> m.value().low())
        .number("ci_high", m -> m.value().high());
  }

  public static Table<Plotted> chart(Chart chart, String kind) {
    List<Plotted> points =
        chart.series().stream()
            .filter(series -> series.form() != Series.Form.MOMENT)
            .flatMap(series -> series.points().stream().map(point -> new Plotted(series, point)))
            .toList();
    Axis x = chart.x();
    return new Table<>(points)
        .text("series", p -> p.series().name())
        .text(
            x.column(),
            p ->
                x.scale() == Axis.Scale.CATEGORIES
                    ? x.ticks().get((int) p.point().x()).label()
                    : Wording.exact(p.point().x()))
        .number(chart.y().column(), p -> p.point().y().mean())
        .number("ci_low", p -> p.point().y().low())
        .number("ci_high", p -> p.point().y().high())
        .text("kind", p -> kind);
  }

  private static <R> Table<R> estimate(
      Table<R> table, String name, String unit, Function<R, Estimate> value) {
    return table
        .number(name + unit, row -> value.apply(row).mean())
        .number(name + "_ci_low" + unit, row -> value.apply(row).low())
        .number(name + "_ci_high" + unit, row -> value.apply(row).high());
  }

  private static void add(
      List<Moment> moments, Outcome outcome, String quantity, String device, Curve curve) {
    for (int i = 0; i < curve.size(); i++) {
      moments.add(new Moment(outcome, quantity, device, curve.time(i), curve.value(i)));
    }
  }
}
