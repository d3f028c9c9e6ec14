package eacc.analysis.report.chart;

/**
 * The size of a chart, in the units that it is drawn in.
 *
 * @param plotHeight of the frame that holds the data
 * @param points how many points one unit is
 */
public record ChartSize(int width, int plotHeight, float points, boolean forPaper) {
  /** With its title and provenance drawn in, and text as outlines so that it needs no fonts. */
  public static final ChartSize SCREEN = new ChartSize(520, 228, 0.75f, false);

  /**
   * One IEEE column: 252 of TeX's points, which are 72.27 to the inch. Type has 8.1 pt or more, and
   * can be edited. The title and provenance are left for a caption.
   */
  public static final ChartSize PAPER = new ChartSize(372, 165, 251f / 372, true);
}
