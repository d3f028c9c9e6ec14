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
import eacc.analysis.report.reading.Measures;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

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
      List<Point> points =
          points(line, across, o -> quantity.value().apply(o).exact(), quantity.unsteady());
      drawn.add(new Series(line.name(), line.style(), Form.MEANS, points));
    }
    Function<Outcome, Estimate> optimum =
        o -> Estimate.exactly(quantity.optimum().applyAsDouble(o));
    drawn.addAll(optima(panel, line -> points(line, across, optimum, o -> "")));
    String cutOff =
        panel.naming(
            "lower bounds left out for",
            o -> quantity.value().apply(o).lowerBound() && quantity.unsteady().apply(o).isEmpty());
    String name = quantity.subject() + " vs " + across.words();
    return panel.figure(
        quantity.subject(),
        name,
        Panel.remarks(quantity.remark(), cutOff),
        axis(across),
        quantity.axis(),
        drawn);
  }

  /** Each condition's curve, with the warm-up's end and the events. */
  public static Optional<Figure> overTime(
      Panel panel, Quantity quantity, Measure measure, String device) {
    List<Series> drawn = curves(panel, o -> points(o.pool().curve(measure, device)));
    double end = end(drawn);
    ToDoubleFunction<Outcome> level =
        o -> o.bound().optimum().steady() ? quantity.optimum().applyAsDouble(o) : Double.NaN;
    drawn.addAll(
        optima(
            panel,
            line ->
                line.outcomes().stream()
                    .flatMap(o -> level(level.applyAsDouble(o), end).stream())
                    .toList()));
    drawn.addAll(Moments.of(panel.outcomes(), end));
    Axis y = Axis.of(quantity.axis().label(), quantity.axis().column(), Scale.FROM_ZERO);
    return panel.figure(
        quantity.subject(), quantity.subject() + " over time", quantity.remark(), TIME, y, drawn);
  }

  /** The values of a factor as numbers if they make a line, and else as names. */
  public static Axis axis(Factor factor) {
    if (!factor.numeric()) {
      return Axis.ofNames(
          factor.heading(), factor.name(), factor.values().stream().map(factor::shown).toList());
    }
    List<Tick> ticks = new ArrayList<>();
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

  /** The share of a receiver's packets or tasks that arrived within each delay or latency. */
  static Optional<Figure> distribution(Panel panel, Measure measure, String receiver) {
    boolean tasks = measure.equals(Measures.LATENCY);
    String time = tasks ? "latency" : "delay";
    String items = tasks ? "tasks" : "packets";
    String remark =
        tasks
            ? "all seeds' tasks together; a line ends at the share that was done"
            : measure.remark();
    String unsteady =
        panel.naming(
            tasks ? "unstable under" : "still growing under",
            o -> !measure.unsteady(o.at(receiver)).isEmpty());
    Function<Outcome, List<Point>> curve =
        outcome -> {
          List<Point> points = new ArrayList<>();
          outcome
              .pool()
              .percentiles(measure, receiver)
              .forEach(ms -> points.add(Point.at(ms, points.size() + 1)));
          return points;
        };
    String subject = Wording.capitalised(time) + " at " + receiver;
    return panel.figure(
        subject,
        subject + " distribution",
        Panel.remarks(remark, unsteady),
        Axis.of(Wording.capitalised(time) + " (ms)", time + "_ms", Scale.WIDE),
        Axis.of(
            Wording.capitalised(items) + " within the " + time + " (%)",
            items + "_percent",
            Scale.FROM_ZERO),
        curves(panel, curve));
  }

  static List<Point> level(double y, double end) {
    return List.of(Point.at(0, y), Point.at(end, y));
  }

  static List<Point> points(Curve curve) {
    return IntStream.range(0, curve.size())
        .mapToObj(i -> new Point(curve.time(i), curve.value(i)))
        .toList();
  }

  private static List<Point> points(
      Panel.Line line,
      Factor across,
      Function<Outcome, Estimate> value,
      Function<Outcome, String> label) {
    List<BigDecimal> amounts = across.amounts().orElse(List.of());
    List<Point> points = new ArrayList<>();
    for (Map.Entry<Outcome, Outcome> each : line.placed().entrySet()) {
      int place = across.values().indexOf(across.valueOf(each.getKey().condition()));
      double x = amounts.isEmpty() ? place : amounts.get(place).doubleValue();
      points.add(new Point(x, value.apply(each.getValue()), label.apply(each.getValue())));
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
