package eacc.analysis.results;

import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a results folder is of. Its experiment has the conditions that the last run asked for, in
 * that order, and every seed that any run asked for.
 *
 * @param createdAt in UTC, as ISO 8601
 * @param devices by name; empty until a run has reached them, and in a simulation
 */
public record Manifest(
    int format,
    String toolVersion,
    String createdAt,
    Kind kind,
    @Nullable Shard shard,
    Map<String, DeviceInfo> devices,
    Experiment experiment) {

  /** The version of the results format that this release writes, and the newest that it reads. */
  public static final int FORMAT = 3;

  /** The manifest of a run that starts now. */
  public static Manifest of(
      Experiment experiment, Kind kind, @Nullable Shard shard, String toolVersion) {
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    return new Manifest(FORMAT, toolVersion, now, kind, shard, Map.of(), experiment);
  }
}
