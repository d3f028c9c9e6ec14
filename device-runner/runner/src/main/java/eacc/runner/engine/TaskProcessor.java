package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policy;
import eacc.runner.policy.Task;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A processor of tasks. It begins a task once all of it is there, and runs it to its end. The empty
 * results of the task's other packets leave together as it begins, which tells the source so.
 */
final class TaskProcessor extends Processor {
  /** The report's timeline shows only the first tasks. */
  private static final int MOST_LOGGED = 500;

  private final List<TaskLayout> layouts;
  private final Log log;

  /** By flow: when each packet in U came, and the packets that wait for the rest of their task. */
  private final RunQueue[] arrivals;

  private final RunQueue[] gathered;

  private @Nullable Task running;
  private long begunAt;

  /** Of the running task: the pace still to keep, in packets, and whether its result is made. */
  private double left;

  private boolean computed;

  private long inputBytes;
  private int finished;

  TaskProcessor(Node node, PacketStore store, List<TaskLayout> layouts) {
    super(node, store);
    this.layouts = layouts;
    log = node.log;
    arrivals = DeviceQueues.queues(layouts.size());
    gathered = DeviceQueues.queues(layouts.size());
  }

  @Override
  void arrive(int flow, long first, int count, long now) {
    arrivals[flow].add(0, first, count, now);
  }

  @Override
  void clear() {
    running = null;
    for (int flow = 0; flow < arrivals.length; flow++) {
      arrivals[flow].clear();
      gathered[flow].clear();
    }
  }

  @Override
  int busyWith() {
    return running == null ? Policy.NONE : running.flow();
  }

  /** Stops after the task that reaches the limit. */
  @Override
  long run(int flow, RunQueue from, RunQueue to, long limit, long until) throws IOException {
    long before = from.size();
    alpha = store.statedAlpha(flow);
    do {
      Task task = running == null ? begin(flow, from, to, until) : running;
      if (task == null || !advance(task, from, until)) {
        break;
      }
      pass(flow, from, to, 1);
      finish(task);
    } while (before - from.size() < limit);
    return before - from.size();
  }

  /** Takes packets up to the last of a task, and returns that task; null if none is whole. */
  private @Nullable Task begin(int flow, RunQueue from, RunQueue to, long until)
      throws IOException {
    TaskLayout layout = layouts.get(flow);
    while (!from.isEmpty() && !store.full(flow)) {
      int number = layout.taskOf(from.first());
      int count = from.run(layout.last(number) - from.first());
      if (count > 0) {
        pass(flow, from, gathered[flow], store.process(flow, from.tag(), from.first(), count));
        continue;
      }
      gathered[flow].moveTo(to, Long.MAX_VALUE);
      long whole = Math.min(until, Math.max(arrivals[flow].stamp(), until - longestLagMicros));
      idle(whole);
      Task task = layout.task(number);
      running = task;
      begunAt = paced() ? Math.max(whole, finishOf(0)) : until;
      left = task.work() * task.bytes() / shape.inputBytes();
      computed = false;
      return task;
    }
    if (store.full(flow)) {
      gathered[flow].moveTo(to, Long.MAX_VALUE);
    }
    return null;
  }

  /** Works on the running task, and returns whether it is done. */
  private boolean advance(Task task, RunQueue from, long until) throws IOException {
    boolean late = !computed && left == 0;
    if (!computed) {
      long realBefore = store.busyMicros();
      computed = store.process(task.flow(), from.tag(), from.first(), 1) == 1;
      countReal(store.busyMicros() - realBefore);
    }
    left -= spend(left, until);
    if (late || !paced()) {
      idle(until);
    }
    return computed && left == 0;
  }

  private void pass(int flow, RunQueue from, RunQueue to, int count) {
    packets += from.moveTo(to, count);
    arrivals[flow].drop(count);
  }

  private void finish(Task task) {
    running = null;
    inputBytes += task.bytes();
    if (finished++ < MOST_LOGGED) {
      String receiver = layouts.get(task.flow()).receiver();
      log.add(
          new LogEntry.TaskRun(receiver, task.number(), begunAt, Math.max(begunAt, finishOf(0))));
    }
  }

  /** Real work wakes the device as it ends. */
  @Override
  long wake(long now) {
    return running != null && left > 0 ? finishOf(left) : now + Node.QUANTUM_MICROS;
  }

  @Override
  long inputBytes() {
    return inputBytes;
  }
}
