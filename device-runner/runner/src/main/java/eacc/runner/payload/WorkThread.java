package eacc.runner.payload;

import eacc.runner.plugin.Guard;
import eacc.runner.trial.TrialSpec;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Does a device's long work, one task at a time and under the {@link Guard}, so that the device
 * serves its links and reports meanwhile. The thread starts with the first task.
 */
final class WorkThread implements Closeable {
  private static final long IDLE_MILLIS = 100;
  private static final FutureTask<Boolean> END = new FutureTask<>(() -> true);

  private final BlockingQueue<FutureTask<?>> tasks = new LinkedBlockingQueue<>();

  /** Ends with the guard's verdict if a task fails or hangs. */
  private final FutureTask<Boolean> life;

  private boolean started;

  private final Runnable onDone;

  /** Runs {@code onDone} after each task, on this thread. */
  WorkThread(TrialSpec spec, Runnable onDone) {
    this.onDone = onDone;
    life = new FutureTask<>(() -> Guard.run(spec, this::serve));
  }

  <T> Future<T> submit(Guard.Task<T> work) {
    if (!started) {
      started = true;
      Thread thread = new Thread(life, "work");
      thread.setDaemon(true);
      thread.start();
    }
    FutureTask<T> task = new FutureTask<>(work::run);
    tasks.add(task);
    return task;
  }

  /** Waits up to {@code nanos} for a task's result. Throws if any task has failed. */
  <T> @Nullable T poll(Future<T> task, long nanos) throws IOException {
    try {
      return task.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      if (life.isDone()) {
        await(life);
      }
    } catch (ExecutionException | InterruptedException e) {
      settle();
    }
    return null;
  }

  private boolean serve() throws IOException {
    try {
      for (FutureTask<?> task = null;
          task != END;
          task = tasks.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS)) {
        Guard.step();
        if (task != null) {
          task.run();
          onDone.run();
          await(task);
          Guard.step();
        }
      }
      return true;
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Waits for the tasks that have been submitted, and throws if one fails. */
  void settle() throws IOException {
    close();
    if (started) {
      await(life);
    }
  }

  /** Lets the thread end after those tasks. */
  @Override
  public void close() {
    tasks.add(END);
  }

  private static void await(Future<?> task) throws IOException {
    try {
      task.get();
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
