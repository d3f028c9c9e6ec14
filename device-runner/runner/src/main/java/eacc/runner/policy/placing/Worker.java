package eacc.runner.policy.placing;

import eacc.runner.policy.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * What the source has learnt of one device. A task's transfer lasts until the device begins it, and
 * its service from then until its result has arrived. Times are in microseconds.
 */
final class Worker {
  /** What carries tasks, one after another: the shared channel, or one device's own link. */
  static final class Link {
    /** When the tasks that have been sent will be across, and when those that are planned will. */
    double freeAt;

    double plannedUntil;
  }

  /** A task that the device has been sent. */
  static final class Job {
    final Task task;
    final int path;

    /** When the link was expected to start on it. */
    final double leavesAt;

    final long sentAt;
    long begunAt = -1;

    /** As the latest {@link #forecast} has it. */
    double endsAt;

    Job(Task task, int path, double leavesAt, long sentAt) {
      this.task = task;
      this.path = path;
      this.leavesAt = leavesAt;
      this.sentAt = sentAt;
    }
  }

  /** News that comes this soon after a result was waiting behind it. */
  private static final long TOGETHER_MICROS = 1_000;

  /** Chance only delays a transfer, so one this many times faster shows that a hold-up is over. */
  private static final double RECOVERED = 3;

  final Link link;
  final Cost transfer = new Cost();
  final Cost service = new Cost();
  final List<Job> jobs = new ArrayList<>();

  /** When it will have done its jobs, and the tasks that are planned for it. */
  double plannedUntil;

  long finishedAt;

  Worker(Link link) {
    this.link = link;
  }

  boolean has(Task task) {
    for (Job job : jobs) {
      if (job.task.number() == task.number() && job.task.flow() == task.flow()) {
        return true;
      }
    }
    return false;
  }

  /** Forgets a path's other jobs, which the device dropped when it went away. */
  void keepOnly(List<Task> placed, int path) {
    for (int i = jobs.size() - 1; i >= 0; i--) {
      if (jobs.get(i).path == path && !placed.contains(jobs.get(i).task)) {
        jobs.remove(i);
      }
    }
  }

  static double work(Task task) {
    return Math.max(1, task.work() * task.bytes());
  }

  double transferOf(Task task) {
    return transfer.of(Math.max(1, task.bytes()));
  }

  /** What a task takes if it waits for nothing. */
  double timeOf(Task task) {
    return transferOf(task) + service.of(work(task));
  }

  double errorOf(Task task) {
    return transfer.errorOf(task.bytes()) + service.errorOf(work(task));
  }

  /** When a task would be done, after all that is planned. */
  double finishOf(Task task) {
    return Math.max(plannedUntil, link.plannedUntil + transferOf(task)) + service.of(work(task));
  }

  void plan(Task task) {
    plannedUntil = finishOf(task);
    link.plannedUntil += transferOf(task);
  }

  /** Works out when each job ends. Whatever is overdue is expected to be as late again. */
  void forecast(long now) {
    double end = (double) now;
    double slowdown = 1;
    for (Job job : jobs) {
      double usual = service.of(work(job.task));
      if (job.begunAt >= 0) {
        double takes = Math.max(usual, 2.0 * (now - job.begunAt) - usual);
        slowdown = usual > 0 ? takes / usual : 1;
        end = Math.max(end, job.begunAt + takes);
      } else {
        double due = Math.max((double) finishedAt, job.leavesAt + transferOf(job.task));
        boolean first = job.equals(jobs.get(0));
        end =
            Math.max(end, first ? Math.max(due, 2.0 * now - due - usual) : due) + slowdown * usual;
      }
      job.endsAt = end;
    }
    plannedUntil = end;
  }

  void begun(Task task, int path, long now) {
    Job job = jobs.get(indexOf(task, path));
    job.begunAt = now;
    double took = now - Math.min(job.leavesAt, (job.sentAt + now) / 2.0);
    double expected = transferOf(task);
    // The link is free that much sooner, if the task was early.
    link.freeAt -= Math.max(0, Math.min(link.freeAt, job.leavesAt + expected) - now);
    if (took < expected / RECOVERED) {
      transfer.forget();
    }
    boolean queued = finishedAt > job.sentAt && now - finishedAt < TOGETHER_MICROS;
    // A task that waited for the processor shows only that its transfer took no longer.
    if (!queued || took < expected) {
      transfer.add(Math.max(1, task.bytes()), took);
    }
  }

  void finished(Task task, int path, long now) {
    Job job = jobs.remove(indexOf(task, path));
    long start = job.begunAt >= 0 ? job.begunAt : Math.max(job.sentAt, finishedAt);
    service.add(work(task), (double) (now - start));
    finishedAt = now;
  }

  private int indexOf(Task task, int path) {
    int index = 0;
    while (jobs.get(index).path != path || jobs.get(index).task.number() != task.number()) {
      index++;
    }
    return index;
  }
}
