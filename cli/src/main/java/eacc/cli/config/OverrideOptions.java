package eacc.cli.config;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code plan} and {@code run} share, as a picocli mixin. */
public final class OverrideOptions {
  @Option(
      names = "--testbed",
      paramLabel = "FILE",
      description = "Use this testbed in place of the experiment's.")
  private @Nullable Path testbed;

  @Option(names = "--seeds", paramLabel = "N", description = "Use seeds 1 to N.")
  private @Nullable String seeds;

  @Option(
      names = "--duration",
      paramLabel = "T",
      description = "The length of each trial, such as 10s.")
  private @Nullable String duration;

  @Option(names = "--simulate", description = "Simulate in virtual time, on no device.")
  private boolean simulate;

  public Overrides overrides() {
    return new Overrides(
        testbed,
        read("--seeds", seeds, Units.count(1, Limits.TRIALS)),
        read("--duration", duration, Units::duration),
        simulate);
  }

  private static <T> @Nullable T read(
      String option, @Nullable String typed, Function<String, T> reading) {
    try {
      return typed == null ? null : reading.apply(TextFile.plain(typed).strip());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
