package eacc.analysis.report.chart;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One axis of a chart.
 *
 * @param label with the unit
 * @param column its name in the chart's CSV
 * @param ticks where a horizontal axis is labelled, in rising order; empty for round numbers
 */
public record Axis(String label, String column, Scale scale, List<Tick> ticks) {
  /** How values are laid out. */
  public enum Scale {
    FROM_ZERO,
    /** Around the data, for a quantity whose zero says little. */
    FITTED,
    /** Logarithmic if the values are positive and span decades, and else from zero. */
    WIDE,
    /** Logarithmic, so that half and twice lie equally far from 1. */
    RATIO,
    /** Names, at 0, 1, 2 and so on. */
    CATEGORIES
  }

  /** A labelled place. */
  public record Tick(double value, String label) {}

  public static Axis of(String label, String column, Scale scale) {
    return new Axis(label, column, scale, List.of());
  }

  public static Axis ofNames(String label, String column, List<String> names) {
    List<Tick> ticks =
        IntStream.range(0, names.size()).mapToObj(i -> new Tick(i, names.get(i))).toList();
    return new Axis(label, column, Scale.CATEGORIES, ticks);
  }
}
