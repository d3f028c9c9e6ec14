package eacc.analysis.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart as shapes, text included, from which every format is written. Y runs downwards. */
record Drawing(String title, int width, int height, List<Mark> marks) {
  /** A shape that is stroked, or filled by the non-zero rule if it has no stroke. */
  record Mark(Path2D path, Color color, @Nullable BasicStroke stroke) {}
}
