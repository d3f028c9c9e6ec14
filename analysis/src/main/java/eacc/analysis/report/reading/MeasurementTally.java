package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.Objects;

/** Adds up the samples of one of a policy's own measurements, on one device in one trial. */
final class MeasurementTally {
  private static final class Sum {
    double total;
    long count;

    void add(double mean, long values) {
      total += values * mean;
      count += values;
    }
  }

  private final double warmup;
  final Trace overTime = Trace.bounded();
  private final Sum whole = new Sum();
  private final Sum afterWarmup = new Sum();
  private long notFinite;
  private boolean counted;

  MeasurementTally(double warmup) {
    this.warmup = warmup;
  }

  void add(LogEntry.Measurement sample) {
    notFinite += sample.notFinite();
    counted = sample.count() != null;
    if (Double.isFinite(sample.value())) {
      double time = sample.micros() / 1e6;
      long values = Objects.requireNonNullElse(sample.count(), 1L);
      overTime.add(time, sample.value());
      whole.add(sample.value(), values);
      if (time > warmup) {
        afterWarmup.add(sample.value(), values);
      }
    }
  }

  Totals.Recorded recorded() {
    Sum sum = overTime.end() > warmup ? afterWarmup : whole;
    return new Totals.Recorded(sum.total / sum.count, counted ? sum.count : Double.NaN, notFinite);
  }
}
