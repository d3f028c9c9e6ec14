package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Axis.Tick;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.HeatMap;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The policies' gains over the baseline: along a setting, and as maps over two. */
public final class GainFigures {
  static final Axis GAIN = Axis.of("Gain (times the baseline)", "gain", Scale.WIDE);

  /** A scale that reaches less far would paint differences of a few per cent as large. */
  private static final double LEAST_REACH = 1.25;

  private final Study study;
  private final Design design;
  private final Map<Outcome, Gain> gains;

  public GainFigures(Study study, List<Gain> gains) {
    this.study = study;
    this.design = study.design();
    this.gains = Gain.byOutcome(gains);
  }

  public List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    design.upright().ifPresent(upright -> figures.addAll(maps(upright)));
    if (!design.mapped()) {
      design.sweeps().stream().filter(f -> !f.isPolicy()).forEach(f -> figures.addAll(along(f)));
    }
    if (study.random()) {
      figures.addAll(new Distributions(study, gains).all());
    }
    return figures;
  }

  private List<Figure> along(Factor across) {
    Quantity gain =
        Quantity.of("Gain", GAIN, Gain.method(study), o -> new Measure.Mean(ratio(o), false));
    return Design.spread(Panel.all(study, List.of(across)), StudyFigures.FEW).stream()
        .flatMap(panel -> Charts.along(panel, across, gain).stream())
        .map(figure -> new Figure(figure.name(), level((Chart) figure.picture())))
        .toList();
  }

  /** The baseline's own gain is a level line at 1. */
  private Chart level(Chart chart) {
    List<Series> lines = new ArrayList<>();
    for (Series line : chart.series()) {
      List<Point> ones = line.points().stream().map(point -> Point.at(point.x(), 1)).toList();
      boolean baseline = line.name().equals(design.baselineLabel());
      lines.add(baseline ? new Series(line.name(), Style.OPTIMUM, Form.REFERENCE, ones) : line);
    }
    return new Chart(chart.title(), chart.provenance(), chart.x(), chart.y(), lines);
  }

  /** One for each policy, at a few values of any further settings. All have the same scale. */
  private List<Figure> maps(Factor upright) {
    double reach =
        gains.values().stream()
            .mapToDouble(gain -> Math.max(gain.ratio().mean(), 1 / gain.ratio().mean()))
            .filter(Double::isFinite)
            .reduce(LEAST_REACH, Math::max);
    List<Factor> drawn = List.of(design.main(), upright, design.policy());
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group :
        Design.spread(design.groups(study.outcomes(), drawn), StudyFigures.FEW)) {
      for (String policy : design.policy().values()) {
        List<Outcome> own =
            group.outcomes().stream().filter(o -> o.policy().equals(policy)).toList();
        if (own.stream().anyMatch(outcome -> ratio(outcome).known())) {
          HeatMap map = map(own, group.label(), upright, reach);
          figures.add(Figure.named("gain map " + policy + " " + group.label(), map));
        }
      }
    }
    return figures;
  }

  private HeatMap map(List<Outcome> own, String label, Factor upright, double reach) {
    List<String> columns = rising(design.main());
    List<String> rows = rising(upright);
    List<HeatMap.Cell> cells = new ArrayList<>();
    for (Outcome outcome : own) {
      Gain gain = gains.get(outcome);
      cells.add(
          new HeatMap.Cell(
              columns.indexOf(design.main().valueOf(outcome.condition())),
              rows.indexOf(upright.valueOf(outcome.condition())),
              ratio(outcome),
              gain != null && gain.lead() != Lead.UNCLEAR));
    }
    String subject = "Gain of " + own.get(0).label();
    String marks =
        "losses are hatched"
            + (cells.stream().allMatch(HeatMap.Cell::clear) ? "" : " · " + Verdict.BRACKETS);
    return new HeatMap(
        label.isEmpty() ? subject : subject + ": " + label,
        study.provenance(own, Panel.remarks(Gain.method(study), marks)),
        cells(design.main()),
        cells(upright),
        Axis.of(subject + " over " + design.baselineLabel(), GAIN.column(), Scale.WIDE),
        reach,
        cells);
  }

  /** A factor's values in the order of its axis. */
  private static List<String> rising(Factor factor) {
    List<String> values = new ArrayList<>(factor.values());
    factor
        .amounts()
        .ifPresent(
            amounts ->
                values.sort(Comparator.comparing(v -> amounts.get(factor.values().indexOf(v)))));
    return values;
  }

  private static Axis cells(Factor factor) {
    Axis axis = Charts.axis(factor);
    return Axis.ofNames(
        axis.label(), axis.column(), axis.ticks().stream().map(Tick::label).toList());
  }

  private Estimate ratio(Outcome outcome) {
    Gain gain = gains.get(outcome);
    return gain == null ? Estimate.exactly(Double.NaN) : gain.ratio();
  }
}
