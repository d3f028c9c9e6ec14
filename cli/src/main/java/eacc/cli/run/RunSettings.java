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
    boolean simulate,
    @Nullable Shard shard,
    Duration patience,
    String version,
    OnChange onChange) {}
