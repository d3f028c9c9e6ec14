package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.statistics.Estimate;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Paints a chart's series into its frame. XChart draws the lines and their bands. */
final class Layers {
  private static final int MARKERS_ON_A_CURVE = 6;
  private static final double GROUP_WIDTH = 0.76;
  private static final Color CLEAR = new Color(0, true);
  private static final Color STRIP = new Color(0xF0F0F0);
  private static final int STRIP_HEIGHT = 30;
  private static final float VALUE_SIZE = 12;

  /** A bar's value is written on it if each bar has so much of the frame's width. */
  private static final int ROOM_FOR_A_VALUE = 38;

  private final Recorder g;
  private final Typeface type;
  private final Chart chart;
  private final Frame frame;
  private final Map<Double, Double> stacks = new HashMap<>();

  Layers(Recorder g, Typeface type, Chart chart, Frame frame) {
    this.g = g;
    this.type = type;
    this.chart = chart;
    this.frame = frame;
  }

  /** For the strip in which the points stand that have a word in place of a value. */
  static int roomAbove(Chart chart) {
    return chart.series().stream().allMatch(s -> s.worded().isEmpty()) ? 0 : STRIP_HEIGHT;
  }

  void paint() {
    boolean categories = chart.x().scale() == Axis.Scale.CATEGORIES;
    of(Form.MOMENT).forEach(this::moments);
    of(Form.STACKED).forEach(this::stack);
    lines(categories ? List.of(Form.CURVE) : List.of(Form.CURVE, Form.MEANS, Form.REFERENCE));
    of(Form.CURVE).forEach(this::markers);
    of(Form.MEANS).forEach(categories ? this::bars : this::points);
    of(Form.POINTS).forEach(this::points);
    if (categories) {
      of(Form.REFERENCE).forEach(this::levels);
    }
    if (roomAbove(chart) > 0) {
      strip();
    }
  }

  private List<Series> of(Form form) {
    return chart.series().stream().filter(series -> series.form() == form).toList();
  }

  private void lines(List<Form> forms) {
    List<Series> lines =
        forms.stream()
            .flatMap(form -> of(form).stream())
            .filter(s -> !s.known().isEmpty())
            .toList();
    if (lines.isEmpty()) {
      return;
    }
    XYChart plot = new XYChart(frame.width(), frame.height());
    bare(plot.getStyler(), frame.across(), frame.up());
    // XChart measures even the labels that it hides, and its own font may be missing here.
    plot.getStyler().setAxisTickLabelsFont(type.font("", Plot.TICK_SIZE));
    of(Form.CURVE).forEach(series -> band(plot, series));
    for (Series series : lines) {
      layer(plot, series.points(), XYSeriesRenderStyle.Line)
          .setLineColor(series.style().color())
          .setLineStyle(series.style().stroke(series.form()));
    }
    g.translate(frame.left(), frame.top());
    plot.paint(g, frame.width(), frame.height());
    g.translate(-frame.left(), -frame.top());
  }

  private void band(XYChart plot, Series series) {
    List<Point> outline = new ArrayList<>();
    for (Point point : series.points()) {
      if (point.y().hasInterval()) {
        outline.add(0, Point.at(point.x(), point.y().low()));
        outline.add(Point.at(point.x(), point.y().high()));
      }
    }
    if (outline.size() > 2) {
      layer(plot, outline, XYSeriesRenderStyle.PolygonArea).setFillColor(series.style().band());
    }
  }

  private XYSeries layer(XYChart plot, List<Point> points, XYSeriesRenderStyle render) {
    double[] xs = points.stream().mapToDouble(p -> frame.across().clamp(p.x())).toArray();
    double[] ys =
        points.stream()
            .mapToDouble(p -> p.y().known() ? frame.up().clamp(p.y().mean()) : Double.NaN)
            .toArray();
    XYSeries layer = plot.addSeries(String.valueOf(plot.getSeriesMap().size()), xs, ys);
    layer
        .setXYSeriesRenderStyle(render)
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE);
    return layer;
  }

  /** Each curve's markers stand at other places, so that curves that coincide all show. */
  private void markers(Series series) {
    List<Point> points = series.known();
    List<Series> curves = of(Form.CURVE);
    int gap = Math.max(1, points.size() / MARKERS_ON_A_CURVE);
    int first = gap * (2 * curves.indexOf(series) + 1) / (2 * curves.size());
    for (int i = first; i < points.size(); i += gap) {
      series.style().mark(g, frame.x(points.get(i).x()), frame.y(points.get(i).y().mean()));
    }
  }

  private void points(Series series) {
    for (Point point : series.known()) {
      errorBar(frame.x(point.x()), point.y(), series.style().color());
      series.style().mark(g, frame.x(point.x()), frame.y(point.y().mean()));
    }
  }

  private void moments(Series series) {
    for (Point point : series.points()) {
      double x = frame.x(point.x());
      g.line(
          series.style().color(),
          series.style().stroke(Form.MOMENT),
          x,
          frame.bottom(),
          x,
          frame.top());
    }
  }

  private void bars(Series series) {
    int all = of(Form.MEANS).stream().mapToInt(each -> each.known().size()).sum();
    for (Point point : series.known()) {
      double[] slot = slot(series, point.x());
      double inset = (slot[1] - slot[0]) * 0.06;
      double middle = frame.x((slot[0] + slot[1]) / 2);
      double mean = point.y().mean();
      box(slot[0] + inset, slot[1] - inset, 0, mean, series.style());
      errorBar(middle, point.y(), Color.BLACK);
      if (all * ROOM_FOR_A_VALUE <= frame.width()) {
        String text =
            String.format(Locale.ROOT, Math.abs(mean) >= 100 || mean == 0 ? "%.0f" : "%.3g", mean);
        type.centre(g, text, VALUE_SIZE, Color.BLACK, middle, baseline(point));
      }
    }
  }

  /** Just above the bar, or above a reference line that would strike its label out. */
  private double baseline(Point bar) {
    double top = frame.y(Math.max(0, bar.y().hasInterval() ? bar.y().high() : bar.y().mean()));
    double highest =
        of(Form.REFERENCE).stream()
            .flatMap(series -> series.known().stream())
            .filter(point -> point.x() == bar.x())
            .mapToDouble(point -> frame.y(point.y().mean()))
            .filter(line -> line > top - 16)
            .reduce(top, Math::min);
    return Math.max(highest - 4, frame.top() + VALUE_SIZE);
  }

  private void levels(Series series) {
    for (Point point : series.known()) {
      double[] slot = slot(series, point.x());
      double y = frame.y(point.y().mean());
      g.line(
          Color.BLACK,
          series.style().stroke(Form.REFERENCE),
          frame.x(slot[0]),
          y,
          frame.x(slot[1]),
          y);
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

  /** Markers at the same place stand side by side. */
  private void strip() {
    double top = frame.top() - STRIP_HEIGHT;
    g.fill(STRIP, new Rectangle2D.Double(frame.left(), top, frame.width(), STRIP_HEIGHT));
    Map<Double, List<Style>> places = new TreeMap<>();
    String word = "";
    for (Series series : chart.series()) {
      for (Point point : series.worded()) {
        places.computeIfAbsent(frame.x(point.x()), x -> new ArrayList<>()).add(series.style());
        word = point.label();
      }
    }
    type.draw(g, word + ":", VALUE_SIZE, Color.BLACK, frame.left() + 4, top + VALUE_SIZE);
    places.forEach(
        (x, styles) -> {
          double half = 5.0 * (styles.size() - 1);
          double first =
              Math.max(frame.left(), Math.min(x + half, frame.left() + frame.width()) - 2 * half);
          for (int i = 0; i < styles.size(); i++) {
            styles.get(i).mark(g, first + 10 * i, frame.top() - 8);
          }
        });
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

  /** An end that lies beyond the frame gets no cap. */
  private void errorBar(double x, Estimate y, Color color) {
    if (y.hasInterval() && !y.constant()) {
      g.line(color, Style.dashed(1), x, frame.y(y.low()), x, frame.y(y.high()));
      for (double end : new double[] {y.low(), y.high()}) {
        if (frame.up().clamp(end) == end) {
          g.line(color, Style.dashed(1), x - 3, frame.y(end), x + 3, frame.y(end));
        }
      }
    }
  }

  private void box(double left, double right, double bottom, double top, Style style) {
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(frame.x(left), frame.y(bottom), frame.x(right), frame.y(top));
    style.fill(g, box);
  }

  /** Leaves XChart nothing to draw but the series, from edge to edge. */
  private static void bare(XYStyler styler, Range across, Range up) {
    styler.setChartBackgroundColor(CLEAR);
    styler.setPlotBackgroundColor(CLEAR);
    styler.setChartPadding(0);
    styler.setChartTitleVisible(false);
    styler.setLegendVisible(false);
    styler.setLocale(Locale.ROOT);
    styler.setPlotContentSize(1);
    styler.setPlotMargin(0);
    styler.setPlotBorderVisible(false);
    styler.setPlotGridLinesVisible(false);
    styler.setPlotTicksMarksVisible(false);
    styler.setAxisTicksVisible(false);
    styler.setAxisTitlesVisible(false);
    styler.setXAxisLogarithmic(across.logarithmic());
    styler.setYAxisLogarithmic(up.logarithmic());
    styler.setXAxisMin(across.min());
    styler.setXAxisMax(across.max());
    styler.setYAxisMin(up.min());
    styler.setYAxisMax(up.max());
  }
}
