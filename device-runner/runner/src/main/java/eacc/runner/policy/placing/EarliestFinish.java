package eacc.runner.policy.placing;

import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.Task;
import eacc.runner.policy.placing.Worker.Job;
import eacc.runner.policy.placing.Worker.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/**
 * {@code eacc-adaptive} for tasks. Each step it plans the most urgent tasks, each on the device
 * where it should finish first:
 *
 * <pre>
 * finish = max(device free, link free + transfer) + service
 * price  = (finish - now + error) x (1 + a little for a low battery) + transfer x channel's load
 * </pre>
 *
 * It sends only what is about to be needed, and plans the rest anew, so that a task is bound late.
 * All times are learnt from the tasks themselves: see {@link Worker}. Beyond that:
 *
 * <ul>
 *   <li>A device of unknown speed gets one task, for which no deadline relies on it.
 *   <li>A task that is stuck on one device is copied to another.
 *   <li>A task that cannot be on time gives way, and is dropped at its deadline.
 * </ul>
 */
public final class EarliestFinish implements Policy {
  /** How many of a flow's tasks are planned. A device that many times slower still gets work. */
  private static final int PLANNED = 64;

  /** The source steps at least this often, so what is needed sooner must go now. */
  private static final double LEAD_MICROS = 20_000;

  /** An empty battery makes a device seem this much slower, which decides only near ties. */
  private static final double BATTERY_WEIGHT = 0.1;

  /** A copy is worth its energy if it would be done this many times sooner. */
  private static final double SOONER = 1.5;

  /** An unused device is timed again after this many of its tasks' times, which costs it 2 %. */
  private static final double STALE = 50;

  /** A helper is given a task that will be late only after this many of its times, for airtime. */
  private static final double HELPER_REST = 10;

  /** A task through an unknown helper may take this many times the receiver's airtime. */
  private static final double UNKNOWN_AIRTIME = 8;

  /** The share of tasks that are missed is that of about the last eight. */
  private static final double MISS_WEIGHT = 1 / 8.0;

  /** Above this share, which one miss does not reach, the devices in use are not enough. */
  private static final double MANY_MISSED = 0.2;

  /** The channel's load is judged over this long. */
  private static final double MEMORY_MICROS = 5_000_000;

  private final List<Worker> workers = new ArrayList<>();
  private final Link channel = new Link();
  private double load;
  private long scheduledAt;
  private double missed;

  /** Whether tasks are being missed and others wait, so that a doubtful one must give way. */
  private boolean crowded;

  @Override
  public void start(PolicyContext context) {
    for (int device = 0; device < context.devices(); device++) {
      boolean shared = context.stations(context.source(), device).length > 0;
      workers.add(new Worker(shared ? channel : new Link()));
    }
  }

  @Override
  public boolean readsQueues() {
    return false;
  }

  @Override
  public long acknowledgementMicros() {
    return 0;
  }

  @Override
  public void begun(SourceView source, Task task, int path, long now) {
    worker(source, path).begun(task, path, now);
  }

  @Override
  public void finished(SourceView source, Task task, int path, long now) {
    worker(source, path).finished(task, path, now);
    count(now > task.deadline());
  }

  private void count(boolean miss) {
    missed += MISS_WEIGHT * ((miss ? 1 : 0) - missed);
  }

  @Override
  public void schedule(SourceView source, long now) {
    load *= Math.exp((scheduledAt - now) / MEMORY_MICROS);
    scheduledAt = now;
    List<Task> waiting = waiting(source, now);
    crowded = missed > MISS_WEIGHT / 2 && waiting.size() > 1;
    List<Task> underWay = new ArrayList<>();
    for (int path = 0; path < source.paths(); path++) {
      if (!source.open(path)) {
        worker(source, path).keepOnly(source.placed(path), path);
      }
    }
    for (Worker worker : workers) {
      worker.forecast(now);
      worker.link.plannedUntil = Math.max((double) now, worker.link.freeAt);
      for (Job job : worker.jobs) {
        underWay.add(job.task);
      }
    }
    for (Task task : underWay) {
      if (!source.settled(task)) {
        rescue(source, task, waiting.isEmpty(), now);
      }
    }
    for (Task task : waiting) {
      plan(source, task, now);
    }
    if (waiting.isEmpty() && !underWay.isEmpty()) {
      probe(source, underWay.get(0), now);
    }
  }

  /** The first tasks of each flow, the most urgent first. It drops those past their deadlines. */
  private List<Task> waiting(SourceView source, long now) {
    List<Task> tasks = new ArrayList<>();
    for (int flow = 0; flow < source.flows(); flow++) {
      int most = tasks.size() + PLANNED;
      for (Iterator<Task> all = source.tasks(flow).iterator();
          all.hasNext() && tasks.size() < most; ) {
        Task task = all.next();
        if (task.deadline() >= now) {
          tasks.add(task);
        } else {
          source.drop(task);
          count(true);
        }
      }
    }
    Collections.sort(tasks, EarliestFinish::byUrgency);
    return tasks;
  }

  private static int byUrgency(Task one, Task other) {
    if (one.deadline() != other.deadline()) {
      return Long.compare(one.deadline(), other.deadline());
    } else if (one.arrival() != other.arrival()) {
      return Long.compare(one.arrival(), other.arrival());
    }
    return Integer.compare(one.number(), other.number());
  }

  private void plan(SourceView source, Task task, long now) {
    int best = best(source, task, now);
    if (best != NONE && due(worker(source, best), task, now)) {
      send(source, task, best, now);
      return;
    }
    int spare = untried(source, task, now);
    if (spare == NONE && best == NONE) {
      spare = rested(source, task, 1, HELPER_REST, now);
    }
    if (spare != NONE) {
      send(source, task, spare, now);
    } else if (best != NONE) {
      worker(source, best).plan(task);
    }
  }

  /** The cheapest path that may be on time, among devices of known speed that lack the task. */
  private int best(SourceView source, Task task, long now) {
    double caution = crowded ? 1 : -1;
    int best = NONE;
    double lowest = Double.POSITIVE_INFINITY;
    for (int path = 0; path < source.paths(); path++) {
      Worker worker = worker(source, path);
      if (serves(source, path, task) && worker.service.known() && !worker.has(task)) {
        double finish = worker.finishOf(task);
        double drained = 1 - source.batteryPercent(source.device(path)) / 100;
        double price = (finish - now + worker.errorOf(task)) * (1 + BATTERY_WEIGHT * drained);
        if (worker.link == channel) {
          price += Math.min(1, load) * worker.transferOf(task);
        }
        if (price < lowest && finish + caution * worker.errorOf(task) <= task.deadline()) {
          lowest = price;
          best = path;
        }
      }
    }
    return best;
  }

  /**
   * Whether a task must leave now to be there when the device is free. It may pass tasks that wait
   * for busy devices, since they cannot use the link yet.
   */
  private static boolean due(Worker worker, Task task, long now) {
    double leaves = worker.plannedUntil - worker.transferOf(task) - worker.errorOf(task);
    return Math.max(leaves, worker.link.freeAt) <= now + LEAD_MICROS;
  }

  /** An idle device of unknown speed: the receiver if it is one. */
  private int untried(SourceView source, Task task, long now) {
    int found = NONE;
    for (int path = 0; path < source.paths(); path++) {
      Worker worker = worker(source, path);
      if (serves(source, path, task) && !worker.service.known()) {
        if (source.direct(path) && worker.jobs.isEmpty()) {
          return path;
        } else if (worker.jobs.isEmpty() && (!hasDeadline(task) || quiet(worker.link, now))) {
          found = path;
        }
      }
    }
    return found != NONE && mayExplore(source, task) ? found : NONE;
  }

  /** Whether a helper's airtime can be risked: the receiver can spare it, or fails without help. */
  private boolean mayExplore(SourceView source, Task task) {
    for (int path = 0; path < source.paths(); path++) {
      Worker own = worker(source, path);
      if (serves(source, path, task)
          && source.direct(path)
          && own.link == channel
          && hasDeadline(task)) {
        double needed = own.timeOf(task) + UNKNOWN_AIRTIME * own.transferOf(task);
        return missed > MANY_MISSED
            || (own.service.known() && task.arrival() + needed <= task.deadline());
      }
    }
    return true;
  }

  /** A device that has stood idle for so many times as long as it would take over the task. */
  private int rested(SourceView source, Task task, double own, double helper, long now) {
    int found = NONE;
    for (int path = 0; path < source.paths(); path++) {
      Worker worker = worker(source, path);
      if (serves(source, path, task)
          && worker.service.known()
          && worker.plannedUntil <= now
          && worker.jobs.isEmpty()
          && quiet(worker.link, now)
          && now - worker.finishedAt >= (source.direct(path) ? own : helper) * worker.timeOf(task)
          && (found == NONE || worker.timeOf(task) < worker(source, found).timeOf(task))) {
        found = path;
      }
    }
    return found;
  }

  /** Whether no task is on a link, as far as is known. */
  private boolean quiet(Link link, long now) {
    for (Worker worker : workers) {
      if (worker.link == link
          && !worker.service.known()
          && !worker.jobs.isEmpty()
          && worker.jobs.get(0).begunAt < 0) {
        return false;
      }
    }
    return link.plannedUntil <= now;
  }

  /** Copies a task that would be late where it is, or with devices to spare, much slower. */
  private void rescue(SourceView source, Task task, boolean spare, long now) {
    double expected = Double.POSITIVE_INFINITY;
    for (Worker worker : workers) {
      for (Job job : worker.jobs) {
        boolean trusted = worker.service.known() || !hasDeadline(task) || source.direct(job.path);
        if (job.task.equals(task) && trusted && source.ready(job.path)) {
          expected = Math.min(expected, job.endsAt);
        }
      }
    }
    if (!spare && expected <= task.deadline()) {
      return;
    }
    int best = best(source, task, now);
    if (best == NONE) {
      return;
    }
    Worker other = worker(source, best);
    double finish = other.finishOf(task);
    boolean saves = expected > task.deadline() && finish < expected;
    if ((saves || expected - now > SOONER * (finish - now)) && due(other, task, now)) {
      send(source, task, best, now);
    }
  }

  /** Times a device that gets no work, with a copy of a task. */
  private void probe(SourceView source, Task task, long now) {
    int path = untried(source, task, now);
    if (path == NONE && mayExplore(source, task)) {
      path = rested(source, task, STALE, STALE, now);
    }
    if (path != NONE) {
      send(source, task, path, now);
    }
  }

  private void send(SourceView source, Task task, int path, long now) {
    if (!source.place(task, path)) {
      return;
    }
    Worker worker = worker(source, path);
    double leavesAt = Math.max((double) now, worker.link.freeAt);
    worker.jobs.add(new Job(task, path, leavesAt, now));
    worker.link.freeAt = leavesAt + worker.transferOf(task);
    worker.plan(task);
    if (worker.link == channel) {
      load += worker.transferOf(task) / MEMORY_MICROS;
    }
  }

  private static boolean serves(SourceView source, int path, Task task) {
    return source.flow(path) == task.flow() && source.ready(path);
  }

  private static boolean hasDeadline(Task task) {
    return task.deadline() < Long.MAX_VALUE;
  }

  private Worker worker(SourceView source, int path) {
    return workers.get(source.device(path));
  }
}
