package eacc.analysis.report.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Locale;

/**
 * Lays a heat map out. A ratio of 1 is white, and colours darken with the distance from it. Ratios
 * below 1 are hatched too, which tells them from those above in grey.
 */
final class HeatPlot {
  private static final Color ABOVE = new Color(0x08519C);
  private static final Color BELOW = new Color(0xA63603);
  private static final float VALUE_SIZE = 12;
  private static final int SCALE_STEPS = 24;
  private static final int SCALE_HEIGHT = 11;

  /** Within 1 % is a tie, which is not hatched. */
  private static final double LEVEL = 0.99;

  private final HeatMap map;
  private final Typeface type;
  private final Recorder g = new Recorder();

  private HeatPlot(HeatMap map, Typeface type) {
    this.map = map;
    this.type = type;
  }

  static Drawing draw(HeatMap map, Typeface type, ChartSize size) {
    return new HeatPlot(map, type).draw(size);
  }

  private Drawing draw(ChartSize size) {
    int top = Header.paintTitle(g, type, map, size) + (size.forPaper() ? 18 : 24);
    Frame frame =
        Plot.paintVerticalAxis(
            g, type, size, top + SCALE_HEIGHT + 28, cells(map.x()), cells(map.y()), map.y());
    paintScale(frame, top);
    double width = (double) frame.width() / map.x().ticks().size();
    double height = (double) frame.height() / map.y().ticks().size();
    boolean roomForNumbers =
        height > VALUE_SIZE
            && map.cells().stream().allMatch(c -> type.width(number(c), VALUE_SIZE) + 2 < width);
    for (HeatMap.Cell cell : map.cells()) {
      Rectangle2D box =
          new Rectangle2D.Double(
              frame.x(cell.column() - 0.5), frame.y(cell.row() + 0.5), width, height);
      paint(box, cell.ratio().known() ? cell.ratio().mean() : 1);
      g.draw(Color.WHITE, Style.dashed(0.8f), box);
      if (roomForNumbers || !cell.ratio().known()) {
        paintNumber(box, cell);
      }
    }
    return Plot.finish(g, type, map, size, frame, map.x());
  }

  private static Range cells(Axis axis) {
    return new Range(-0.5, axis.ticks().size() - 0.5, false);
  }

  private void paintScale(Frame frame, int top) {
    type.centre(
        g,
        type.fit(map.value().label(), Plot.TICK_SIZE, frame.width()),
        Plot.TICK_SIZE,
        Color.BLACK,
        frame.left() + frame.width() / 2.0,
        top - 5);
    double width = frame.width() - 40;
    double left = frame.left() + 20;
    double step = width / SCALE_STEPS;
    for (int i = 0; i < SCALE_STEPS; i++) {
      g.fill(
          color(Math.pow(map.reach(), (2.0 * i + 1) / SCALE_STEPS - 1)),
          new Rectangle2D.Double(left + i * step, top, width - i * step, SCALE_HEIGHT));
    }
    hatch(new Rectangle2D.Double(left, top, width / 2, SCALE_HEIGHT), Color.BLACK);
    g.draw(Plot.FRAME, Style.dashed(0.8f), new Rectangle2D.Double(left, top, width, SCALE_HEIGHT));
    for (int i = 0; i <= 4; i++) {
      double x = left + i * width / 4;
      g.line(Plot.FRAME, Style.dashed(0.8f), x, top + SCALE_HEIGHT, x, top + SCALE_HEIGHT + 3);
      String label = digits(Math.pow(map.reach(), i / 2.0 - 1));
      type.centre(g, label, VALUE_SIZE, Color.BLACK, x, top + SCALE_HEIGHT + 15);
    }
  }

  private void paint(Rectangle2D box, double ratio) {
    g.fill(color(ratio), box);
    if (ratio < LEVEL) {
      hatch(box, ink(ratio));
    }
  }

  private void hatch(Rectangle2D box, Color color) {
    g.draw(color, Style.dashed(0.45f), Hatch.RISING.within(box));
  }

  private void paintNumber(Rectangle2D box, HeatMap.Cell cell) {
    double ratio = cell.ratio().known() ? cell.ratio().mean() : 1;
    String text = number(cell);
    if (ratio < LEVEL) {
      double width = type.width(text, VALUE_SIZE) + 2;
      g.fill(
          color(ratio),
          new Rectangle2D.Double(
              box.getCenterX() - width / 2, box.getCenterY() - VALUE_SIZE / 2, width, VALUE_SIZE));
    }
    type.centre(g, text, VALUE_SIZE, ink(ratio), box.getCenterX(), box.getCenterY() + 4.2);
  }

  private static String number(HeatMap.Cell cell) {
    if (!cell.ratio().known()) {
      return "-";
    }
    String digits = digits(cell.ratio().mean());
    return cell.clear() ? digits : "(" + digits + ")";
  }

  private static String digits(double ratio) {
    if (ratio > 0 && ratio < 0.01) {
      return String.format(Locale.ROOT, "%.1g", ratio);
    }
    return String.format(Locale.ROOT, ratio < 10 ? "%.2f" : "%.0f", ratio);
  }

  /** From 0 at a ratio of 1, to 1 at either end of the scale. */
  private double depth(double ratio) {
    return Math.min(1, Math.abs(Math.log(ratio)) / Math.log(map.reach()));
  }

  private Color color(double ratio) {
    float[] rgb = (ratio < 1 ? BELOW : ABOVE).getRGBColorComponents(null);
    float depth = (float) depth(ratio);
    return new Color(1 - depth * (1 - rgb[0]), 1 - depth * (1 - rgb[1]), 1 - depth * (1 - rgb[2]));
  }

  /** Whichever of black and white has the greater contrast with the ratio's colour. */
  private Color ink(double ratio) {
    return depth(ratio) > 0.73 ? Color.WHITE : Color.BLACK;
  }
}
