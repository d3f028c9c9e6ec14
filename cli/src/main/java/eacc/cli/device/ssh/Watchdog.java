package eacc.cli.device.ssh;

import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Bounds work that has no time limit of its own, such as a name look-up or a stalled write. */
final class Watchdog {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "ssh");
            thread.setDaemon(true);
            return thread;
          });

  private Watchdog() {}

  /** Runs the work on another thread. If this throws, the caller closes what the work waits on. */
  static <T> T call(Duration limit, String what, Callable<T> work) throws IOException {
    Future<T> result = THREADS.submit(work);
    try {
      return result.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new UnavailableException(
          what + " did not finish within " + limit.toMillis() / 1000.0 + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(what + " was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw new IOException(what + " failed: " + e.getCause(), e);
    } finally {
      result.cancel(true);
    }
  }

  static void inBackground(Runnable work) {
    THREADS.execute(work);
  }
}
