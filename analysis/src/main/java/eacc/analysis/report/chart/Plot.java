package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Axis.Tick;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/** Lays a chart out. XChart draws the data; all text is set here, so that it can stay text. */
final class Plot {
  static final float TICK_SIZE = 13.5f;
  static final float LABEL_SIZE = 14.5f;
  static final Color FRAME = new Color(0x444444);

  private static final Color GRID = new Color(0xE6E6E6);
  private static final Color CLEAR = new Color(0, true);
  private static final int PADDING = 10;
  private static final int LINE = 16;
  private static final float VALUE_SIZE = 12;

  /** A bar's value is written on it if each bar has so much of the frame's width. */
  private static final int ROOM_FOR_A_VALUE = 38;

  private Plot() {}

  static Drawing draw(Chart chart, Typeface type, ChartSize size) {
    Recorder g = new Recorder();
    int top = Header.paint(g, type, chart, size) + PADDING;
    Range across = Range.horizontal(chart);
    Range up = Range.vertical(chart);
    Frame frame = paintVerticalAxis(g, type, size, top, across, up, up.labelled(chart.y()));
    List<Layers.BarTop> bars = paintData(g, type, chart, frame);
    if (bars.size() * ROOM_FOR_A_VALUE <= frame.width()) {
      for (Layers.BarTop bar : bars) {
        type.centre(
            g,
            brief(bar.value()),
            VALUE_SIZE,
            Color.BLACK,
            frame.x(bar.x()),
            labelBaseline(frame, chart, bar));
      }
    }
    new PointLabels(g, type, frame).paint(chart);
    return finish(g, type, chart, size, frame, across.labelled(chart.x()));
  }

  /** Paints the frame and the horizontal axis. */
  static Drawing finish(
      Recorder g, Typeface type, Picture picture, ChartSize size, Frame frame, Axis x) {
    g.setColor(FRAME);
    g.setStroke(Style.dashed(1));
    g.draw(new Rectangle2D.Double(frame.left(), frame.top(), frame.width(), frame.height()));
    TickLabels ticks = new TickLabels(type, x, frame.width());
    ticks.paint(g, frame, size.width());
    return new Drawing(
        picture.title() + " (" + picture.provenance() + ")",
        size,
        frame.bottom() + ticks.height() + (size.forPaper() ? 3 : PADDING),
        g.marks());
  }

  /** Returns the frame for which the axis leaves room. */
  static Frame paintVerticalAxis(
      Recorder g, Typeface type, ChartSize size, int top, Range across, Range up, Axis axis) {
    List<String> label = type.wrap(axis.label(), LABEL_SIZE, size.plotHeight() + PADDING, 2);
    Function<Tick, String> text = tick -> type.fit(tick.label(), TICK_SIZE, size.width() / 3.0);
    double widest =
        axis.ticks().stream()
            .map(text)
            .mapToDouble(each -> type.width(each, TICK_SIZE))
            .max()
            .orElse(0);
    int left = (int) widest + LINE * label.size() + 17;
    Frame frame =
        new Frame(left, top, size.width() - PADDING - left, size.plotHeight(), across, up);
    double free = Double.POSITIVE_INFINITY;
    for (Tick tick : axis.ticks()) {
      double y = frame.y(tick.value());
      g.setColor(GRID);
      g.setStroke(Style.dashed(0.7f));
      g.draw(new Line2D.Double(frame.left(), y, frame.left() + frame.width(), y));
      g.setColor(FRAME);
      g.setStroke(Style.dashed(1));
      g.draw(new Line2D.Double(frame.left() - 4, y, frame.left(), y));
      if (y <= free) {
        type.draw(
            g,
            text.apply(tick),
            TICK_SIZE,
            Color.BLACK,
            frame.left() - 7 - type.width(text.apply(tick), TICK_SIZE),
            y + 4.5);
        free = y - TICK_SIZE;
      }
    }
    AffineTransform upright = new AffineTransform(g.getTransform());
    g.rotate(-Math.PI / 2);
    for (int row = 0; row < label.size(); row++) {
      type.centre(
          g,
          label.get(row),
          LABEL_SIZE,
          Color.BLACK,
          -(frame.top() + frame.height() / 2.0),
          LINE * (row + 1) - 2);
    }
    g.setTransform(upright);
    return frame;
  }

  private static List<Layers.BarTop> paintData(
      Recorder g, Typeface type, Chart chart, Frame frame) {
    XYChart plot = new XYChart(frame.width(), frame.height());
    bare(plot.getStyler(), frame.across(), frame.up());
    // XChart measures even the labels that it hides, and its own font may be missing here.
    plot.getStyler().setAxisTickLabelsFont(type.font("", TICK_SIZE));
    List<Layers.BarTop> bars = new Layers(plot, chart, frame).add();
    if (!plot.getSeriesMap().isEmpty()) {
      g.translate(frame.left(), frame.top());
      plot.paint(g, frame.width(), frame.height());
      g.translate(-frame.left(), -frame.top());
    }
    return bars;
  }

  /** Just above the bar, or above a reference line that would strike the label out. */
  private static double labelBaseline(Frame frame, Chart chart, Layers.BarTop bar) {
    double top = frame.y(bar.y());
    double baseline = top;
    for (Series series : chart.series()) {
      for (Series.Point point : series.known()) {
        double line = frame.y(point.y().mean());
        if (series.form() == Series.Form.REFERENCE
            && Math.abs(point.x() - bar.x()) < 0.5
            && line > top - 16) {
          baseline = Math.min(baseline, line);
        }
      }
    }
    return Math.max(baseline - 4, frame.top() + VALUE_SIZE);
  }

  private static String brief(double value) {
    return String.format(
        Locale.ROOT, Math.abs(value) >= 100 || value == 0 ? "%.0f" : "%.3g", value);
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
