package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The values that an axis spans. */
record Range(double min, double max, boolean logarithmic) {
  /** A sweep over more than this factor would crowd its small values on a linear axis. */
  private static final double WIDE_SWEEP = 20;

  private static final double WIDE_VALUES = 50;

  /** A logarithmic axis that spans less would have too few of 1, 2 and 5 to be read by. */
  private static final double FEW_DECADES = 8;

  private static final int MOST_STEPS = 7;

  static Range horizontal(Chart chart) {
    Axis axis = chart.x();
    if (axis.scale() == Axis.Scale.CATEGORIES) {
      return new Range(-0.6, axis.ticks().size() - 0.4, false);
    }
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    axis.ticks().forEach(tick -> xs.accept(tick.value()));
    chart.series().forEach(series -> series.points().forEach(point -> xs.accept(point.x())));
    if (axis.scale() == Axis.Scale.RATIO) {
      double pad = Math.max(1.02, Math.pow(xs.getMax() / xs.getMin(), 0.04));
      return new Range(xs.getMin() / pad, xs.getMax() * pad, true);
    }
    double span = xs.getMax() - xs.getMin();
    if (axis.scale() == Axis.Scale.WIDE
        && xs.getMin() > 0
        && xs.getMax() >= WIDE_SWEEP * xs.getMin()) {
      double pad = Math.pow(xs.getMax() / xs.getMin(), 0.04);
      return new Range(xs.getMin() / pad, xs.getMax() * pad, true);
    }
    if (!axis.ticks().isEmpty() && span > 0) {
      return new Range(xs.getMin() - 0.04 * span, xs.getMax() + 0.04 * span, false);
    }
    return new Range(0, xs.getMax() > 0 ? xs.getMax() * 1.02 : 1, false);
  }

  static Range vertical(Chart chart) {
    DoubleSummaryStatistics means = new DoubleSummaryStatistics();
    DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
    Map<Double, Double> stacks = new HashMap<>();
    for (Series series : chart.series()) {
      for (Point point : series.known()) {
        if (series.form() == Form.STACKED) {
          stacks.merge(point.x(), point.y().mean(), Double::sum);
        } else if (series.form() != Form.MOMENT) {
          means.accept(point.y().mean());
          bounds.accept(point.y().hasInterval() ? point.y().low() : point.y().mean());
          bounds.accept(point.y().hasInterval() ? point.y().high() : point.y().mean());
        }
      }
    }
    stacks.values().forEach(means::accept);
    stacks.values().forEach(bounds::accept);
    boolean bars = chart.x().scale() == Axis.Scale.CATEGORIES;
    Axis.Scale scale = chart.y().scale();
    if (scale == Axis.Scale.WIDE
        && !bars
        && means.getMin() > 0
        && means.getMax() >= WIDE_VALUES * means.getMin()) {
      return new Range(
          means.getMin() / 1.5, Math.min(bounds.getMax(), 3 * means.getMax()) * 1.5, true);
    }
    if (scale == Axis.Scale.FITTED || means.getMin() < 0) {
      double low = bars ? Math.min(0, bounds.getMin()) : bounds.getMin();
      double high = bars ? Math.max(0, bounds.getMax()) : bounds.getMax();
      // A change of a thousandth must not fill the frame.
      double pad = Math.max(0.1 * (high - low), 0.02 * Math.max(1, Math.abs(high)));
      return new Range(low - pad, high + pad, false);
    }
    // One wild interval must not flatten every curve: it is cut off at the frame.
    double top = Math.min(bounds.getMax(), 2 * means.getMax());
    return new Range(0, top > 1e-6 ? top * (bars && stacks.isEmpty() ? 1.13 : 1.06) : 1, false);
  }

  /** Gives an axis round numbers as its ticks, unless it has ticks of its own. */
  Axis labelled(Axis axis) {
    if (!axis.ticks().isEmpty()) {
      return axis;
    }
    List<Axis.Tick> ticks =
        (logarithmic && max > FEW_DECADES * min ? decades() : steps())
            .filter(value -> clamp(value.doubleValue()) == value.doubleValue())
            .map(value -> new Axis.Tick(value.doubleValue(), value.toPlainString()))
            .toList();
    return new Axis(axis.label(), axis.column(), axis.scale(), ticks);
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double fraction(double value) {
    return logarithmic
        ? Math.log(clamp(value) / min) / Math.log(max / min)
        : (clamp(value) - min) / (max - min);
  }

  private Stream<BigDecimal> decades() {
    int first = (int) Math.floor(Math.log10(min));
    int last = (int) Math.ceil(Math.log10(max));
    int stride = 1 + (last - first) / (2 * MOST_STEPS);
    return IntStream.iterate(first, power -> power <= last, power -> power + stride)
        .boxed()
        .flatMap(
            power ->
                (max / min > 500 ? Stream.of(1) : Stream.of(1, 2, 5))
                    .map(digit -> BigDecimal.valueOf(digit, -power)));
  }

  private Stream<BigDecimal> steps() {
    double least = (max - min) / MOST_STEPS;
    int power = (int) Math.floor(Math.log10(least));
    BigDecimal step =
        Stream.of(1, 2, 5, 10)
            .map(digit -> BigDecimal.valueOf(digit, -power).stripTrailingZeros())
            .filter(candidate -> candidate.doubleValue() >= least * 0.999)
            .findFirst()
            .orElseThrow();
    long first = (long) Math.floor(min / step.doubleValue());
    return LongStream.rangeClosed(first, first + MOST_STEPS + 1)
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)));
  }

  double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
