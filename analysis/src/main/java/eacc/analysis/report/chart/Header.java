package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Series.Form;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A chart's title, provenance and legend. They wrap above the plot, so they cover no data. */
final class Header {
  private static final Color QUIET = new Color(0x555555);
  private static final int MARGIN = 10;
  private static final int SAMPLE = 28;
  private static final float LEGEND = 13.5f;

  private Header() {}

  /** Paints from the top, and returns the height used. */
  static int paint(Recorder g, Typeface type, Chart chart, ChartSize size) {
    int width = size.width();
    int room = width - 2 * MARGIN;
    int y = paintTitle(g, type, chart, size) - (size.forPaper() ? 5 : 0);
    Set<String> named = new HashSet<>();
    chart.x().ticks().forEach(tick -> named.add(tick.label()));
    boolean bars = chart.x().scale() == Axis.Scale.CATEGORIES;
    if (!bars) {
      named.clear();
    }
    double x = width;
    for (Series series : entries(chart)) {
      if (!named.add(series.name())) {
        continue;
      }
      boolean block = bars && series.form() != Form.REFERENCE;
      int sample = block ? 20 : series.form() == Form.MOMENT ? 4 : SAMPLE;
      List<String> name = type.wrap(series.name(), LEGEND, room - sample - 5, 3);
      double length = name.size() > 1 ? room : sample + 5 + type.width(name.get(0), LEGEND);
      if (x + length > width - MARGIN) {
        x = MARGIN;
        y += 18;
      }
      if (block) {
        series.style().fill(g, new Rectangle2D.Double(x, y - 11, sample, 13));
      } else {
        paintSample(g, series, x, y - 4.5);
      }
      for (int line = 0; line < name.size(); line++) {
        type.draw(g, name.get(line), LEGEND, Color.BLACK, x + sample + 5, y + 16 * line);
      }
      y += 16 * (name.size() - 1);
      x += length + 14;
    }
    return Math.max(0, y + 4);
  }

  /** Returns the height used. A paper's caption says what these lines say, so it gets none. */
  static int paintTitle(Recorder g, Typeface type, Picture chart, ChartSize size) {
    if (size.forPaper()) {
      return 0;
    }
    int room = size.width() - 2 * MARGIN;
    int y = 2;
    for (String line : type.wrap(chart.title(), 15, room, 3)) {
      y += 19;
      type.draw(g, line, 15, Color.BLACK, MARGIN, y);
    }
    for (String line : type.wrap(chart.provenance(), 12, room, 6)) {
      y += 16;
      type.draw(g, line, 12, QUIET, MARGIN, y);
    }
    return y + 3;
  }

  /** A shared entry is black, so there is none where a black line would seem to be meant by it. */
  private static List<Series> entries(Chart chart) {
    boolean black =
        chart.series().stream()
            .anyMatch(s -> s.form() == Form.REFERENCE && s.style() == Style.OPTIMUM);
    return black ? chart.series() : chart.series().stream().map(Header::entry).toList();
  }

  /** Lines such as "optimum, 2 helpers" share one entry: each has the colour of its series. */
  private static Series entry(Series series) {
    int comma = series.name().indexOf(", ");
    return series.form() == Form.REFERENCE && comma > 0
        ? new Series(
            series.name().substring(0, comma), Style.OPTIMUM, Form.REFERENCE, series.points())
        : series;
  }

  private static void paintSample(Recorder g, Series series, double x, double y) {
    if (series.form() == Form.POINTS) {
      series.style().mark(g, x + SAMPLE - 6, y);
      return;
    }
    g.draw(
        series.style().color(),
        series.style().stroke(series.form()),
        series.form() == Form.MOMENT
            ? new Line2D.Double(x + 2, y - 7, x + 2, y + 7)
            : new Line2D.Double(x, y, x + SAMPLE, y));
    if (series.form() == Form.CURVE || series.form() == Form.MEANS) {
      series.style().mark(g, x + SAMPLE / 2.0, y);
    }
  }
}
