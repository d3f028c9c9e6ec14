package eacc.cli.command.calibrate;

import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a calibration found. A device with {@code link: none} never processes, and is absent.
 *
 * @param compute by device and workload: input over the time spent on it
 * @param downloads by device: what it gets from the source when it has the channel to itself
 * @param links by device: those downloads that something other than a full channel limited
 * @param channel the most that the channel carried; null if the testbed's traffic never crosses it
 * @param saturated whether that is the channel's own limit. If not, it is at least that fast
 * @param radios by device: what its radio carries on an idle channel; empty under the ideal model
 * @param queues how packets wait for the channel; null if no trial could tell
 */
public record MeasuredRates(
    Map<String, Map<String, Rate>> compute,
    Map<String, Rate> downloads,
    Map<String, Rate> links,
    @Nullable Rate channel,
    boolean saturated,
    Map<String, Rate> radios,
    Network.@Nullable Queues queues) {
  /** With the rates at which the devices did tasks. */
  public MeasuredRates with(TaskProbe probe) {
    Map<String, Map<String, Rate>> all = new LinkedHashMap<>(compute);
    probe
        .compute()
        .forEach(
            (device, rate) -> {
              Map<String, Rate> own = new LinkedHashMap<>(all.getOrDefault(device, Map.of()));
              own.put(probe.workload(), rate);
              all.put(device, own);
            });
    return new MeasuredRates(all, downloads, links, channel, saturated, radios, queues);
  }

  MeasuredRates withQueues(Network.Queues found) {
    return new MeasuredRates(compute, downloads, links, channel, saturated, radios, found);
  }

  /** The channel's rate if it may be faster than that; otherwise null. */
  @Nullable Rate lowerBound() {
    return saturated ? null : channel;
  }

  /** The original's network under the model and the queues that describe these rates. */
  Network modelled(Testbed original) {
    Network network = original.network();
    boolean ideal = network.model() == Network.Model.IDEAL;
    if (ideal && original.shaped()) {
      return network;
    }
    Network.Queues stated = ideal ? Network.Model.WIFI.usualQueues() : network.queues();
    return network.withWifi(Objects.requireNonNullElse(queues, stated), null);
  }
}
