package eacc.analysis.report.chart;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** A marker's shape. The shapes have about the same area. */
enum Symbol {
  CIRCLE(0, 1, 0),
  SQUARE(4, 1.3, 45),
  TRIANGLE(3, 1.35, 0),
  DIAMOND(4, 1.3, 0),
  WEDGE(3, 1.35, 180),
  STAR(10, 1.5, 0),
  LEFT(3, 1.35, 270),
  RIGHT(3, 1.35, 90),
  PENTAGON(5, 1.15, 0),
  HEXAGON(6, 1.1, 0);

  private static final double RADIUS = 3.8;

  private final int corners;
  private final double size;
  private final int degrees;

  Symbol(int corners, double size, int degrees) {
    this.corners = corners;
    this.size = size;
    this.degrees = degrees;
  }

  Shape at(double x, double y) {
    if (this == CIRCLE) {
      return new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS);
    }
    Path2D path = new Path2D.Double();
    for (int i = 0; i < corners; i++) {
      double angle = Math.toRadians(degrees + 360.0 * i / corners);
      double radius = RADIUS * size * (this == STAR && i % 2 == 1 ? 0.5 : 1);
      if (i == 0) {
        path.moveTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
      } else {
        path.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
      }
    }
    path.closePath();
    return path;
  }
}
