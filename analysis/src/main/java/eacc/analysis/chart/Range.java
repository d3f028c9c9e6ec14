package eacc.analysis.chart;

import eacc.analysis.chart.Series.Form;
import eacc.analysis.chart.Series.Point;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values that an axis spans. */
record Range(double min, double max, boolean logarithmic) {
  /** A sweep over more than this factor would crowd its small values on a linear axis. */
  private static final double WIDE_SWEEP = 20;

  private static final double WIDE_VALUES = 50;

  static Range horizontal(Chart chart) {
    Axis axis = chart.x();
    if (axis.scale() == Axis.Scale.CATEGORIES) {
      return new Range(-0.6, axis.ticks().size() - 0.4, false);
    }
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    axis.ticks().forEach(tick -> xs.accept(tick.value()));
    chart.series().forEach(series -> series.points().forEach(point -> xs.accept(point.x())));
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
      double pad = Math.max(0.1 * (high - low), 1e-5 * Math.max(10, Math.abs(high)));
      return new Range(low - pad, high + pad, false);
    }
    // One wild interval must not flatten every curve: it is cut off at the frame.
    double top = Math.min(bounds.getMax(), 2 * means.getMax());
    return new Range(0, top > 1e-6 ? top * (bars && stacks.isEmpty() ? 1.13 : 1.06) : 1, false);
  }

  /** Gives a logarithmic axis ticks, since XChart would label nothing between powers of ten. */
  Axis labelled(Axis axis) {
    if (!logarithmic || !axis.ticks().isEmpty()) {
      return axis;
    }
    List<Axis.Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); Math.pow(10, power) <= max; power++) {
      for (int digit : max / min > 2000 ? List.of(1) : List.of(1, 2, 5)) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        if (clamp(value.doubleValue()) == value.doubleValue()) {
          ticks.add(new Axis.Tick(value.doubleValue(), value.toPlainString()));
        }
      }
    }
    return new Axis(axis.label(), axis.column(), axis.scale(), ticks);
  }

  double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
