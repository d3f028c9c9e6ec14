package eacc.cli.run.trial;

import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/** Ctrl-C: interrupts the command, and gives it a moment to tidy up before the process ends. */
public final class Interruption {
  private static final long GRACE_MILLIS = 2000;
  private static volatile boolean requested;

  private Interruption() {}

  /** Runs a command on this thread. The JVM itself sets the exit code after a signal. */
  public static int guard(IntSupplier command) {
    Thread thread = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(thread, ended)));
    try {
      return command.getAsInt();
    } finally {
      ended.countDown();
      // An exit code from this thread could otherwise overtake the signal's.
      while (requested) {
        Thread.interrupted();
        LockSupport.park();
      }
    }
  }

  public static boolean requested() {
    return requested;
  }

  /** Ends the caller's work if Ctrl-C was pressed, even where a library swallowed the interrupt. */
  public static void check() throws InterruptedIOException {
    if (requested || Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Sleeps, unless Ctrl-C is pressed. */
  public static void pause(long millis) throws InterruptedIOException {
    check();
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      check();
    }
  }

  private static void interrupt(Thread thread, CountDownLatch ended) {
    if (ended.getCount() == 0) {
      return;
    }
    requested = true;
    thread.interrupt();
    try {
      if (!ended.await(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        System.err.println("Interrupted.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
