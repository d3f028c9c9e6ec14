package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import org.jspecify.annotations.Nullable;

/** Since when a device has been stopped by its energy rule, and since when it has been empty. */
final class Stoppage {
  private @Nullable Long stoppedAt;
  private @Nullable Long emptyAt;
  private boolean drained;

  /**
   * Takes the device's present state.
   *
   * @param draining whether use brought this state about, after the warm-up
   */
  void update(boolean withoutCredits, boolean empty, boolean draining, long now) {
    if (empty) {
      if (emptyAt == null) {
        emptyAt = now;
        drained |= draining;
      }
      return;
    }
    emptyAt = null;
    if (!withoutCredits) {
      stoppedAt = null;
    } else if (stoppedAt == null) {
      stoppedAt = now;
      drained |= draining;
    }
  }

  void writeTo(Log log) {
    if (stoppedAt != null || emptyAt != null) {
      log.add(new LogEntry.Stop(stoppedAt, emptyAt, drained));
    }
  }
}
