package eacc.analysis.report.chart;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import eacc.analysis.report.chart.Drawing.Mark;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps what is painted, so that a chart is laid out once for all formats. It does not clip. */
final class Recorder extends VectorGraphics2D {
  private final List<Mark> marks = new ArrayList<>();

  List<Mark> marks() {
    return marks;
  }

  @Override
  public void fill(Shape shape) {
    fill(shape, null);
  }

  void fill(Shape shape, Drawing.@Nullable Lettering text) {
    if (getColor().getAlpha() > 0) {
      marks.add(new Mark(new Path2D.Float(shape, getTransform()), getColor(), null, text));
    }
  }

  /** XChart draws a line one segment at a time, which would restart its dashes: join them. */
  @Override
  public void draw(Shape shape) {
    Path2D path = new Path2D.Float(shape, getTransform());
    BasicStroke stroke = (BasicStroke) getStroke();
    if (shape instanceof Line2D line && !marks.isEmpty()) {
      Mark last = marks.get(marks.size() - 1);
      Point2D end = last.path().getCurrentPoint();
      if (stroke.equals(last.stroke())
          && getColor().equals(last.color())
          && end != null
          && end.distance(getTransform().transform(line.getP1(), null)) < 1e-3) {
        Point2D next = path.getCurrentPoint();
        last.path().lineTo(next.getX(), next.getY());
        return;
      }
    }
    marks.add(new Mark(path, getColor(), stroke, null));
  }

  void line(Color color, BasicStroke stroke, double x1, double y1, double x2, double y2) {
    draw(color, stroke, new Line2D.Double(x1, y1, x2, y2));
  }

  void draw(Color color, BasicStroke stroke, Shape shape) {
    setColor(color);
    setStroke(stroke);
    draw(shape);
  }

  void fill(Color color, Shape shape) {
    setColor(color);
    fill(shape);
  }
}
