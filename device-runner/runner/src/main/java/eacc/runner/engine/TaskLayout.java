package eacc.runner.engine;

import eacc.runner.policy.Task;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.Seeds;
import eacc.runner.trial.TaskSpec;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A flow's tasks, each a unit whose last packet yields its result. Every device works the layout
 * out from the seed, so a task needs no header. For one thread. Internal to eacc.
 */
public final class TaskLayout implements FlowLayout {
  /** What is drawn for each task. Each has numbers of its own, so a sweep moves no other. */
  private enum Drawn {
    SIZE,
    WORK,
    RESULT,
    GAP,
    DEADLINE
  }

  private final TaskSpec spec;
  private final int flow;
  private final String receiver;
  private final long seed;
  private final double alpha;

  /** By task, with the end of the last at the end. */
  private long[] firstPackets = new long[2];

  private long[] arrivals = new long[2];
  private int count;
  private double allResultBytes;

  /** Most questions are about the task of the previous one. */
  private int lastFound;

  private TaskLayout(TrialSpec trial, int flow) {
    this.flow = flow;
    spec = Objects.requireNonNull(trial.flows().get(flow).tasks());
    receiver = trial.nodes().get(trial.flows().get(flow).receiver()).name();
    seed = Seeds.draw(trial.seed(), ("tasks." + receiver).hashCode());
    alpha = trial.parameters().alpha();
    Integer wanted = spec.count();
    Distribution every = spec.everySeconds();
    double micros = 0;
    while (wanted == null ? micros < trial.durationMicros() : count < wanted) {
      add(Math.round(micros), trial.parameters().packetBytes());
      if (every != null) {
        micros += 1e6 * draw(every, Drawn.GAP, count);
      }
    }
  }

  /** Each flow's layout; none if the trial has no tasks. */
  public static List<TaskLayout> of(TrialSpec trial) {
    List<TaskLayout> layouts = new ArrayList<>();
    for (int flow = 0; trial.hasTasks() && flow < trial.flows().size(); flow++) {
      layouts.add(new TaskLayout(trial, flow));
    }
    return layouts;
  }

  /** Those of the layouts that are of tasks: all or none. */
  static List<TaskLayout> among(List<? extends FlowLayout> layouts) {
    List<TaskLayout> tasks = new ArrayList<>();
    for (FlowLayout layout : layouts) {
      if (layout instanceof TaskLayout each) {
        tasks.add(each);
      }
    }
    return tasks;
  }

  /** The shape of tasks, whatever the workload. */
  public static Shape shape(TrialSpec trial) {
    return new Shape(1, trial.parameters().packetBytes(), 0, true);
  }

  private void add(long arrival, int packetBytes) {
    if (count + 1 == firstPackets.length) {
      firstPackets = Arrays.copyOf(firstPackets, 2 * firstPackets.length);
      arrivals = Arrays.copyOf(arrivals, firstPackets.length);
    }
    arrivals[count] = arrival;
    firstPackets[count + 1] =
        firstPackets[count] + (Math.max(1, bytes(count)) - 1) / packetBytes + 1;
    allResultBytes += outputBytes(count);
    count++;
  }

  private double draw(Distribution distribution, Drawn what, int task) {
    return distribution.quantile(Seeds.uniform(Seeds.draw(seed, what.name().hashCode()), task));
  }

  private static int withinLimit(double bytes) {
    return (int) Math.max(1, Math.min(TaskSpec.LARGEST_BYTES, Math.round(bytes)));
  }

  public int count() {
    return count;
  }

  /** Whether the flow is over once these tasks are. If not, it lasts as long as the trial. */
  boolean ends() {
    return spec.count() != null;
  }

  String receiver() {
    return receiver;
  }

  /** What a message calls a task. */
  public String name(int task) {
    return spec.files().isEmpty()
        ? "task " + (task + 1) + " of " + receiver
        : spec.files().get(task).name();
  }

  public int bytes(int task) {
    Distribution size = spec.bytes();
    return size == null
        ? spec.files().get(task).bytes()
        : withinLimit(draw(size, Drawn.SIZE, task));
  }

  /** The size of a task's result, unless a command makes it. */
  public int outputBytes(int task) {
    Distribution result = spec.resultBytes();
    return withinLimit(result == null ? alpha * bytes(task) : draw(result, Drawn.RESULT, task));
  }

  long arrival(int task) {
    return arrivals[task];
  }

  Task task(int task) {
    Distribution allowed = spec.deadlineSeconds();
    long deadline =
        allowed == null
            ? Long.MAX_VALUE
            : arrivals[task] + Math.round(1e6 * draw(allowed, Drawn.DEADLINE, task));
    return new Task(
        flow, task, bytes(task), draw(spec.work(), Drawn.WORK, task), arrivals[task], deadline);
  }

  /** A task's first packet. That of {@link #count} is the end of the last. */
  public long first(int task) {
    return firstPackets[task];
  }

  public long last(int task) {
    return firstPackets[task + 1] - 1;
  }

  /** The task that holds a packet. */
  public int taskOf(long packet) {
    if (packet >= packets()) {
      throw new IllegalArgumentException("packet " + packet + " lies past the last task");
    } else if (packet < first(lastFound) || packet > last(lastFound)) {
      int found = Arrays.binarySearch(firstPackets, 0, count, packet);
      lastFound = found >= 0 ? found : -found - 2;
    }
    return lastFound;
  }

  @Override
  public long packets() {
    return firstPackets[count];
  }

  @Override
  public long unitStart(long packet) {
    return packet == packets() ? packet : first(taskOf(packet));
  }

  @Override
  public Results results(long first, int limit) {
    int task = taskOf(first);
    return first == last(task)
        ? new Results(1, outputBytes(task), null)
        : new Results((int) Math.min(limit, last(task) - first), 0, null);
  }

  @Override
  public double meanResultBytes() {
    return allResultBytes / packets();
  }
}
