package eacc.runner.engine;

import eacc.runner.engine.PathAccount.Placement;
import eacc.runner.engine.PathAccount.Range;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policy;
import eacc.runner.policy.Task;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * A ledger whose units are tasks. A task waits from its arrival on, is sent whole, and is settled
 * when its first result is acknowledged or the policy drops it. The packets in S[k] stand only for
 * a count: a task that the policy places by itself is admitted as it leaves.
 */
final class TaskLedger extends Ledger {
  private final TaskLayout tasks;
  private final List<PathAccount> paths;
  private final Log log;

  /** The tasks that are settled, or that the flow relies on some path for. */
  private final BitSet taken = new BitSet();

  private final BitSet settled = new BitSet();
  private int settledCount;
  private int arrived;

  /** No task before this one waits. */
  private int oldest;

  TaskLedger(TaskLayout tasks, List<PathAccount> paths, Log log) {
    super(tasks, paths, false);
    this.tasks = tasks;
    this.paths = paths;
    this.log = log;
  }

  @Override
  long release(long now) {
    while (arrived < tasks.count() && tasks.arrival(arrived) <= now) {
      arrived++;
    }
    return arrived < tasks.count() ? tasks.arrival(arrived) : Long.MAX_VALUE;
  }

  @Override
  long released() {
    return tasks.first(arrived);
  }

  /** The first task from this one on that waits, or -1. */
  private int nextWaiting(int from) {
    oldest = taken.nextClearBit(oldest);
    int task = taken.nextClearBit(Math.max(from, oldest));
    return task < arrived && !closed() ? task : -1;
  }

  Iterator<Task> waitingTasks() {
    return new Iterator<Task>() {
      private int from;

      @Override
      public boolean hasNext() {
        return nextWaiting(from) >= 0;
      }

      @Override
      public Task next() {
        int task = nextWaiting(from);
        if (task < 0) {
          throw new NoSuchElementException();
        }
        from = task + 1;
        return tasks.task(task);
      }
    };
  }

  Task task(int number) {
    return tasks.task(number);
  }

  /** Sends the oldest task that waits, whatever the limit. */
  @Override
  int send(PathAccount path, long limit, Outlet outlet, long now) {
    int task = nextWaiting(0);
    return place(task, path, outlet, now) ? packets(task) : 0;
  }

  /** Sends a task, or a copy of it. Returns false if it is settled, or the path has it. */
  boolean place(int task, PathAccount path, Outlet outlet, long now) {
    if (isSettled(task) || (taken.get(task) && reliesOn(path, task))) {
      return false;
    } else if (taken.get(task)) {
      resent += packets(task);
    } else {
      take(task, now);
    }
    Range range = new Range(tasks.first(task), tasks.first(task + 1));
    path.ranges.add(range);
    int lane = Lanes.of(path.flow, path.relays());
    outlet.send(path.device, lane, range.first, packets(task), tasks.arrival(task));
    book(path, range, packets(task), tasks.arrival(task), now);
    path.placed.add(new Placement(task, path.sent));
    return true;
  }

  /** Returns false unless the task was waiting. */
  boolean drop(int task, long now) {
    if (isSettled(task) || taken.get(task)) {
      return false;
    }
    log.add(new LogEntry.TaskDrop(tasks.receiver(), task, now));
    settle(task, now);
    return true;
  }

  boolean isSettled(int task) {
    if (task < 0 || task >= arrived) {
      throw new IllegalArgumentException("task " + task + " has not arrived");
    }
    return settled.get(task) || closed();
  }

  /**
   * Tells the policy what a path's latest acknowledgements mean. Only a task's last follows its
   * work.
   */
  void report(Policy policy, SourcePaths source, int index) {
    PathAccount path = source.accounts[index];
    long now = source.now;
    while (!path.placed.isEmpty() && path.placed.getFirst().sentUpTo() <= path.acknowledged) {
      int task = path.placed.removeFirst().task();
      if (!settled.get(task)) {
        settle(task, now);
      }
      policy.finished(source, tasks.task(task), index, now);
    }
    Placement next = path.placed.peekFirst();
    if (next != null && next.sentUpTo() == path.acknowledged + 1 && packets(next.task()) > 1) {
      policy.begun(source, tasks.task(next.task()), index, now);
    }
  }

  @Override
  void requeue(Range copy) {
    int task = tasks.taskOf(copy.first);
    boolean needed = !settled.get(task);
    for (PathAccount path : paths) {
      needed &= !reliesOn(path, task);
    }
    if (needed && taken.get(task)) {
      taken.clear(task);
      oldest = Math.min(oldest, task);
      super.requeue(copy);
    }
  }

  private boolean reliesOn(PathAccount path, int task) {
    for (Range range : path.ranges) {
      if (range.first == tasks.first(task)) {
        return true;
      }
    }
    return false;
  }

  private void settle(int task, long now) {
    if (!taken.get(task)) {
      take(task, now);
    }
    settled.set(task);
    settledCount++;
    if (settledCount == tasks.count() && tasks.ends()) {
      close();
    }
  }

  private void take(int task, long now) {
    taken.set(task);
    admit(packets(task) - waiting(), now);
    withdraw(packets(task));
  }

  private int packets(int task) {
    return (int) (tasks.first(task + 1) - tasks.first(task));
  }
}
