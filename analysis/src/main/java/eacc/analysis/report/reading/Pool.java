package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Histogram;
import eacc.analysis.report.statistics.Trace;
import eacc.analysis.results.facts.FactTally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a condition keeps of its measured trials' samples: mean curves, and all their delays. */
public final class Pool {
  /** A measure's course over time at one device, or in the group. */
  record Course(String column, String device) {
    Course(Measure measure, String device) {
      this(measure.column(), device);
    }
  }

  private static final Curve EMPTY = Curve.ofValues(List.of(), 1);

  private final Map<Course, Curve> curves = new HashMap<>();
  private final Map<String, Percentiles> delays = new HashMap<>();
  private final Map<String, List<Float>> percentiles = new HashMap<>();
  private final Map<String, List<Float>> latencies = new HashMap<>();
  private final List<TaskSamples.Run> runs = new ArrayList<>();
  private final FactTally facts = new FactTally();

  /** Holds the trials' traces until the last has been read. */
  static final class Builder {
    private final Pool pool = new Pool();
    private final Map<Course, List<Trace>> totals = new HashMap<>();
    private final Map<Course, List<Trace>> levels = new HashMap<>();
    private final Map<String, Histogram> micros = new HashMap<>();
    private final Map<String, Histogram> orderedMicros = new HashMap<>();

    private final Map<String, Histogram> latencyMicros = new HashMap<>();
    private boolean begun;

    void add(TrialReading trial) {
      trial.tasks().latencyMicros().forEach((name, own) -> of(latencyMicros, name).add(own));
      if (!begun) {
        begun = true;
        pool.runs.addAll(trial.tasks().runs());
      }
      trial
          .totals()
          .forEach((key, trace) -> totals.computeIfAbsent(key, k -> new ArrayList<>()).add(trace));
      trial
          .levels()
          .forEach((key, trace) -> levels.computeIfAbsent(key, k -> new ArrayList<>()).add(trace));
      trial.delayMicros().forEach((name, own) -> of(micros, name).add(own));
      trial.orderedDelayMicros().forEach((name, own) -> of(orderedMicros, name).add(own));
      trial.figures().devices().forEach(own -> pool.facts.add(own.device().name(), own.facts()));
    }

    Pool build(double samplePeriod) {
      totals.forEach((key, traces) -> pool.curves.put(key, Curve.ofSlopes(traces, samplePeriod)));
      levels.forEach((key, traces) -> pool.curves.put(key, Curve.ofValues(traces, samplePeriod)));
      micros.forEach(
          (name, all) -> {
            pool.delays.put(name, Percentiles.of(all, of(orderedMicros, name)));
            pool.percentiles.put(
                name,
                IntStream.range(1, 100).mapToObj(p -> (float) (all.percentile(p) / 1e3)).toList());
          });
      latencyMicros.forEach(
          (name, all) ->
              pool.latencies.put(
                  name,
                  IntStream.range(1, 100)
                      .mapToDouble(all::percentile)
                      .takeWhile(value -> value < (double) Long.MAX_VALUE)
                      .mapToObj(value -> (float) (value / 1e3))
                      .toList()));
      return pool;
    }

    private static Histogram of(Map<String, Histogram> all, String receiver) {
      return all.computeIfAbsent(receiver, name -> new Histogram());
    }
  }

  /** Of one trial on a drawn testbed. Its samples stay only in the pool of the whole condition. */
  static Pool ofFacts(TrialFigures trial) {
    Pool pool = new Pool();
    trial.devices().forEach(own -> pool.facts.add(own.device().name(), own.facts()));
    return pool;
  }

  /** Empty unless {@link TrialReading} traces that measure at that device. */
  public Curve curve(Measure measure, String device) {
    return curves.getOrDefault(new Course(measure, device), EMPTY);
  }

  public Percentiles delays(String receiver) {
    return delays.getOrDefault(receiver, Percentiles.UNKNOWN);
  }

  /** The percentiles 1 to 99 of a receiver's delay, in milliseconds. */
  public List<Float> delayPercentiles(String receiver) {
    return percentiles.getOrDefault(receiver, List.of());
  }

  /** The same of its tasks' latency, up to the share of them that was done. */
  public List<Float> latencyPercentiles(String receiver) {
    return latencies.getOrDefault(receiver, List.of());
  }

  /** The first work on tasks in the first trial. */
  public List<TaskSamples.Run> runs() {
    return runs;
  }

  /** The state of the devices. */
  public FactTally facts() {
    return facts;
  }
}
