package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Series.Point;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes each point's label beside it, where that covers no marker and no other label. */
final class PointLabels {
  private static final float SIZE = 11.5f;
  private static final double GAP = 7;

  private final Recorder g;
  private final Typeface type;
  private final Frame frame;
  private final List<Rectangle2D> taken = new ArrayList<>();

  PointLabels(Recorder g, Typeface type, Frame frame) {
    this.g = g;
    this.type = type;
    this.frame = frame;
  }

  void paint(Chart chart) {
    chart.series().forEach(series -> labelled(series).forEach(point -> taken.add(marker(point))));
    for (Series series : chart.series()) {
      heaps(series).forEach((marker, labels) -> paint(series, marker, joined(labels)));
    }
  }

  private static List<Point> labelled(Series series) {
    return series.known().stream().filter(point -> !point.label().isEmpty()).toList();
  }

  /** Points that lie on each other share a label. */
  private Map<Rectangle2D, List<String>> heaps(Series series) {
    Map<Rectangle2D, List<String>> heaps = new LinkedHashMap<>();
    for (Point point : labelled(series)) {
      Rectangle2D own = marker(point);
      Rectangle2D shared =
          heaps.keySet().stream()
              .filter(other -> other.contains(own.getCenterX(), own.getCenterY()))
              .findFirst()
              .orElse(own);
      heaps.computeIfAbsent(shared, marker -> new ArrayList<>()).add(point.label());
    }
    return heaps;
  }

  private static String joined(List<String> labels) {
    return labels.size() > 3
        ? labels.get(0) + " and " + (labels.size() - 1) + " more"
        : String.join("; ", labels);
  }

  private void paint(Series series, Rectangle2D marker, String label) {
    String text = type.fit(label, SIZE, frame.width() / 2.0);
    double width = type.width(text, SIZE);
    Rectangle2D inside =
        new Rectangle2D.Double(frame.left(), frame.top(), frame.width(), frame.height());
    for (double rise : new double[] {0, SIZE, -SIZE, 2 * SIZE, -2 * SIZE}) {
      for (double left : new double[] {GAP, -GAP - width}) {
        Rectangle2D box =
            new Rectangle2D.Double(
                marker.getCenterX() + left, marker.getCenterY() - rise - SIZE / 2, width, SIZE);
        if (inside.contains(box) && taken.stream().noneMatch(box::intersects)) {
          taken.add(box);
          type.draw(g, text, SIZE, series.style().color(), box.getX(), box.getMaxY() - 1.5);
          return;
        }
      }
    }
  }

  private Rectangle2D marker(Point point) {
    return new Rectangle2D.Double(frame.x(point.x()) - 4, frame.y(point.y().mean()) - 4, 8, 8);
  }
}
