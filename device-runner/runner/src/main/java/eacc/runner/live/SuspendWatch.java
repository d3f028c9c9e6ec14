package eacc.runner.live;

import java.io.File;
import java.util.List;

/**
 * Notices that the device was suspended. {@link System#nanoTime} stands still meanwhile, so the
 * trial sees nothing of it, but the kernel's uptime goes on.
 */
final class SuspendWatch {
  /** The system property that names a file to read in place of the kernel's uptime. */
  static final String UPTIME_PROPERTY = "eacc.uptime";

  private final File uptime = new File(System.getProperty(UPTIME_PROPERTY, "/proc/uptime"));

  /** The clocks are read in opposite orders, so that a delay between them counts for nothing. */
  private final long leadAtStart = -millis() + uptimeMillis();

  /** How long the device has been suspended since this was made, at least. */
  long suspendedMillis() {
    return uptimeMillis() - millis() - leadAtStart;
  }

  /** Where there is no uptime to read, the time of day serves. */
  private long uptimeMillis() {
    List<String> lines = KernelFile.lines(uptime);
    String seconds = lines.isEmpty() ? "" : lines.get(0).split(" ", -1)[0];
    return seconds.matches("\\d+\\.\\d+")
        ? Math.round(1000 * Double.parseDouble(seconds))
        : System.currentTimeMillis();
  }

  private static long millis() {
    return System.nanoTime() / 1_000_000;
  }
}
