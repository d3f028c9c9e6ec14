package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Builds each series from XChart's lines, areas and markers, kept within the axes' ranges. */
final class Layers {
  private static final int MARKERS_ON_A_CURVE = 6;
  private static final double GROUP_WIDTH = 0.76;

  /** The top of a bar or of its error bar, and the value that the bar stands for. */
  record BarTop(double x, double y, double value) {}

  private final XYChart plot;
  private final Chart chart;
  private final Frame frame;
  private final Map<Double, Double> stacks = new HashMap<>();
  private final List<BarTop> barTops = new ArrayList<>();

  Layers(XYChart plot, Chart chart, Frame frame) {
    this.plot = plot;
    this.chart = chart;
    this.frame = frame;
  }

  /** Adds all series, and returns the tops of those bars that stand side by side. */
  List<BarTop> add() {
    boolean categories = chart.x().scale() == Axis.Scale.CATEGORIES;
    of(Form.CURVE).forEach(this::band);
    of(Form.MOMENT).forEach(this::moments);
    of(Form.STACKED).forEach(this::stack);
    of(Form.CURVE).forEach(this::curve);
    of(Form.MEANS).forEach(categories ? this::bars : this::means);
    of(Form.POINTS).forEach(this::points);
    of(Form.REFERENCE).forEach(categories ? this::levels : this::join);
    return barTops;
  }

  private List<Series> of(Form form) {
    return chart.series().stream().filter(series -> series.form() == form).toList();
  }

  private void band(Series series) {
    List<Point> points = series.points().stream().filter(p -> p.y().hasInterval()).toList();
    int n = points.size();
    if (n > 1) {
      double[] xs = new double[2 * n];
      double[] ys = new double[2 * n];
      for (int i = 0; i < n; i++) {
        xs[i] = points.get(i).x();
        ys[i] = points.get(i).y().high();
        xs[2 * n - 1 - i] = xs[i];
        ys[2 * n - 1 - i] = points.get(i).y().low();
      }
      area(xs, ys, series.style().band());
    }
  }

  /** Each curve's markers stand at other places, so that curves that coincide all show. */
  private void curve(Series series) {
    join(series);
    List<Point> points = series.known();
    int gap = Math.max(1, points.size() / MARKERS_ON_A_CURVE);
    List<Series> curves = of(Form.CURVE);
    int offset = gap * (2 * curves.indexOf(series) + 1) / (2 * curves.size());
    markers(
        series.style(),
        IntStream.range(0, points.size())
            .filter(i -> i % gap == offset)
            .mapToObj(points::get)
            .toList());
  }

  private void means(Series series) {
    join(series);
    points(series);
  }

  private void points(Series series) {
    series.known().forEach(point -> errorBar(point.x(), point, series.style().color()));
    markers(series.style(), series.known());
  }

  private void join(Series series) {
    double[] xs = series.points().stream().mapToDouble(Point::x).toArray();
    double[] ys =
        series.points().stream()
            .mapToDouble(p -> p.y().known() ? p.y().mean() : Double.NaN)
            .toArray();
    if (!series.known().isEmpty()) {
      line(xs, ys, series.style().color(), series.style().stroke(series.form()));
    }
  }

  private void moments(Series series) {
    for (Point point : series.points()) {
      line(
          new double[] {point.x(), point.x()},
          new double[] {frame.up().min(), frame.up().max()},
          series.style().color(),
          series.style().stroke(Form.MOMENT));
    }
  }

  private void bars(Series series) {
    for (Point point : series.known()) {
      double[] slot = slot(series, point.x());
      double inset = (slot[1] - slot[0]) * 0.06;
      double middle = (slot[0] + slot[1]) / 2;
      double mean = point.y().mean();
      box(slot[0] + inset, slot[1] - inset, 0, mean, series.style());
      errorBar(middle, point, Color.BLACK);
      barTops.add(
          new BarTop(
              middle,
              frame.up().clamp(Math.max(0, point.y().hasInterval() ? point.y().high() : mean)),
              mean));
    }
  }

  private void levels(Series series) {
    for (Point point : series.known()) {
      double y = point.y().mean();
      line(
          slot(series, point.x()),
          new double[] {y, y},
          Color.BLACK,
          series.style().stroke(Form.REFERENCE));
    }
  }

  private void stack(Series series) {
    for (Point point : series.known()) {
      double base = stacks.getOrDefault(point.x(), 0.0);
      stacks.put(point.x(), base + point.y().mean());
      if (point.y().mean() > 0) {
        box(point.x() - 0.33, point.x() + 0.33, base, base + point.y().mean(), series.style());
      }
    }
  }

  /** The part of a category's width that falls to one of the series that are present in it. */
  private double[] slot(Series series, double x) {
    List<Series> present =
        of(series.form()).stream()
            .filter(s -> s.points().stream().anyMatch(p -> p.x() == x))
            .toList();
    double width = GROUP_WIDTH / present.size();
    double left = x - GROUP_WIDTH / 2 + width * present.indexOf(series);
    return new double[] {left, left + width};
  }

  private void errorBar(double x, Point point, Color color) {
    if (point.y().hasInterval() && !point.y().constant()) {
      line(
          new double[] {x, x},
          new double[] {point.y().low(), point.y().high()},
          color,
          Style.dashed(1));
      for (double end : new double[] {point.y().low(), point.y().high()}) {
        if (frame.up().clamp(end) == end) {
          scatter(
              new double[] {x},
              new double[] {end},
              (g, atX, atY) -> {
                g.setColor(color);
                g.setStroke(Style.dashed(1));
                g.draw(new Line2D.Double(atX - 3, atY, atX + 3, atY));
              });
        }
      }
    }
  }

  private void markers(Style style, List<Point> points) {
    scatter(
        points.stream().mapToDouble(Point::x).toArray(),
        points.stream().mapToDouble(point -> point.y().mean()).toArray(),
        style::mark);
  }

  private interface Stamp {
    void paint(Graphics2D g, double x, double y);
  }

  private void scatter(double[] xs, double[] ys, Stamp stamp) {
    if (xs.length > 0) {
      layer(xs, ys, XYSeriesRenderStyle.Scatter)
          .setMarker(
              new Marker() {
                @Override
                public void paint(Graphics2D g, double x, double y, int size) {
                  stamp.paint(g, x, y);
                }
              });
    }
  }

  private void box(double left, double right, double bottom, double top, Style style) {
    double width = frame.x(right) - frame.x(left);
    double height = Math.abs(frame.y(top) - frame.y(bottom));
    scatter(
        new double[] {left},
        new double[] {Math.max(bottom, top)},
        (g, x, y) -> style.fill(g, new Rectangle2D.Double(x, y, width, height)));
  }

  private void area(double[] xs, double[] ys, Color color) {
    layer(xs, ys, XYSeriesRenderStyle.PolygonArea).setFillColor(color);
  }

  private void line(double[] xs, double[] ys, Color color, BasicStroke stroke) {
    layer(xs, ys, XYSeriesRenderStyle.Line).setLineColor(color).setLineStyle(stroke);
  }

  private XYSeries layer(double[] xs, double[] ys, XYSeriesRenderStyle render) {
    XYSeries layer =
        plot.addSeries(
            String.valueOf(plot.getSeriesMap().size()),
            Arrays.stream(xs).map(frame.across()::clamp).toArray(),
            Arrays.stream(ys).map(frame.up()::clamp).toArray());
    layer
        .setXYSeriesRenderStyle(render)
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE);
    return layer;
  }
}
