package eacc.cli.run;

import eacc.analysis.results.OnChange;
import eacc.analysis.results.Shard;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says about how experiments run.
 *
 * @param patience how long to wait for a lost device
 * @param version the release that results record
 */
public record RunSettings(
    boolean simulate, @Nullable Shard shard, Duration patience, String version, OnChange onChange) {

  /** A run that refuses a folder whose trials were measured otherwise. */
  public RunSettings(boolean simulate, @Nullable Shard shard, Duration patience, String version) {
    this(simulate, shard, patience, version, OnChange.REFUSE);
  }
}
