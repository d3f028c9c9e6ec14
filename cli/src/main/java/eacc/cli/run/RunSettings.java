package eacc.cli.run;

import eacc.analysis.results.OnChange;
import eacc.analysis.results.Shard;
import eacc.cli.network.lab.Lab;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says about how experiments run.
 *
 * @param patience how long to wait for a lost device
 * @param version the release that results record
 * @param lab null unless the devices are to be in the Wi-Fi lab
 */
public record RunSettings(
    boolean simulate,
    @Nullable Shard shard,
    Duration patience,
    String version,
    OnChange onChange,
    @Nullable Lab lab) {}
