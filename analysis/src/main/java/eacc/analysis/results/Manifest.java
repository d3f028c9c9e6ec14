package eacc.analysis.results;

import eacc.analysis.model.Copyable;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a results folder is of. Its experiment has the conditions that the last run asked for, in
 * that order, and every seed that any run asked for.
 *
 * @param createdAt in UTC, as ISO 8601
 * @param file the experiment's, as a command can name it; null if the folder does not say
 * @param devices by name; empty until a run has reached them, and in a simulation
 */
public record Manifest(
    int format,
    String toolVersion,
    String createdAt,
    Kind kind,
    @Nullable Shard shard,
    @Nullable String file,
    Map<String, DeviceInfo> devices,
    Experiment experiment)
    implements Copyable<Manifest> {

  /** The version of the results format that this release writes, and the newest that it reads. */
  public static final int FORMAT = 3;

  /** The manifest of a run that starts now. */
  public static Manifest of(
      Experiment experiment, Kind kind, @Nullable Shard shard, String toolVersion) {
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    return new Manifest(FORMAT, toolVersion, now, kind, shard, null, Map.of(), experiment);
  }

  /** Keeps the file's path only from the working folder down, since the rest is private. */
  public Manifest readFrom(@Nullable Path source) {
    if (source == null) {
      return this;
    }
    Path here = Path.of("").toAbsolutePath();
    Path whole = here.resolve(source).normalize();
    Path shown = whole.startsWith(here) ? here.relativize(whole) : whole.getFileName();
    return with(Manifest::file, String.valueOf(shown).replace('\\', '/'));
  }
}
