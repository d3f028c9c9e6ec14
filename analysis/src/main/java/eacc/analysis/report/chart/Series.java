package eacc.analysis.report.chart;

import eacc.analysis.report.statistics.Estimate;
import java.util.List;

/** One line or set of bars. Points are in rising order of x; an unknown value leaves a gap. */
public record Series(String name, Style style, Form form, List<Point> points) {
  /** How a series is drawn. */
  public enum Form {
    /** A line with a few markers, in a band for its interval. */
    CURVE,
    /** Joined markers with error bars; on an axis of categories, bars side by side. */
    MEANS,
    /** Markers with error bars and labels, in any order and not joined. */
    POINTS,
    /** Bars on top of those of the earlier series. */
    STACKED,
    /** The optimum, as a dashed line; on an axis of categories, a dash above each bar. */
    REFERENCE,
    /** An upright line at each point's x. */
    MOMENT
  }

  /** A value with its interval. Its label stands beside it, or among means in place of it. */
  public record Point(double x, Estimate y, String label) {
    public Point(double x, Estimate y) {
      this(x, y, "");
    }

    public static Point at(double x, double y) {
      return new Point(x, Estimate.exactly(y));
    }
  }

  List<Point> known() {
    return points.stream().filter(point -> point.y().known()).toList();
  }

  /** The points that have a word in place of a value. */
  List<Point> worded() {
    return points.stream().filter(p -> form == Form.MEANS && !p.label().isEmpty()).toList();
  }
}
