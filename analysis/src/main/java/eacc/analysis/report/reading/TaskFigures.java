package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Censored;

/**
 * What came of one receiver's tasks in one trial. NaN is unknown, and latencies are in
 * milliseconds.
 *
 * @param mean of the tasks that were done
 * @param unstable whether tasks came faster than they were done, so that no latency would last
 */
public record TaskFigures(
    double onTimeShare,
    double doneShare,
    double perSecond,
    Censored mean,
    Censored p50,
    Censored p99,
    boolean unstable) {
  private static final Censored UNKNOWN = Censored.exactly(Double.NaN);

  static final TaskFigures NONE =
      new TaskFigures(Double.NaN, Double.NaN, Double.NaN, UNKNOWN, UNKNOWN, UNKNOWN, false);

  /** 1 if it is unstable, 0 if not, and NaN if there are no tasks. */
  double unstableShare() {
    if (Double.isNaN(perSecond)) {
      return Double.NaN;
    }
    return unstable ? 1 : 0;
  }
}
