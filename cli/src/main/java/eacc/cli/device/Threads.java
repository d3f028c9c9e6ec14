package eacc.cli.device;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The host's background work, and waiting for it. None of it keeps the host from ending. */
public final class Threads {
  public static final ThreadFactory DAEMONS =
      work -> {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        return thread;
      };

  private static final ExecutorService POOL = Executors.newCachedThreadPool(DAEMONS);

  /** Work that reads or writes until it is done, or until the other end has gone. */
  public interface Job {
    void run() throws IOException;
  }

  /** Work with a result. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private Threads() {}

  public static Thread start(Job job) {
    Thread thread = DAEMONS.newThread(() -> quietly(job));
    thread.start();
    return thread;
  }

  public static void quietly(Job job) {
    try {
      job.run();
    } catch (IOException e) {
      // The other end has gone, which shows to whoever still needs it.
    }
  }

  /** Waits for a thread's end, for so long at most. Ctrl-C ends the wait, and is no failure. */
  public static void join(Thread thread, Duration limit) {
    try {
      thread.join(limit.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public static <T> Future<T> submit(Callable<T> work) {
    return POOL.submit(work);
  }

  /** Returns the result of work that ends by itself, or throws its failure. */
  public static <T> T await(Future<T> work) throws IOException {
    try {
      return work.get();
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }

  /**
   * Bounds work that has no time limit of its own, such as a name look-up or a stalled write. If
   * this throws, the caller closes what the work waits on.
   */
  public static <T> T within(Duration limit, String what, Callable<T> work) throws IOException {
    Future<T> result = submit(work);
    try {
      return result.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new UnavailableException(
          what + " did not finish within " + limit.toMillis() / 1000.0 + " s", e);
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : new IOException(what + " failed: " + e.getCause(), e);
    } finally {
      result.cancel(true);
    }
  }

  /** What to throw for an {@link InterruptedException}. The thread stays interrupted. */
  public static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted");
  }
}
