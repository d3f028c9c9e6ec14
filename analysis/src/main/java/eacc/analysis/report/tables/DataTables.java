package eacc.analysis.report.tables;

import eacc.analysis.model.Condition;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Ratio;
import eacc.analysis.report.reading.EnergyBasis;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Limit;
import eacc.analysis.report.reading.LimitCounts;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measure.Scope;
import eacc.analysis.report.reading.Measure.Shown;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Totals;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * The CSV files of a study. Most of their columns come from {@link Measures}. Users' scripts rely
 * on the released columns, so each file lists the order of those; any other column follows them.
 */
public final class DataTables {
  private record TrialRow(Row row, TrialFigures trial) {
    Totals got() {
      return row.in(trial);
    }

    /** A seed may have drawn its own. */
    String channelModel() {
      return row.outcome().on(trial).origin().channelModel();
    }
  }

  private record State(TrialRow row, String name, String value) {}

  private record Moment(String quantity, String device, double seconds, Estimate value) {}

  /** One of a policy's own measurements on one device. */
  public record Recorded(Row row, String name) {
    public static List<Recorded> all(List<Outcome> outcomes) {
      return Study.rows(outcomes, Scope.DEVICE).stream()
          .flatMap(
              row ->
                  row.totals()
                      .flatMap(d -> d.recorded().keySet().stream())
                      .distinct()
                      .sorted()
                      .map(name -> new Recorded(row, name)))
          .toList();
    }

    public Estimate mean() {
      return Measures.recorded(name).mean(row).estimate();
    }

    public double count() {
      return row.totals().mapToDouble(d -> d.recorded(name).count()).sum();
    }

    public long notFinite() {
      return row.totals().mapToLong(d -> d.recorded(name).notFinite()).sum();
    }
  }

  private DataTables() {}

  public static Table<?> summary(Study study) {
    return means(study, Scope.RECEIVER, Shown.SUMMARY)
        .text("receiver", Row::device)
        .number("trials", r -> Measures.RATE.mean(r).estimate().count())
        .number("failed", r -> r.outcome().failed())
        .interval("rate", "", r -> Measures.RATE.mean(r).estimate())
        .number("optimum_mbps", r -> r.overTestbeds(t -> t.bound().paperMbps(t.device())))
        .number(
            "optimum_relaying_mbps",
            r ->
                r.overTestbeds(
                    t -> t.bound().optima().relaying().mbps(t.device()).orElse(Double.NaN)))
        .text("optimum_note", r -> r.bound().reason().orElse(""))
        .number("flow_limit_mbps", r -> r.overTestbeds(t -> t.bound().flowLimitMbps(t)))
        .text("energy_basis", r -> EnergyBasis.of(r.outcome().group()))
        .text("battery_overridden", r -> String.join(" ", r.outcome().overridden()))
        .number("weight", r -> r.overTestbeds(t -> t.settings().weight()))
        .arranged(
            study,
            Row::outcome,
            """
            receiver kind trials failed rate_mbps rate_ci_low rate_ci_high optimum_mbps delay_p50_ms
            delay_p99_ms backlog_packets energy_j energy_j_per_mb energy_basis battery_overridden
            fairness_jain optimum_note optimum_relaying_mbps flow_limit_mbps weight utility
            completed_share receiver_energy_j receiver_energy_ci_low_j receiver_energy_ci_high_j
            ordered_delay_p50_ms ordered_delay_p99_ms frames_per_s startup_s stall_s |
            completion_s completion_ci_low_s completion_ci_high_s wait_s wait_ci_low_s
            wait_ci_high_s ordered_delay_p50_cut_off ordered_delay_p99_cut_off
            """);
  }

  /** One row for each condition, so that no sum over its rows counts anything twice. */
  static Table<?> conditions(Study study) {
    Table<Row> table = means(study, Scope.GROUP, Shown.CONDITIONS);
    Map<Outcome, LimitCounts> known = new HashMap<>();
    Function<Row, LimitCounts> limits = r -> known.computeIfAbsent(r.outcome(), LimitCounts::of);
    table.text("limited_by", r -> limits.apply(r).usual().map(Limit::label).orElse(""));
    for (Limit limit : Limit.values()) {
      table.number("limited_by_" + limit.label(), r -> limits.apply(r).count(limit));
    }
    return table
        .number("trials", r -> r.outcome().measured().size())
        .number("failed", r -> r.outcome().failed())
        .number("unfinished", r -> r.outcome().unfinished())
        .text("bound", r -> r.bound().known() ? r.bound().name() : "")
        .number("fraction_of_bound", r -> r.bound().fraction())
        .number("optimum_completion_s", Measures.COMPLETION::optimum)
        .number("optimum_delivered_mb", Measures.DELIVERED::optimum)
        .text("energy_basis", EnergyBasis::of)
        .text("judged_by", r -> r.outcome().inCase().judgedBy().column())
        .number("drift", r -> r.outcome().drift())
        .number("delays_cut_off", r -> r.outcome().delaysCutOff() ? 1 : 0)
        .number("trial_s", r -> seconds(r, Condition::duration))
        .number("trial_warmup_s", r -> seconds(r, Condition::warmup))
        .arranged(
            study,
            Row::outcome,
            """
            kind trials failed unfinished total_mbps total_ci_low_mbps total_ci_high_mbps
            equivalent_mbps equivalent_ci_low_mbps equivalent_ci_high_mbps utility bound
            fraction_of_bound receivers_energy_j receivers_energy_ci_low_j
            receivers_energy_ci_high_j working_helpers_energy_j working_helpers_energy_ci_low_j
            working_helpers_energy_ci_high_j idle_helpers_energy_j idle_helpers_energy_ci_low_j
            idle_helpers_energy_ci_high_j source_energy_j source_energy_ci_low_j
            source_energy_ci_high_j working_energy_j_per_mb working_energy_ci_low_j_per_mb
            working_energy_ci_high_j_per_mb energy_basis |
            judged_by completion_s completion_ci_low_s completion_ci_high_s optimum_completion_s
            wait_s wait_ci_low_s wait_ci_high_s drift delays_cut_off trial_s trial_warmup_s
            """);
  }

  private static double seconds(Row row, Function<Condition, Duration> time) {
    return row.overTestbeds(each -> time.apply(each.outcome().condition()).toNanos() / 1e9);
  }

  static Table<?> devices(Study study) {
    return means(study, Scope.DEVICE, Shown.DEVICES)
        .text("device", Row::device)
        .number("energy_trials", r -> Measures.ENERGY.mean(r).estimate().count())
        .text("energy_basis", EnergyBasis::of)
        .text("energy_note", EnergyBasis::notes)
        .text("role", r -> r.settings().role().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .arranged(
            study,
            Row::outcome,
            """
            device kind processed_bytes work_share busy_fraction energy_trials energy_j
            energy_ci_low_j energy_ci_high_j energy_j_per_mb energy_basis energy_note role |
            """);
  }

  static Table<?> trials(Study study) {
    Table<TrialRow> table = new Table<>(trialRows(study, Scope.RECEIVER));
    for (Measure measure : Measures.where(each -> each.isIn(Shown.TRIALS))) {
      table.measure(measure, r -> Measure.Mean.of(measure.of(r.row(), r.trial())), false);
    }
    addDrawn(study, table);
    return table
        .text("receiver", r -> r.row().device())
        .text("seed", r -> String.valueOf(r.trial().id().seed()))
        .text("status", r -> r.trial().status())
        .text("channel_model", TrialRow::channelModel)
        .text("sha256", r -> r.got().sha256())
        .number(
            "attempts", r -> r.trial().record() == null ? Double.NaN : r.trial().record().attempt())
        .text("trial", r -> study.results().name(r.trial().id()))
        .text("detail", r -> Wording.printable(r.trial().detail()))
        .number("complete", r -> r.got().complete())
        .text(
            "limited_by",
            r -> LimitCounts.of(r.row().outcome(), r.trial()).map(Limit::label).orElse(""))
        .text("starved", r -> r.trial().measured() ? r.got().starved() : "")
        .arranged(
            study,
            r -> r.row().outcome(),
            """
            receiver kind seed status rate_mbps resent sha256 delivered_bytes duplicates
            delay_p50_ms delay_p99_ms backlog_packets attempts trial detail complete starved
            equivalent_mbps utility ordered_delay_p50_ms ordered_delay_p99_ms frames_per_s startup_s
            stall_s
            | completion_s wait_s ordered_delay_p50_cut_off ordered_delay_p99_cut_off
            """);
  }

  /** Each drawn value as a number in its unit, and as text unless all of them have a unit. */
  private static void addDrawn(Study study, Table<TrialRow> table) {
    List<Condition> trials = study.trials().map(TrialFigures::condition).toList();
    for (String path :
        trials.stream().flatMap(c -> c.drawn().keySet().stream()).distinct().sorted().toList()) {
      Factor factor = Factor.drawn(path, trials);
      boolean swept = study.design().factors().stream().anyMatch(f -> f.name().equals(path));
      String prefix = swept ? "drawn." : "";
      Function<TrialRow, String> value = r -> r.trial().condition().drawn().getOrDefault(path, "");
      if (factor.values().stream().anyMatch(each -> Double.isNaN(factor.number(each)))) {
        table.text(prefix + path, value);
      }
      factor
          .numberColumn()
          .ifPresent(name -> table.number(prefix + name, r -> factor.number(value.apply(r))));
    }
  }

  static Table<?> gains(Study study, List<Gain> gains) {
    Function<Gain, Paired> rates = g -> g.of(Measures.EQUIVALENT).orElseThrow().paired();
    Table<Gain> table = new Table<>(gains);
    Measures.costs().forEach(m -> table.estimate(m.costName() + "_ratio", "", g -> g.cost(m)));
    return table
        .text("baseline", g -> g.baseline().policy())
        .number("seeds", g -> g.figures().paired().difference().count())
        .number("equivalent_mbps", g -> rates.apply(g).first().mean())
        .number("baseline_mbps", g -> rates.apply(g).second().mean())
        .estimate("difference", "_mbps", g -> rates.apply(g).difference())
        .estimate("gain", "", Gain::ratio)
        .text("lead", g -> g.lead().label())
        .text("judged_by", g -> g.measure().column())
        .number("p_value", g -> g.verdict().pValue())
        .number("p_holm", g -> g.verdict().adjustedPValue())
        .number("wins", Gain::wins)
        .number("losses", Gain::losses)
        .number("zero_gains", g -> g.seeds().zeros())
        .number("infinite_gains", g -> g.seeds().infinities())
        .text("worst_seed", g -> String.valueOf(g.worst().getKey()))
        .number("worst_gain", Gain::worstGain)
        .arranged(
            study,
            Gain::outcome,
            """
            kind baseline seeds equivalent_mbps baseline_mbps difference_mbps difference_ci_low_mbps
            difference_ci_high_mbps gain gain_ci_low gain_ci_high lead delay_ratio energy_ratio |
            judged_by p_value p_holm delay_ratio_ci_low delay_ratio_ci_high energy_ratio_ci_low
            energy_ratio_ci_high ordered_delay_ratio ordered_delay_ratio_ci_low
            ordered_delay_ratio_ci_high
            """);
  }

  static Table<?> comparisons(Study study) {
    return new Table<>(Ratio.ofRates(study))
        .text("receiver", Ratio::device)
        .text("against", c -> c.second().outcome().policy())
        .number("seeds", c -> c.paired().difference().count())
        .estimate("difference", "_mbps", c -> c.paired().difference())
        .estimate("ratio", "", Ratio::estimate)
        .arranged(study, c -> c.first().outcome(), "receiver kind ... |");
  }

  static Table<?> measurements(Study study) {
    return new Table<>(Recorded.all(study.outcomes()))
        .text("device", m -> m.row().device())
        .text("measurement", Recorded::name)
        .number("trials", m -> m.mean().count())
        .estimate("mean", "", Recorded::mean)
        .arranged(study, m -> m.row().outcome(), "device kind ... |")
        .number("count", Recorded::count)
        .number("not_finite", Recorded::notFinite);
  }

  static Table<?> energy(Study study) {
    Table<TrialRow> table =
        new Table<>(trialRows(study, Scope.DEVICE))
            .number("energy_j", r -> r.got().joules())
            .number("energy_j_per_mb", r -> r.trial().perMegabyte(r.got().deliveringJoules()))
            .text("energy_basis", r -> r.got().basis().label())
            .text("energy_note", r -> r.got().energyNote())
            .number("battery_start_percent", r -> r.got().startPercent())
            .number("battery_end_percent", r -> r.got().endPercent())
            .text("counted_in", r -> r.got().user().label());
    return ofTrials(study, table, r -> r);
  }

  static Table<?> states(Study study) {
    List<State> rows = new ArrayList<>();
    for (TrialRow row : trialRows(study, Scope.DEVICE)) {
      row.got().facts().forEach((name, value) -> rows.add(new State(row, name, value)));
    }
    return ofTrials(
        study,
        new Table<>(rows).text("state", State::name).text("value", State::value),
        State::row);
  }

  private static <R> Table<R> ofTrials(Study study, Table<R> table, Function<R, TrialRow> of) {
    return table
        .text("device", r -> of.apply(r).row().device())
        .text("seed", r -> String.valueOf(of.apply(r).trial().id().seed()))
        .text("status", r -> of.apply(r).trial().status())
        .text("channel_model", r -> of.apply(r).channelModel())
        .arranged(study, r -> of.apply(r).row().outcome(), "device kind seed status ... |");
  }

  private static List<TrialRow> trialRows(Study study, Scope scope) {
    List<TrialRow> rows = new ArrayList<>();
    for (Outcome outcome : study.outcomes()) {
      for (TrialFigures trial : outcome.trials()) {
        outcome
            .on(trial)
            .rows(scope)
            .forEach(r -> rows.add(new TrialRow(outcome.at(r.device()), trial)));
      }
    }
    return rows;
  }

  /** One condition's curves, so that those without a chart can be plotted too. */
  static Table<?> overTime(Study study, Outcome outcome) {
    List<Moment> moments = new ArrayList<>();
    for (Measure measure : List.of(Measures.RATE, Measures.BACKLOG, Measures.GROUP_ENERGY)) {
      for (Row row : outcome.rows(measure.scope)) {
        String column = EnergyBasis.column(measure, EnergyBasis.of(outcome.group()));
        Curve curve = row.pool().curve(measure, row.device());
        for (int i = 0; i < curve.size(); i++) {
          moments.add(new Moment(column, row.device(), curve.time(i), curve.value(i)));
        }
      }
    }
    return new Table<>(moments)
        .text("receiver", Moment::device)
        .text("quantity", Moment::quantity)
        .number("time_s", Moment::seconds)
        .number("trials", m -> m.value().count())
        .number("mean", m -> m.value().mean())
        .number("ci_low", m -> m.value().low())
        .number("ci_high", m -> m.value().high())
        .arranged(study, m -> outcome, "receiver kind ... |");
  }

  private static Table<Row> means(Study study, Scope scope, Shown file) {
    Table<Row> table = new Table<>(Study.rows(study.outcomes(), scope));
    Measures.where(each -> each.isIn(file)).forEach(m -> table.measure(m, m::combined, true));
    return table;
  }
}
