package eacc.analysis.simulator.channel;

import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import java.util.HashMap;
import java.util.Map;

/**
 * How fast each crossing is at one moment of a trial, and what another user asks of the channel.
 */
public final class RadioRates {
  private final Testbed testbed;
  private final String owner;
  private final double channel;
  private final Map<String, Double> stated = new HashMap<>();
  private double background;

  /** With {@code useMeasured}, calibrated rates stand in for those that are not set. */
  public RadioRates(Testbed testbed, boolean useMeasured) {
    this.testbed = testbed;
    owner = testbed.owner();
    Network network = testbed.network();
    channel = LinkModel.bits(network.rate(), useMeasured ? network.measuredRate() : null);
    background = network.background() == null ? 0 : network.background().bitsPerSecond();
    for (Device device : testbed.devices()) {
      double rate =
          LinkModel.bits(device.wifiRate(), useMeasured ? device.measuredWifiRate() : null);
      if (Double.isFinite(rate)) {
        stated.put(device.name(), rate);
      }
    }
  }

  public void apply(Event event) {
    if (event.wifiRate() != null) {
      stated.put(event.device(), event.wifiRate().bitsPerSecond());
    }
    if (event.background() != null) {
      background = event.background().bitsPerSecond();
    }
  }

  /** The network's rate in bit/s; infinite if nothing limits it. */
  public double channel() {
    return channel;
  }

  /** What the other user sends in bit/s; infinite if it is greedy. */
  public double background() {
    return background;
  }

  /** What the cellular links share, in bit/s; infinite if nothing limits it. */
  public double cell() {
    return LinkModel.bits(testbed.network().cellRate(), null);
  }

  /**
   * The rate in bit/s of a crossing of a transfer that starts at {@code from}. It is the station's,
   * unless the access point states a lower one.
   */
  double crossing(Device from, Device station) {
    return Math.min(
        stated.getOrDefault(station.name(), channel),
        stated.getOrDefault(accessPoint(from), Double.POSITIVE_INFINITY));
  }

  /** The airtime of a transfer, in crossings at the channel's rate. */
  public double load(Device from, Device to) {
    double load = 0;
    for (Device station : testbed.stations(from, to)) {
      load += Double.isInfinite(channel) ? 1 : channel / crossing(from, station);
    }
    return load;
  }

  /** The group's owner, or the source if it sends from outside the group. */
  String accessPoint(Device from) {
    boolean outside =
        from.role().supplies() && testbed.network().scenario() != Network.Scenario.WIFI_DIRECT;
    return outside ? from.name() : owner;
  }
}
