package eacc.cli.config;

import eacc.analysis.model.Copyable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says in place of an experiment's file. Null leaves a setting as written.
 *
 * @param settings each as {@code PATH=VALUE}
 * @param simulate whether the experiment is to be simulated, which decides what it may contain
 */
public record Overrides(
    @Nullable Path testbed,
    @Nullable List<Long> seeds,
    @Nullable Duration duration,
    boolean simulate,
    List<String> settings)
    implements Copyable<Overrides> {

  public static final Overrides NONE = new Overrides(null, null, null, false, List.of());
  public static final Overrides SIMULATE = new Overrides(null, null, null, true, List.of());
}
