package eacc.cli.config;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.BadInputException;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.yaml.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  @Option(
      names = "--seeds",
      paramLabel = "SEEDS",
      description = "N for seeds 1 to N, or seeds such as 4..6 or 1,5,9.")
  private @Nullable String seeds;

  @Option(
      names = "--duration",
      paramLabel = "T",
      description = "The length of each trial, such as 10s.")
  private @Nullable String duration;

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Change a setting, as in --set network.rate=10Mbps. May repeat.")
  private List<String> settings = new ArrayList<>();

  @Option(names = "--simulate", description = "Simulate in virtual time, on no device.")
  private boolean simulate;

  public Overrides overrides() {
    return new Overrides(
        testbed,
        seeds == null ? null : read("--seeds", seeds, ExperimentKeys.SEEDS.form().reading()),
        duration == null ? null : read("--duration", duration, Quantities::duration),
        simulate,
        List.copyOf(settings));
  }

  /** Reads an option's value as a file's would be read. */
  public static <T> T read(String option, String typed, Function<String, T> reading) {
    try {
      return reading.apply(TextFile.plain(typed).strip());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
