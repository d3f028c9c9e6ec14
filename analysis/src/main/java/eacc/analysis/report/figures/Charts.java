package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Axis.Tick;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Estimate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two kinds of chart that any measure can have: along a swept setting, and over time. */
public final class Charts {
  static final Axis TIME = Axis.of("Time (s)", "time_s", Scale.FROM_ZERO);
  private static final String PLAIN = "optimum";

  private Charts() {}

  /**
   * Each condition's mean against a factor. A lower bound would pass for a value, so it is left
   * out.
   */
  public static Optional<Figure> along(Panel panel, Factor across, Quantity quantity) {
    List<Series> drawn = new ArrayList<>();
    for (Panel.Line line : panel.lines()) {
      drawn.add(
          new Series(
              line.name(),
              line.style(),
              Form.MEANS,
              points(line, across, o -> quantity.value().apply(o).exact())));
    }
    drawn.addAll(
        optima(
            panel,
            line ->
                points(line, across, o -> Estimate.exactly(quantity.optimum().applyAsDouble(o)))));
    List<String> cutOff =
        panel.linesWith(
            o ->
                quantity.value().apply(o).cutOff() && quantity.value().apply(o).estimate().known());
    String remark =
        Panel.remarks(
            quantity.remark(),
            cutOff.isEmpty() ? "" : "lower bounds left out for " + Wording.list(cutOff));
    return panel.figure(
        quantity.subject(),
        quantity.subject() + " vs " + across.words(),
        remark,
        axis(across),
        quantity.axis(),
        drawn);
  }

  /** Each condition's curve, with the warm-up's end and the events. */
  public static Optional<Figure> overTime(
      Panel panel, Quantity quantity, Measure measure, String device) {
    List<Series> drawn = curves(panel, o -> points(o.pool().curve(measure, device)));
    double end = end(drawn);
    drawn.addAll(
        optima(
            panel,
            line ->
                line.outcomes().stream()
                    .map(
                        o ->
                            Estimate.exactly(
                                o.bound().optimum().steady()
                                    ? quantity.optimum().applyAsDouble(o)
                                    : Double.NaN))
                    .flatMap(level -> Stream.of(new Point(0, level), new Point(end, level)))
                    .toList()));
    drawn.addAll(Moments.of(panel.outcomes(), end));
    Axis y = Axis.of(quantity.axis().label(), quantity.axis().column(), Scale.FROM_ZERO);
    return panel.figure(
        quantity.subject(), quantity.subject() + " over time", quantity.remark(), TIME, y, drawn);
  }

  /** The values of a factor as numbers if they make a line, and else as names. */
  public static Axis axis(Factor factor) {
    List<Tick> ticks = new ArrayList<>();
    if (!factor.numeric()) {
      factor.values().forEach(value -> ticks.add(new Tick(ticks.size(), factor.shown(value))));
      return new Axis(factor.heading(), factor.name(), Scale.CATEGORIES, ticks);
    }
    for (BigDecimal amount : factor.amounts().orElseThrow().stream().sorted().toList()) {
      ticks.add(new Tick(amount.doubleValue(), amount.stripTrailingZeros().toPlainString()));
    }
    String unit = factor.axisUnit();
    String label = factor.heading() + (unit.isEmpty() ? "" : " (" + unit + ")");
    return new Axis(
        label, factor.axisColumn(), unit.equals("%") ? Scale.FITTED : Scale.WIDE, ticks);
  }

  /** Takes a panel with at most one condition in each line. */
  static List<Series> curves(Panel panel, Function<Outcome, List<Point>> curve) {
    List<Series> drawn = new ArrayList<>();
    for (Panel.Line line : panel.lines()) {
      List<Point> points = line.outcomes().stream().flatMap(o -> curve.apply(o).stream()).toList();
      drawn.add(
          new Series(
              line.name() + (points.isEmpty() ? " (no data)" : ""),
              line.style(),
              Form.CURVE,
              points));
    }
    return drawn;
  }

  static List<Point> points(Curve curve) {
    return IntStream.range(0, curve.size())
        .mapToObj(i -> new Point(curve.time(i), curve.value(i)))
        .toList();
  }

  private static List<Point> points(
      Panel.Line line, Factor across, Function<Outcome, Estimate> value) {
    List<BigDecimal> amounts = across.amounts().orElse(List.of());
    List<Point> points = new ArrayList<>();
    for (Map.Entry<Outcome, Outcome> each : line.placed().entrySet()) {
      int place = across.values().indexOf(across.valueOf(each.getKey().condition()));
      points.add(
          new Point(
              amounts.isEmpty() ? place : amounts.get(place).doubleValue(),
              value.apply(each.getValue())));
    }
    points.sort(Comparator.comparingDouble(Point::x));
    return points;
  }

  static double end(List<Series> lines) {
    return lines.stream()
        .flatMap(line -> line.points().stream())
        .mapToDouble(Point::x)
        .max()
        .orElse(0);
  }

  /** A line for each series' bound. Those of one bound are joined where they agree. */
  private static List<Series> optima(Panel panel, Function<Panel.Line, List<Point>> points) {
    Map<String, List<Series>> byBound = new TreeMap<>();
    for (Panel.Line line : panel.lines()) {
      String bound =
          line.outcomes().stream()
              .map(o -> o.bound().name())
              .max(Comparator.comparingInt(String::length))
              .orElse(PLAIN);
      byBound
          .computeIfAbsent(bound, name -> new ArrayList<>())
          .add(
              new Series(
                  bound + ", " + line.name(), line.style(), Form.REFERENCE, points.apply(line)));
    }
    return byBound.entrySet().stream()
        .flatMap(e -> joined(e.getKey(), e.getValue()).stream())
        .toList();
  }

  private static List<Series> joined(String bound, List<Series> lines) {
    List<Point> all =
        lines.stream()
            .flatMap(s -> s.points().stream())
            .distinct()
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    if (all.stream().noneMatch(point -> point.y().known())) {
      return List.of();
    }
    boolean agree = all.stream().map(Point::x).distinct().count() == all.size();
    Style style = bound.equals(PLAIN) ? Style.OPTIMUM : Style.ASIDE;
    return agree ? List.of(new Series(bound, style, Form.REFERENCE, all)) : lines;
  }
}
