package eacc.analysis.results;

import eacc.runner.log.LogEntry;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one go at a trial produced. Each map is by device name, and may lack devices.
 *
 * @param detail why it failed
 * @param diagnostics free text, such as a runner's error output and logcat
 * @param received files to keep, which saving moves: put them in {@link ResultsWriter#scratch()}
 * @param extras further files to keep, such as captures, each by its name; saving moves these too
 * @param facts short statements on the state of a device, such as {@code screen: off}
 */
public record Attempt(
    Status status,
    @Nullable String detail,
    Map<String, ? extends Iterable<LogEntry>> logs,
    Map<String, ClockOffset> clocks,
    Map<String, String> diagnostics,
    Map<String, Path> received,
    Map<String, Map<String, Path>> extras,
    Map<String, Map<String, String>> facts) {

  /** An attempt that left nothing but logs, as a simulated one does. */
  public static Attempt of(
      Status status, @Nullable String detail, Map<String, ? extends Iterable<LogEntry>> logs) {
    return new Attempt(status, detail, logs, Map.of(), Map.of(), Map.of(), Map.of(), Map.of());
  }
}
