package eacc.analysis.report.chart;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** Lines across a bar, which tell it from its neighbours when it is printed in grey. */
enum Hatch {
  NONE(),
  RISING(-1),
  FALLING(1),
  LEVEL(0),
  CROSSED(-1, 1),
  UPRIGHT(Double.POSITIVE_INFINITY),
  SQUARED(0, Double.POSITIVE_INFINITY),
  STEEP(-2.5);

  private static final double GAP = 5;

  @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
  private final double[] slopes;

  Hatch(double... slopes) {
    this.slopes = slopes;
  }

  /** The lines, cut to a box. */
  Path2D within(Rectangle2D box) {
    Path2D lines = new Path2D.Double();
    double reach = Math.hypot(box.getWidth(), box.getHeight()) / 2;
    for (double slope : slopes) {
      double dx = Math.cos(Math.atan(slope));
      double dy = Math.sin(Math.atan(slope));
      for (int i = (int) -(reach / GAP); i * GAP <= reach; i++) {
        // The line through (x, y) along (dx, dy), measured from the box's centre.
        double x = -dy * i * GAP;
        double y = dx * i * GAP;
        double from = Math.max(edge(x, dx, box.getWidth(), -1), edge(y, dy, box.getHeight(), -1));
        double to = Math.min(edge(x, dx, box.getWidth(), 1), edge(y, dy, box.getHeight(), 1));
        if (from < to) {
          lines.moveTo(box.getCenterX() + x + from * dx, box.getCenterY() + y + from * dy);
          lines.lineTo(box.getCenterX() + x + to * dx, box.getCenterY() + y + to * dy);
        }
      }
    }
    return lines;
  }

  /** How far along a line it enters (side -1) or leaves (side 1) a strip of this width. */
  private static double edge(double start, double step, double width, int side) {
    return (side * Math.copySign(width / 2, step) - start) / step;
  }
}
