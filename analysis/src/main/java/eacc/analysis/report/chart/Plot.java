package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Axis.Tick;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;

/** Lays a chart out. XChart draws the data; all text is set here, so that it can stay text. */
final class Plot {
  static final float TICK_SIZE = 13.5f;
  static final float LABEL_SIZE = 14.5f;
  static final Color FRAME = new Color(0x444444);

  private static final Color GRID = new Color(0xE6E6E6);

  private static final int PADDING = 10;
  private static final int LINE = 16;

  private Plot() {}

  static Drawing draw(Chart chart, Typeface type, ChartSize size) {
    Recorder g = new Recorder();
    int top = Header.paint(g, type, chart, size) + PADDING + Layers.roomAbove(chart);
    Range across = Range.horizontal(chart);
    Range up = Range.vertical(chart);
    Frame frame = paintVerticalAxis(g, type, size, top, across, up, up.labelled(chart.y()));
    new Layers(g, type, chart, frame).paint();
    new PointLabels(g, type, frame).paint(chart);
    return finish(g, type, chart, size, frame, across.labelled(chart.x()));
  }

  /** Paints the frame and the horizontal axis. */
  static Drawing finish(
      Recorder g, Typeface type, Picture picture, ChartSize size, Frame frame, Axis x) {
    g.draw(
        FRAME,
        Style.dashed(1),
        new Rectangle2D.Double(frame.left(), frame.top(), frame.width(), frame.height()));
    TickLabels ticks = new TickLabels(type, x, frame.width());
    ticks.paint(g, frame, size.width());
    return new Drawing(
        picture,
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
      g.line(GRID, Style.dashed(0.7f), frame.left(), y, frame.left() + frame.width(), y);
      g.line(FRAME, Style.dashed(1), frame.left() - 4, y, frame.left(), y);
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
}
