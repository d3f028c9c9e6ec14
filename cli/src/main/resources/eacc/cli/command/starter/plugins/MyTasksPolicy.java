import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.Task;
import eacc.runner.trial.Options;

/**
 * The policy "my-tasks-policy": earliest deadline first. Whenever a device has room, it gets the
 * waiting task that is due soonest. A task that is already late is dropped.
 *
 * <p>Edit it, and run my-tasks-policy.yaml with --rerun-changed. docs/tasks.md explains the rest.
 */
public class MyTasksPolicy implements Policy {
  /** Under overload the queue has no bound, so only its head is searched. */
  private static final int SEARCHED = 100;

  private int depth;

  /** Declares the options that an experiment can set, or sweep as "options.depth". */
  @Override
  public void configure(Options options) {
    depth = options.integer("depth", 1, 1, 100); // how many tasks a device may hold
  }

  /** Called at the source whenever something has changed. "now" is in microseconds. */
  @Override
  public void schedule(SourceView source, long now) {
    while (true) {
      Task soonest = null;
      int chosen = NONE;
      for (int path = 0; path < source.paths(); path++) {
        if (source.ready(path) && held(source, source.device(path)) < depth) {
          Task task = mostUrgent(source, source.flow(path), now);
          if (task != null && (soonest == null || task.deadline() < soonest.deadline())) {
            soonest = task;
            chosen = path;
          }
        }
      }
      if (soonest == null) {
        return;
      }
      source.place(soonest, chosen); // placing it on a second path too would make a copy
    }
  }

  /** A path is one receiver's tasks through one device, so a helper may be on several. */
  private static int held(SourceView source, int device) {
    int tasks = 0;
    for (int path = 0; path < source.paths(); path++) {
      if (source.device(path) == device) {
        tasks += source.placed(path).size();
      }
    }
    return tasks;
  }

  private static Task mostUrgent(SourceView source, int flow, long now) {
    Task soonest = null;
    int seen = 0;
    for (Task task : source.tasks(flow)) {
      if (task.deadline() < now) {
        source.drop(task);
        continue;
      }
      if (soonest == null || task.deadline() < soonest.deadline()) {
        soonest = task;
      }
      if (++seen == SEARCHED) {
        break;
      }
    }
    return soonest;
  }
}
