package eacc.runner.plugin;

import eacc.runner.trial.Options;
import eacc.runner.trial.TrialSpec;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a policy or a workload does wrong into a {@link PluginFault} that names it. Java
 * cannot stop a thread, so after a fault the process should end: the plug-in may still be running.
 */
public final class Guard {
  /** Work that calls a policy or a workload. */
  public interface Task<T> {
    T run() throws IOException;
  }

  /** How long a step may take. The host waits twice as long for an answer. */
  private static final long STEP_SECONDS = 5;

  /** Preparing ends just within the host's patience, which grows at this rate too. */
  private static final long SLOWEST_BYTES_PER_SECOND = 500_000;

  private static final long PREPARATION_SECONDS = 8;
  private static final long TICK_MILLIS = 100;
  private static final int RESERVE_BYTES = 4 << 20;

  private static final class Watched<T> extends Thread {
    final Task<T> task;
    volatile boolean stepped;
    @Nullable T result;
    @Nullable Throwable thrown;

    /** Given up at a failure, so that there is memory to report it with. */
    @SuppressWarnings("UnusedVariable")
    volatile byte @Nullable [] reserve = new byte[RESERVE_BYTES];

    Watched(Task<T> task) {
      super("plug-in");
      this.task = task;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        result = task.run();
      } catch (Throwable e) {
        thrown = e;
      } finally {
        reserve = null;
      }
    }
  }

  /** Calls of {@link #stopClock} that no {@link #startClock} has followed. */
  private static final AtomicInteger STOPS = new AtomicInteger();

  private Guard() {}

  /** Time counts against no plug-in from now on: it waits for a debugger, or for its host. */
  public static void stopClock() {
    STOPS.incrementAndGet();
  }

  /** Undoes one {@link #stopClock}. */
  public static void startClock() {
    STOPS.decrementAndGet();
  }

  /** Runs a trial, or other work in which nothing takes long between calls of {@link #step}. */
  public static <T> T run(TrialSpec spec, Task<T> task) throws IOException {
    return run(spec, STEP_SECONDS, task);
  }

  /** Runs the preparation of a trial, which may pass all its files through the workload. */
  public static <T> T prepare(TrialSpec spec, Task<T> task) throws IOException {
    long bytes = 0;
    for (TrialSpec.Flow flow : spec.flows()) {
      Long file = flow.fileBytes();
      if (file != null) {
        bytes += file;
      } else if (flow.tasks() != null) {
        bytes += flow.tasks().fileBytes();
      }
    }
    return run(spec, PREPARATION_SECONDS + bytes / SLOWEST_BYTES_PER_SECOND, task);
  }

  /** Says that the calling thread is not stuck. */
  public static void step() {
    if (Thread.currentThread() instanceof Watched<?> watched && !watched.stepped) {
      watched.stepped = true;
    }
  }

  private static <T> T run(TrialSpec spec, long seconds, Task<T> task) throws IOException {
    Blame plugins = Blame.onPlugins(spec);
    if (plugins == null) {
      try {
        return task.run();
      } catch (RuntimeException | StackOverflowError | AssertionError e) {
        throw explain(spec, e);
      }
    }
    Watched<T> thread =
        new Watched<>(
            () -> {
              // Java's own factories look for a jar's providers through this loader.
              Thread.currentThread().setContextClassLoader(Instances.loader(spec));
              return task.run();
            });
    thread.start();
    if (!finishes(thread, seconds)) {
      thread.reserve = null;
      Blame found = Blame.find(spec, thread.getStackTrace());
      String deed = nearlyFull() ? "ran out of memory" : "did not return within " + seconds + " s";
      throw (found == null ? plugins : found).fault(deed, null);
    }
    T result = thread.result;
    if (result == null) {
      throw explain(spec, thread.thrown == null ? new IllegalStateException() : thread.thrown);
    }
    return result;
  }

  /** Counts ticks, not the clock, so that a process that was itself stopped blames no plug-in. */
  private static boolean finishes(Watched<?> thread, long seconds) throws IOException {
    long idle = 0;
    while (idle < seconds * 1000) {
      try {
        thread.join(TICK_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
      if (!thread.isAlive()) {
        return true;
      } else if (thread.stepped) {
        thread.stepped = false;
        idle = 0;
      } else if (STOPS.get() == 0) {
        idle += TICK_MILLIS;
      }
    }
    return false;
  }

  /** Close to its limit, a runtime does little but collect garbage. */
  private static boolean nearlyFull() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > 0.9 * runtime.maxMemory();
  }

  /** Returns the fault to throw, or throws what is no fault of a policy or a workload. */
  private static RuntimeException explain(TrialSpec spec, Throwable thrown) throws IOException {
    if (thrown instanceof PluginFault || thrown instanceof Options.Refusal) {
      return (RuntimeException) thrown;
    }
    Blame blame = null;
    Throwable blamed = thrown;
    // A cause lies deeper in the plug-in than what wraps it. The count guards against a cycle.
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < 10; depth++, cause = cause.getCause()) {
      Blame found = Blame.find(spec, cause.getStackTrace());
      if (found != null) {
        blame = found;
        blamed = cause;
      }
    }
    if (blame == null && thrown instanceof IOException e) {
      throw e;
    }
    Blame suspect = Blame.onPlugins(spec);
    if (blame != null) {
      return blame.fault(deed(blamed), thrown);
    } else if (suspect != null) {
      boolean own = thrown instanceof OutOfMemoryError || thrown instanceof LinkageError;
      return suspect.fault(own ? deed(thrown) : "may have caused " + thrown, thrown);
    } else if (thrown instanceof Error e) {
      throw e;
    }
    return (RuntimeException) thrown;
  }

  private static String deed(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      return "ran out of memory";
    } else if (thrown instanceof UnsupportedClassVersionError) {
      return "needs a newer Java; compile it with \"--release 17\" (" + thrown.getMessage() + ")";
    } else if (thrown instanceof IllegalAccessError) {
      return "used a part of eacc that is not public (" + thrown.getMessage() + ")";
    }
    return "threw " + thrown;
  }
}
