package eacc.analysis.report.figures;

import eacc.analysis.chart.Axis;
import eacc.analysis.chart.Chart;
import eacc.analysis.chart.Series;
import eacc.analysis.chart.Series.Form;
import eacc.analysis.chart.Series.Point;
import eacc.analysis.chart.Style;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.statistics.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Charts of one quantity against a swept setting, or against the policy if nothing is swept. */
public final class Sweeps {
  /**
   * Something that each condition has one value of.
   *
   * @param optimum NaN where there is none
   */
  public record Quantity(
      String subject,
      Axis axis,
      String remark,
      Function<Outcome, Estimate> value,
      ToDoubleFunction<Outcome> optimum) {

    public Quantity(String subject, Axis axis, String remark, Function<Outcome, Estimate> value) {
      this(subject, axis, remark, value, outcome -> Double.NaN);
    }
  }

  private final Study study;
  private final Factor across;
  private final Factor series;
  private final double[] positions;

  public Sweeps(Study study, Factor across) {
    this.study = study;
    this.across = across;
    this.series = study.design().series(List.of(across));
    this.positions = across.positions();
  }

  /** One chart for each combination of the other settings, up to {@code most}. */
  public List<Figure> of(Quantity quantity, int most) {
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group :
        Design.spread(study.design().groups(study.outcomes(), List.of(across, series)), most)) {
      List<Series> drawn = new ArrayList<>();
      List<Series> optima = new ArrayList<>();
      for (String value : series.values()) {
        List<Outcome> line =
            group.outcomes().stream()
                .filter(o -> series.valueOf(o.condition()).equals(value))
                .toList();
        Style style = Design.style(series, value);
        drawn.add(
            new Series(series.describe(value), style, Form.MEANS, points(line, quantity.value())));
        optima.add(
            new Series(
                "optimum, " + series.describe(value),
                style,
                Form.REFERENCE,
                points(
                    line, outcome -> Estimate.exactly(quantity.optimum().applyAsDouble(outcome)))));
      }
      String remark = Figure.intervals(drawn, quantity.remark());
      drawn.addAll(references(optima));
      Chart chart =
          new Chart(
              Figure.title(quantity.subject(), group),
              study.provenance(group.outcomes(), remark),
              across.axis(),
              quantity.axis(),
              drawn);
      Figure.of(chart, quantity.subject(), "vs", across.words(), group.label())
          .ifPresent(figures::add);
    }
    return figures;
  }

  /** Joins the series' optima into one black line where they agree. */
  static List<Series> references(List<Series> optima) {
    List<Point> all =
        optima.stream()
            .flatMap(s -> s.points().stream())
            .distinct()
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    if (all.stream().noneMatch(point -> point.y().known())) {
      return List.of();
    }
    boolean agree = all.stream().map(Point::x).distinct().count() == all.size();
    return agree ? List.of(new Series("optimum", Style.OPTIMUM, Form.REFERENCE, all)) : optima;
  }

  private List<Point> points(List<Outcome> line, Function<Outcome, Estimate> value) {
    return line.stream()
        .map(
            o ->
                new Point(
                    positions[across.values().indexOf(across.valueOf(o.condition()))],
                    value.apply(o)))
        .sorted(Comparator.comparingDouble(Point::x))
        .toList();
  }
}
