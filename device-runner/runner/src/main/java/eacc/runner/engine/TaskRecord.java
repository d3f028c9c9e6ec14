package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Task;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Logs each of a receiver's tasks once: when its first result arrives, or as the trial ends. */
final class TaskRecord {
  private final TaskLayout layout;
  private final Log log;
  private final BitSet done = new BitSet();
  private int doneCount;

  TaskRecord(TaskLayout layout, Log log) {
    this.layout = layout;
    this.log = log;
    log.add(new LogEntry.TaskCount(layout.count()));
  }

  /** Takes the first result of a packet. */
  void accept(long packet, long bytes, String device, long now) {
    int task = layout.taskOf(packet);
    if (packet == layout.last(task)) {
      done.set(task);
      doneCount++;
      write(task, new LogEntry.TaskEnd.Result(now, device, bytes));
    }
  }

  boolean complete() {
    return doneCount == layout.count() && layout.ends();
  }

  void finish() {
    for (int task = done.nextClearBit(0);
        task < layout.count();
        task = done.nextClearBit(task + 1)) {
      write(task, null);
    }
  }

  private void write(int number, LogEntry.TaskEnd.@Nullable Result result) {
    Task task = layout.task(number);
    Long deadline = task.deadline() == Long.MAX_VALUE ? null : Long.valueOf(task.deadline());
    log.add(
        new LogEntry.TaskEnd(number, task.arrival(), task.bytes(), task.work(), deadline, result));
  }
}
