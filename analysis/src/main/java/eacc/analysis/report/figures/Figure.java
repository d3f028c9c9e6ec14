package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Chart;
import java.util.Locale;

/** A chart, and the words from which its files are named. */
public record Figure(String name, Chart chart) {
  private static final int LONGEST_NAME = 60;

  static Figure named(String words, Chart chart) {
    String name = words.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return new Figure(
        name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceAll("-$", ""), chart);
  }

  /** What a chart for a paper leaves out: its title, its kind, and what its marks stand for. */
  public String caption() {
    return chart.title() + " (" + chart.provenance().replace(" · ", "; ") + ").";
  }
}
