package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.LogEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a condition keeps of its measured trials' samples: mean curves, and all their delays. */
public final class Pool {
  /** A measure at one device, or in the group. */
  record Course(String column, String device) {
    Course(Measure measure, String device) {
      this(measure.column(), device);
    }

    /** Whether its traces are running totals, whose slopes are the measure. */
    boolean slope() {
      return Stream.of(Measures.RATE, Measures.BACKLOG, Measures.POWER)
          .anyMatch(m -> m.column().equals(column));
    }
  }

  /** A device's work on a task. */
  public record Run(String device, LogEntry.TaskRun run) {}

  static final Pool EMPTY = new Pool(new Gathering(), List.of(), 1);
  private static final Curve NO_CURVE = Curve.ofValues(List.of(), 0, 1);

  private final Map<Course, Curve> curves = new HashMap<>();
  private final Map<String, Percentiles> delays = new HashMap<>();
  private final Map<Course, List<Float>> percentiles = new HashMap<>();
  private final List<Run> runs;

  /** The longest trace among the {@code rivals}, itself included, sets the bins that they share. */
  Pool(Gathering own, List<Gathering> rivals, double samplePeriod) {
    runs = own.runs;
    own.traces.forEach(
        (course, traces) -> {
          double span =
              Trace.longest(
                  rivals.stream()
                      .flatMap(rival -> rival.traces.getOrDefault(course, List.of()).stream())
                      .toList());
          curves.put(
              course,
              course.slope()
                  ? Curve.ofSlopes(traces, span, samplePeriod)
                  : Curve.ofValues(traces, span, samplePeriod));
        });
    own.histograms.forEach(
        (course, micros) -> {
          percentiles.put(
              course,
              IntStream.range(1, 100)
                  .mapToDouble(micros::percentile)
                  .takeWhile(value -> value < (double) Long.MAX_VALUE)
                  .mapToObj(value -> (float) (value / 1e3))
                  .toList());
          if (course.column.equals(Measures.DELAY.column())) {
            delays.put(
                course.device,
                Percentiles.of(micros, own.histogram(Measures.ORDERED_DELAY, course.device)));
          }
        });
  }

  /** Empty unless {@link Gathering} traces that measure at that device. */
  public Curve curve(Measure measure, String device) {
    return curves.getOrDefault(new Course(measure, device), NO_CURVE);
  }

  public Percentiles delays(String receiver) {
    return delays.getOrDefault(receiver, Percentiles.UNKNOWN);
  }

  /** The percentiles 1 to 99 of a delay or a latency in milliseconds, while they are finite. */
  public List<Float> percentiles(Measure measure, String receiver) {
    return percentiles.getOrDefault(new Course(measure, receiver), List.of());
  }

  /** The first work on tasks in the first trial. */
  public List<Run> runs() {
    return runs;
  }
}
