package eacc.cli.command.calibrate;

import eacc.analysis.model.Copyable;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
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
    Network.@Nullable Queues queues)
    implements Copyable<MeasuredRates> {
  /** With the rates at which the devices did tasks. */
  public MeasuredRates with(TaskProbe probe) {
    Map<String, Map<String, Rate>> all = new LinkedHashMap<>(compute);
    for (Map.Entry<String, Rate> timed : probe.compute().entrySet()) {
      Map<String, Rate> own = new LinkedHashMap<>(computeOf(timed.getKey()));
      own.put(probe.workload(), timed.getValue());
      all.put(timed.getKey(), own);
    }
    return with(MeasuredRates::compute, all);
  }

  /** By workload. */
  Map<String, Rate> computeOf(String device) {
    return compute.getOrDefault(device, Map.of());
  }

  /** The channel's rate if it may be faster than that; otherwise null. */
  @Nullable Rate lowerBound() {
    return saturated ? null : channel;
  }

  /**
   * The original under the model and the queues that describe these rates, without the limits that
   * it states and nothing enforces. Real outages are already part of the measured rates.
   */
  Testbed enforcedIn(Testbed original) {
    if (original.shaped()) {
      return original;
    }
    return original
        .with(
            Testbed::network,
            modelled(original.network())
                .with(Network::rate, null)
                .with(Network::cellRate, null)
                .with(Network::availability, 1.0)
                .with(Network::background, null))
        .withDevices(
            d ->
                d.with(Device::wifiRate, null)
                    .with(
                        Device::link,
                        d.link()
                            .with(SourceLink::rate, null)
                            .with(SourceLink::availability, null)));
  }

  /** Under the Wi-Fi model, with the queues that were found or else stated. */
  Network modelled(Network network) {
    Network.Queues stated =
        network.model() == Network.Model.IDEAL
            ? Network.Model.WIFI.usualQueues()
            : network.queues();
    return network.withWifi(Objects.requireNonNullElse(queues, stated), network.background());
  }
}
