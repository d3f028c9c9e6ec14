package eacc.analysis.report.tables;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.judging.Comparison;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Utility;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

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
        .number("energy_j", r -> r.outcome().mean(TrialFigures::groupJoules).mean())
        .number(
            "energy_j_per_mb", r -> r.outcome().mean(t -> t.perMegabyte(t.groupJoules())).mean())
        .text("energy_basis", r -> r.outcome().energyBasis())
        .text("battery_overridden", r -> String.join(" ", study.overridden(r.outcome())))
        .number("fairness_jain", r -> study.fairness(r.outcome()).mean())
        .text("optimum_note", r -> study.optima(r.outcome()).reason().orElse(""))
        .number(
            "optimum_relaying_mbps",
            r -> study.optima(r.outcome()).relaying().mbps(r.receiver().name()).orElse(Double.NaN))
        .number("flow_limit_mbps", study::flowLimitMbps)
        .number("weight", r -> r.device().weight())
        .number("utility", r -> study.utility(r.outcome()))
        .number("completed_share", r -> r.mean(TrialFigures.Receiver::complete).mean())
        .estimate(
            "receiver_energy",
            "_j",
            r -> r.outcome().device(r.receiver().name()).orElseThrow().joules())
        .number("ordered_delay_p50_ms", r -> r.receiver().orderedDelayP50Millis().value())
        .number("ordered_delay_p99_ms", r -> r.receiver().orderedDelayP99Millis().value())
        .number("frames_per_s", r -> r.playing(TrialFigures.Played::framesPerSecond).mean())
        .number("startup_s", r -> r.playing(TrialFigures.Played::startupSeconds).mean())
        .number("stall_s", r -> r.playing(TrialFigures.Played::stallSeconds).mean())
        .closingKeys(study.design().factors(), Row::outcome)
        .estimate(
            "completion",
            "_s",
            r -> r.outcome().exactMean(r.time(TrialFigures.Receiver::completion)))
        .estimate("wait", "_s", r -> r.outcome().exactMean(r.time(TrialFigures.Receiver::waiting)))
        .cutOff("ordered_delay_p50", r -> r.receiver().orderedDelayP50Millis())
        .cutOff("ordered_delay_p99", r -> r.receiver().orderedDelayP99Millis());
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
        .number("rate_mbps", r -> r.trial().measured() ? r.got().mbps() : Double.NaN)
        .number("resent", r -> r.got().resent())
        .text("sha256", r -> r.got().sha256())
        .number("delivered_bytes", r -> r.got().bytes())
        .number("duplicates", r -> r.got().duplicates())
        .number("delay_p50_ms", r -> r.got().delayP50Millis().value())
        .number("delay_p99_ms", r -> r.got().delayP99Millis())
        .number("backlog_packets", r -> r.trial().backlog())
        .number("attempts", r -> r.trial().attempts() > 0 ? r.trial().attempts() : Double.NaN)
        .text("trial", r -> study.results().name(r.trial().id()))
        .text("detail", r -> Wording.printable(r.trial().detail()))
        .number("complete", r -> r.got().complete())
        .text("starved", r -> r.trial().measured() ? r.got().starved() : "")
        .number(
            "equivalent_mbps", r -> r.trial().measured() ? study.equivalent(r.trial()) : Double.NaN)
        .number(
            "utility",
            r ->
                r.trial().measured()
                    ? Utility.of(r.row().outcome().condition()).value(r.trial().judgedRates())
                    : Double.NaN)
        .number("ordered_delay_p50_ms", r -> r.got().orderedDelayP50Millis().value())
        .number("ordered_delay_p99_ms", r -> r.got().orderedDelayP99Millis().value())
        .number("frames_per_s", r -> r.got().playing(TrialFigures.Played::framesPerSecond))
        .number("startup_s", r -> r.got().playing(TrialFigures.Played::startupSeconds))
        .number("stall_s", r -> r.got().playing(TrialFigures.Played::stallSeconds))
        .closingKeys(study.design().factors(), r -> r.row().outcome())
        .number("completion_s", r -> r.got().completion().exact())
        .number("wait_s", r -> r.got().waiting().exact())
        .cutOff("ordered_delay_p50", r -> r.got().orderedDelayP50Millis())
        .cutOff("ordered_delay_p99", r -> r.got().orderedDelayP99Millis());
  }

  public static Table<Comparison> comparisons(Study study, List<Comparison> comparisons) {
    return new Table<>(comparisons)
        .keys(study.design().factors(), c -> c.first().outcome())
        .text("receiver", c -> c.first().receiver().name())
        .text("kind", c -> study.kind())
        .text("against", c -> c.second().outcome().condition().policy())
        .number("seeds", c -> c.paired().difference().count())
        .estimate("difference", "_mbps", c -> c.paired().difference())
        .number("ratio", c -> c.paired().ratio())
        .number("ratio_ci_low", c -> c.paired().ratioLow())
        .number("ratio_ci_high", c -> c.paired().ratioHigh())
        .closingKeys(study.design().factors(), c -> c.first().outcome());
  }

  public static Table<DeviceRow> devices(Study study) {
    return new Table<>(DeviceRow.all(study.outcomes()))
        .keys(study.design().factors(), DeviceRow::outcome)
        .text("device", d -> d.worker().device().name())
        .text("kind", d -> study.kind())
        .number("processed_bytes", d -> d.worker().inputBytes())
        .number("work_share", d -> d.worker().share().mean())
        .number("busy_fraction", d -> d.worker().busyFraction().mean())
        .number("energy_trials", d -> d.worker().joules().count())
        .estimate("energy", "_j", d -> d.worker().joules())
        .number("energy_j_per_mb", d -> d.worker().joulesPerMegabyte().mean())
        .text("energy_basis", d -> d.worker().basis())
        .text("energy_note", d -> String.join("; ", d.worker().notes()))
        .text(
            "role",
            d -> d.worker().device().role().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .closingKeys(study.design().factors(), d -> d.outcome());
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
        .number("ci_high", m -> m.value().high())
        .closingKeys(study.design().factors(), m -> m.outcome());
  }

  public static Table<Plotted> chart(Chart chart, List<Origin> origins) {
    String kind =
        Wording.list(origins.stream().map(origin -> origin.kind().label()).distinct().toList());
    String channelModel =
        origins.stream()
            .map(Origin::channelModel)
            .filter(model -> !model.isEmpty())
            .distinct()
            .collect(Collectors.joining(" or "));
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
        .text("kind", p -> kind)
        .text("channel_model", p -> channelModel);
  }

  private static void add(
      List<Moment> moments, Outcome outcome, String quantity, String device, Curve curve) {
    for (int i = 0; i < curve.size(); i++) {
      moments.add(new Moment(outcome, quantity, device, curve.time(i), curve.value(i)));
    }
  }
}
