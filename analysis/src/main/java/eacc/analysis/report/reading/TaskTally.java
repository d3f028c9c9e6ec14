package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Tasks;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Histogram;
import eacc.runner.log.LogEntry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/** Adds up one receiver's tasks in one trial. It keeps a few bits for each. */
public final class TaskTally {
  /**
   * Tasks that arrive after this share of an open-ended trial have too little time to be judged.
   */
  private static final double JUDGED_SHARE = 0.9;

  /** With fewer tasks, a burst would pass for a queue that grows. */
  private static final int LEAST_FOR_A_TREND = 20;

  /** A queue that leaves this share of the judged tasks undone has not kept up. */
  private static final double LEFT_BEHIND = 0.05;

  /** Latencies keep this many binary digits, which is within 0.1 %. */
  private static final int DIGITS = 11;

  private static final int QUARTERS = 4;

  /** Of the tasks that count. One without a result is infinitely late. */
  final Histogram latencyMicros = new Histogram();

  private final Condition condition;
  private final Tasks tasks;
  private final BitSet dropped = new BitSet();
  private final BitSet undone = new BitSet();
  private final BitSet countedUndone = new BitSet();

  /** By quarter of all tasks, in order of arrival. */
  private final double[] shortest = new double[QUARTERS];

  private double firstQuarterMicros;
  private int firstQuarterDone;
  private int all;
  private int counted;
  private int done;
  private int onTime;
  private double sumMicros;
  private long longestMicros;
  private int resultsAfterWarmup;
  private long lastResultMicros;

  TaskTally(Condition condition, String receiver) {
    this.condition = condition;
    tasks = Objects.requireNonNull(condition.tasks().get(receiver));
    Arrays.fill(shortest, Double.POSITIVE_INFINITY);
  }

  /** Whether a task enters the measures. That depends on its arrival, and on no policy. */
  public boolean counts(LogEntry.TaskEnd task) {
    if (task.arrivalMicros() < startMicros()) {
      return false;
    }
    Long deadline = task.deadlineMicros();
    return tasks.spec().count() != null
        || (task.arrivalMicros() <= JUDGED_SHARE * endMicros()
            && (deadline == null || deadline <= endMicros()));
  }

  public static boolean onTime(LogEntry.TaskEnd task) {
    Long deadline = task.deadlineMicros();
    return task.result() != null && deadline != null && task.result().micros() <= deadline;
  }

  /** That of its file; empty if it has none. */
  public String name(int task) {
    return task < tasks.spec().files().size() ? tasks.spec().files().get(task).name() : "";
  }

  public boolean dropped(int task) {
    return dropped.get(task);
  }

  /** Takes the tasks that the source's log says were dropped. */
  void drop(BitSet more) {
    dropped.or(more);
  }

  void add(LogEntry entry) {
    if (entry instanceof LogEntry.TaskCount count) {
      all = count.tasks();
    } else if (entry instanceof LogEntry.TaskEnd task && task.task() < all) {
      add(task);
    }
  }

  private void add(LogEntry.TaskEnd task) {
    boolean counts = counts(task);
    if (counts) {
      counted++;
    }
    LogEntry.TaskEnd.Result result = task.result();
    if (result == null) {
      undone.set(task.task());
      countedUndone.set(task.task(), counts);
      return;
    }
    long latency = Math.max(0, result.micros() - task.arrivalMicros());
    int quarter = quarter(task.task());
    shortest[quarter] = Math.min(shortest[quarter], (double) latency);
    if (quarter == 0) {
      firstQuarterMicros += (double) latency;
      firstQuarterDone++;
    }
    lastResultMicros = Math.max(lastResultMicros, result.micros());
    if (result.micros() >= startMicros()) {
      resultsAfterWarmup++;
    }
    if (counts) {
      done++;
      sumMicros += (double) latency;
      longestMicros = Math.max(longestMicros, latency);
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(latency) - DIGITS);
      latencyMicros.add((latency >> shift << shift) + (1L << shift) / 2, 1);
    }
    if (counts && onTime(task)) {
      onTime++;
    }
  }

  /** Call it once, after all logs. */
  TaskFigures figures() {
    latencyMicros.add(Long.MAX_VALUE, counted - done);
    long unfinished = countedUndone.stream().filter(task -> !dropped.get(task)).count();
    boolean deadlines = tasks.spec().deadlineSeconds() != null;
    boolean unstable =
        !tasks.batch() && (grows() || (open() && unfinished > 1 + LEFT_BEHIND * counted));
    // Without deadlines the mean ranks the policies, and must not reward one for dropping tasks.
    boolean flattering = unstable || (deadlines ? unfinished > 0 : done < counted);
    long end = open() || unfinished > 0 ? endMicros() : lastResultMicros;
    return new TaskFigures(
        deadlines ? (double) onTime / counted : Double.NaN,
        (double) done / counted,
        resultsAfterWarmup == 0 ? 0 : 1e6 * resultsAfterWarmup / (end - startMicros()),
        new Censored(sumMicros / done / 1e3, flattering),
        percentile(50, unstable),
        percentile(99, unstable),
        unstable);
  }

  /**
   * Whether the queue never emptied again. Its shortest latency then rises from each quarter to the
   * next, to well above the first quarter's mean.
   */
  private boolean grows() {
    boolean lastAllDropped = undone.stream().filter(t -> quarter(t) == 3).allMatch(dropped::get);
    return all >= LEAST_FOR_A_TREND
        && !(Double.isInfinite(shortest[3]) && lastAllDropped)
        && shortest[1] <= shortest[2]
        && shortest[2] <= shortest[3]
        && shortest[3] > 2 * firstQuarterMicros / firstQuarterDone;
  }

  private Censored percentile(int percent, boolean unstable) {
    double micros = latencyMicros.percentile(percent);
    if (micros == (double) Long.MAX_VALUE) {
      return new Censored(longestMicros / 1e3, true);
    }
    return new Censored(micros / 1e3, unstable);
  }

  private int quarter(int task) {
    return (int) ((long) QUARTERS * task / all);
  }

  private boolean open() {
    return tasks.spec().count() == null;
  }

  private long startMicros() {
    return tasks.batch() ? 0 : condition.warmup().toNanos() / 1000;
  }

  private long endMicros() {
    return condition.duration().toNanos() / 1000;
  }
}
