package eacc.analysis.report.chart;

import eacc.analysis.report.statistics.Estimate;
import java.util.List;

/**
 * A grid of ratios. Both axes have their ticks at 0, 1, 2 and so on.
 *
 * @param value labels the scale of colours, and names its column
 * @param reach the scale runs from 1 over this to this, so maps that share it can be compared
 */
public record HeatMap(
    String title, String provenance, Axis x, Axis y, Axis value, double reach, List<Cell> cells)
    implements Picture {
  /**
   * The ratio at one pair of ticks.
   *
   * @param clear whether it clearly differs from 1. If not, its number stands in brackets
   */
  public record Cell(int column, int row, Estimate ratio, boolean clear) {}

  @Override
  public String description() {
    return value.label() + " against " + x.label() + " and " + y.label();
  }
}
