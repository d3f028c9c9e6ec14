package eacc.companion;

import java.util.concurrent.TimeUnit;

/** Paces a loop that polls Android, and ends it in time. */
final class Deadline {
  private static final long POLL_MILLIS = 100;

  private final long end;

  Deadline(long millis) {
    end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  boolean passed() {
    return System.nanoTime() - end >= 0;
  }

  /** Pauses, and returns whether to look again. */
  boolean pause() throws InterruptedException {
    if (passed()) {
      return false;
    }
    Thread.sleep(POLL_MILLIS);
    return true;
  }
}
