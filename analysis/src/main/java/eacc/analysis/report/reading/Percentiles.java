package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Histogram;

/** Percentiles of a receiver's delays, in milliseconds. */
public record Percentiles(Censored p50, Censored p99, Censored orderedP50, Censored orderedP99) {
  static final Percentiles UNKNOWN = of(new Histogram(), new Histogram());

  static Percentiles of(Histogram micros, Histogram orderedMicros) {
    return new Percentiles(
        micros.censoredPercentile(50).dividedBy(1e3),
        micros.censoredPercentile(99).dividedBy(1e3),
        orderedMicros.censoredPercentile(50).dividedBy(1e3),
        orderedMicros.censoredPercentile(99).dividedBy(1e3));
  }
}
