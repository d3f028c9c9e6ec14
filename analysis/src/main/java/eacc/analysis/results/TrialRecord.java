package eacc.analysis.results;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import eacc.analysis.model.Copyable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code trial.json}.
 *
 * @param attempt from 1
 * @param savedAt in UTC, as ISO 8601
 * @param identity the policy's revision, the options, and hashes of all else that the measurement
 *     depends on; empty in format 1
 */
public record TrialRecord(
    int condition,
    long seed,
    Status status,
    @Nullable String detail,
    int attempt,
    String savedAt,
    String toolVersion,
    List<DeviceFiles> devices,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, String> identity)
    implements Copyable<TrialRecord> {

  /**
   * What one device left. Paths are relative to the trial's folder.
   *
   * @param extras the path of each of {@link Attempt#extras}, by its name
   * @param facts see {@link Attempt#facts}
   */
  public record DeviceFiles(
      String name,
      @Nullable String log,
      @Nullable String diagnostics,
      @Nullable String received,
      @Nullable ClockOffset clock,
      @JsonInclude(NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, String> extras,
      @JsonInclude(NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, String> facts) {}

  public TrialId id() {
    return new TrialId(condition, seed);
  }

  TrialRecord hiding(Secrets secrets) {
    return detail == null ? this : with(TrialRecord::detail, secrets.hide(detail));
  }

  TrialRecord withCondition(int index) {
    return with(TrialRecord::condition, index);
  }
}
