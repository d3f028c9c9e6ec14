package eacc.analysis.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code trial.json}.
 *
 * @param attempt from 1
 * @param savedAt in UTC, as ISO 8601
 */
public record TrialRecord(
    int condition,
    long seed,
    Status status,
    @Nullable String detail,
    int attempt,
    String savedAt,
    String toolVersion,
    List<DeviceFiles> devices) {

  /** What one device left. Paths are relative to the trial's folder. */
  public record DeviceFiles(
      String name,
      @Nullable String log,
      @Nullable String diagnostics,
      @Nullable String received,
      @Nullable ClockOffset clock) {}

  public TrialId id() {
    return new TrialId(condition, seed);
  }
}
