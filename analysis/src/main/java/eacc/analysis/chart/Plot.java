package eacc.analysis.chart;

import eacc.analysis.chart.Layers.BarTop;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;

/** Lays a chart out with XChart. Its text stays legible when it is shrunk to a paper's column. */
final class Plot {
  static final int WIDTH = 520;
  static final float TICK_SIZE = 13.5f;
  static final float LABEL_SIZE = 14.5f;
  static final Color FRAME = new Color(0x444444);

  private static final int HEIGHT = 290;
  private static final int PADDING = 10;
  private static final int MOST_LABELLED_BARS = 12;

  private Plot() {}

  static Drawing draw(Chart chart, Typeface type) {
    Recorder g = new Recorder();
    int top = Header.paint(g, type, chart, WIDTH);
    Range across = Range.horizontal(chart);
    Range up = Range.vertical(chart);
    Axis x = across.labelled(chart.x());
    boolean chosenTicks = !x.ticks().isEmpty();
    int height = chosenTicks ? HEIGHT - 38 : HEIGHT;

    XYChart plot = new XYChart(WIDTH, height);
    plot.setXAxisTitle(type.fit(chart.x().label(), LABEL_SIZE, WIDTH - 100));
    plot.setYAxisTitle(type.fit(chart.y().label(), LABEL_SIZE, HEIGHT - 45));
    style(plot.getStyler(), type, across, up, chosenTicks);
    List<BarTop> bars = new Layers(plot, chart, across, up).add();
    g.translate(0, top);
    int background = g.marks().size();
    plot.paint(g, WIDTH, height);
    g.marks().remove(background);

    if (bars.size() <= MOST_LABELLED_BARS) {
      for (BarTop bar : bars) {
        type.centre(
            g,
            brief(bar.value()),
            12,
            Color.BLACK,
            plot.getScreenXFromChart(bar.x()),
            labelBaseline(plot, chart, bar));
      }
    }
    if (chosenTicks) {
      double left = plot.getScreenXFromChart(across.min());
      TickLabels ticks = new TickLabels(type, x, WIDTH - PADDING - left);
      double bottom = plot.getScreenYFromChart(up.min());
      ticks.paint(g, plot::getScreenXFromChart, across, bottom);
      height = (int) bottom + ticks.height() + PADDING;
    }
    return new Drawing(
        chart.title() + " (" + chart.provenance() + ")", WIDTH, top + height, g.marks());
  }

  /** Just above the bar, or above a reference line that would strike the label out. */
  private static double labelBaseline(XYChart plot, Chart chart, BarTop bar) {
    double top = plot.getScreenYFromChart(bar.y());
    double baseline = top;
    for (Series series : chart.series()) {
      for (Series.Point point : series.known()) {
        double line = plot.getScreenYFromChart(point.y().mean());
        if (series.form() == Series.Form.REFERENCE
            && Math.abs(point.x() - bar.x()) < 0.5
            && line > top - 16) {
          baseline = Math.min(baseline, line);
        }
      }
    }
    return Math.max(baseline - 4, PADDING + 12);
  }

  private static String brief(double value) {
    return String.format(
        Locale.ROOT, Math.abs(value) >= 100 || value == 0 ? "%.0f" : "%.3g", value);
  }

  private static void style(
      XYStyler styler, Typeface type, Range across, Range up, boolean chosenTicks) {
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartPadding(PADDING);
    styler.setChartTitleVisible(false);
    styler.setLegendVisible(false);
    styler.setLocale(Locale.ROOT);
    styler.setDecimalPattern("0.##########");
    styler.setPlotContentSize(1);
    styler.setPlotMargin(0);
    styler.setPlotBorderColor(FRAME);
    styler.setPlotGridLinesColor(new Color(0xE6E6E6));
    styler.setPlotGridLinesStroke(Style.dashed(0.7f));
    styler.setPlotGridVerticalLinesVisible(false);
    styler.setPlotTicksMarksVisible(false);
    styler.setAxisTicksLineVisible(false);
    styler.setAxisTickMarksColor(FRAME);
    styler.setAxisTickMarkLength(4);
    styler.setAxisTickPadding(5);
    styler.setAxisTitlePadding(9);
    styler.setAxisTickLabelsFont(type.font("", TICK_SIZE));
    styler.setAxisTitleFont(type.font("", LABEL_SIZE));
    styler.setYAxisLabelAlignment(TextAlignment.Right);
    styler.setYAxisTickMarkSpacingHint(42);
    styler.setXAxisTicksVisible(!chosenTicks);
    styler.setXAxisTitleVisible(!chosenTicks);
    styler.setXAxisLogarithmic(across.logarithmic());
    styler.setYAxisLogarithmic(up.logarithmic());
    styler.setXAxisLogarithmicDecadeOnly(true);
    styler.setYAxisLogarithmicDecadeOnly(true);
    // XChart leaves out a label that is exactly on the frame, which zero would be.
    styler.setXAxisMin(
        across.logarithmic() ? across.min() : across.min() - (across.max() - across.min()) / 1000);
    styler.setYAxisMin(up.logarithmic() ? up.min() : up.min() - (up.max() - up.min()) / 1000);
    styler.setXAxisMax(across.max());
    styler.setYAxisMax(up.max());
  }
}
