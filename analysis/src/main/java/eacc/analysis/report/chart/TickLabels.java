package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Axis.Tick;
import java.awt.Color;
import java.util.List;

/** Labels a horizontal axis. */
final class TickLabels {
  private static final int LINE = 15;
  private static final int MOST_LINES = 3;

  private final Typeface type;
  private final Axis axis;
  private final float size;
  private final List<List<String>> labels;

  /** 2 where names would be cut side by side, and fit whole if every other one stands lower. */
  private final int tiers;

  /** Fits the labels to a plot of at least this width. */
  TickLabels(Typeface type, Axis axis, double width) {
    this.type = type;
    this.axis = axis;
    boolean names = axis.scale() == Axis.Scale.CATEGORIES;
    size = names && axis.ticks().size() > 4 ? 12 : Plot.TICK_SIZE;
    double room = names ? Math.max(44, width / (axis.ticks().size() + 0.2) - 3) : width;
    List<List<String>> abreast = wrapped(room, MOST_LINES);
    List<List<String>> staggered = wrapped(2 * width / (axis.ticks().size() + 0.2) - 3, 1);
    tiers = names && anyCut(abreast) && !anyCut(staggered) ? 2 : 1;
    labels = tiers == 2 ? staggered : abreast;
  }

  private List<List<String>> wrapped(double room, int mostLines) {
    return axis.ticks().stream()
        .map(tick -> type.wrap(tick.label(), size, room, mostLines))
        .toList();
  }

  private static boolean anyCut(List<List<String>> labels) {
    return labels.stream().flatMap(List::stream).anyMatch(line -> line.contains("…"));
  }

  int height() {
    return 26 + LINE * tiers * labels.stream().mapToInt(List::size).max().orElse(1);
  }

  /** Paints below the frame, leaving out each label that would touch the one before. */
  void paint(Recorder g, Frame frame, int pageWidth) {
    double top = frame.bottom();
    double[] free = new double[tiers];
    for (int i = 0; i < labels.size(); i++) {
      Tick tick = axis.ticks().get(i);
      List<String> lines = labels.get(i);
      double x = frame.x(tick.value());
      double half = lines.stream().mapToDouble(line -> type.width(line, size)).max().orElse(0) / 2;
      double middle = Math.max(half, Math.min(x, pageWidth - 2 - half));
      int tier = i % tiers;
      g.line(Plot.FRAME, Style.dashed(1), x, top, x, top + 4 + LINE * tier);
      if (middle - half >= free[tier]) {
        for (int row = 0; row < lines.size(); row++) {
          type.centre(
              g, lines.get(row), size, Color.BLACK, middle, top + 4 + LINE * (tier + row + 1));
        }
        free[tier] = middle + half + (axis.scale() == Axis.Scale.CATEGORIES ? 2 : 8);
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
