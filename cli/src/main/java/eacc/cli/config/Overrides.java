package eacc.cli.config;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says in place of an experiment's file. Null leaves a setting as written.
 *
 * @param seeds run seeds 1 to this
 * @param simulate whether the experiment is to be simulated, which decides what it may contain
 */
public record Overrides(
    @Nullable Path testbed,
    @Nullable Integer seeds,
    @Nullable Duration duration,
    boolean simulate) {

  public static final Overrides NONE = new Overrides(null, null, null, false);
  public static final Overrides SIMULATE = new Overrides(null, null, null, true);
}
