package eacc.analysis.chart;

import eacc.analysis.chart.Axis.Tick;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.List;

/** Labels a horizontal axis. */
final class TickLabels {
  private static final int LINE = 15;
  private static final int MOST_LINES = 3;

  private final Typeface type;
  private final Axis axis;
  private final float size;
  private final List<List<String>> labels;

  /** Fits the labels to a plot of at least this width. */
  TickLabels(Typeface type, Axis axis, double width) {
    this.type = type;
    this.axis = axis;
    boolean names = axis.scale() == Axis.Scale.CATEGORIES;
    size = names && axis.ticks().size() > 4 ? 12 : Plot.TICK_SIZE;
    double room = names ? Math.max(44, width / (axis.ticks().size() + 0.2) - 3) : width;
    labels =
        axis.ticks().stream().map(tick -> type.wrap(tick.label(), size, room, MOST_LINES)).toList();
  }

  int height() {
    return 26 + LINE * labels.stream().mapToInt(List::size).max().orElse(1);
  }

  /** Paints below the frame, leaving out each label that would touch the one before. */
  void paint(Recorder g, Frame frame, int pageWidth) {
    double top = frame.bottom();
    double free = 0;
    for (int i = 0; i < labels.size(); i++) {
      Tick tick = axis.ticks().get(i);
      List<String> lines = labels.get(i);
      double x = frame.x(tick.value());
      double half = lines.stream().mapToDouble(line -> type.width(line, size)).max().orElse(0) / 2;
      double middle = Math.min(x, pageWidth - 2 - half);
      g.setColor(Plot.FRAME);
      g.setStroke(Style.dashed(1));
      g.draw(new Line2D.Double(x, top, x, top + 4));
      if (middle - half >= free) {
        for (int row = 0; row < lines.size(); row++) {
          type.centre(g, lines.get(row), size, Color.BLACK, middle, top + 4 + LINE * (row + 1));
        }
        free = middle + half + (axis.scale() == Axis.Scale.CATEGORIES ? 2 : 8);
      }
    }
    String label = type.fit(axis.label(), Plot.LABEL_SIZE, frame.width());
    type.centre(
        g,
        label,
        Plot.LABEL_SIZE,
        Color.BLACK,
        frame.left() + frame.width() / 2.0,
        top + height() - 2);
  }
}
