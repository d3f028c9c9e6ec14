package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The chart of what speed costs: each condition's rate against its energy for each megabyte. */
final class TradeOff {
  private TradeOff() {}

  /** Empty unless there are two conditions to compare. */
  static Optional<Figure> of(Study study) {
    Quantity energy = Quantity.of(study, Measures.WORKING_ENERGY, Measure.GROUP);
    Measure gained = gained(study);
    Factor policy = study.design().policy();
    List<Factor> settings = study.design().settings();
    List<Series> drawn = new ArrayList<>();
    for (String name : policy.values()) {
      List<Point> points = new ArrayList<>();
      for (Outcome outcome : study.outcomes()) {
        double cost = energy.value().apply(outcome).value();
        if (outcome.policy().equals(name) && Double.isFinite(cost)) {
          points.add(
              new Point(cost, gained.mean(outcome.group()).exact(), label(settings, outcome)));
        }
      }
      drawn.add(
          new Series(policy.describe(name), Panel.style(policy, name), Series.Form.POINTS, points));
    }
    if (drawn.stream().mapToInt(series -> series.points().size()).sum() < 2) {
      return Optional.empty();
    }
    String labels =
        settings.isEmpty()
            ? ""
            : "labels give " + Wording.list(settings.stream().map(Factor::words).toList());
    return Panel.of(study, "", study.outcomes())
        .figure(
            (gained.equals(Measures.DELIVERED) ? "Delivered volume" : "Rate") + " against energy",
            "rate vs energy per megabyte",
            Panel.remarks(energy.remark(), labels),
            energy.axis(),
            Axis.of(Wording.capitalised(study.heading(gained)), gained.column(), Axis.Scale.WIDE),
            drawn);
  }

  /** Where batteries ran down, a rate would depend on how long the trial went on afterwards. */
  private static Measure gained(Study study) {
    if (study.judgedBy().contains(Measures.DELIVERED)) {
      return Measures.DELIVERED;
    }
    return study.receivers().size() > 1 ? Measures.TOTAL : Measures.RATE;
  }

  private static String label(List<Factor> settings, Outcome outcome) {
    return settings.stream()
        .map(factor -> factor.shown(factor.valueOf(outcome.condition())))
        .collect(Collectors.joining(", "));
  }
}
