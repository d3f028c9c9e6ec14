package eacc.analysis.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart as shapes and text, from which every format is written. Y runs downwards. */
record Drawing(Picture picture, ChartSize size, int height, List<Mark> marks) {
  /**
   * A shape that is stroked, or filled by the non-zero rule if it has no stroke.
   *
   * @param text what the shape is the outline of, if a format can set that in the charts' font
   */
  record Mark(Path2D path, Color color, @Nullable BasicStroke stroke, @Nullable Lettering text) {}

  /** A line of text, whose baseline starts at the origin of {@code place}. */
  record Lettering(String text, float size, AffineTransform place) {}

  String title() {
    return picture.title() + " (" + picture.provenance() + ")";
  }

  int width() {
    return size.width();
  }
}
