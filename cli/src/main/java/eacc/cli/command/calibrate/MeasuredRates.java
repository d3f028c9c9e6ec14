package eacc.cli.command.calibrate;

import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a calibration found. A device with {@code link: none} never processes, and is absent.
 *
 * @param compute by device and workload: input over the time spent on it
 * @param downloads by device: what it gets from the source when it has the channel to itself
 * @param links by device: those downloads that something other than a full channel limited
 * @param channel the most that the channel carried; null if the testbed's traffic never crosses it
 * @param saturated whether the channel was seen to limit anything. If not, it is at least that fast
 * @param radios by device: what its radio carries on an idle channel
 * @param queues how packets wait for the channel; null if too few devices use it to tell
 */
public record MeasuredRates(
    Map<String, Map<String, Rate>> compute,
    Map<String, Rate> downloads,
    Map<String, Rate> links,
    @Nullable Rate channel,
    boolean saturated,
    Map<String, Rate> radios,
    Network.@Nullable Queues queues) {}
