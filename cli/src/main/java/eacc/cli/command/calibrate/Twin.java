package eacc.cli.command.calibrate;

import eacc.analysis.model.Access;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** A testbed of virtual devices, paced and shaped to what was measured on another. */
public final class Twin {
  /**
   * A processor this many times faster than its download and the channel limits nothing. It is not
   * paced, since the host might fail to keep up with a pace that nothing needs.
   */
  private static final double IDLE = 10;

  private Twin() {}

  public static Testbed of(Testbed original, MeasuredRates measured) {
    Testbed testbed = measured.enforcedIn(original);
    Network network = testbed.network();
    if (network.model() == Network.Model.WIFI) {
      network = measured.modelled(network);
    }
    network =
        network
            .with(Network::rate, measured.channel())
            .with(Network::measuredRate, null)
            .with(Network::lowerBound, measured.lowerBound())
            // Real delay is not measured.
            .with(Network::delay, original.shaped() ? network.delay() : Duration.ZERO)
            .with(Network::join, Network.Join.FORM)
            .with(Network::band, null)
            .with(Network::channel, null);
    return new Testbed(original.name() + "-twin", network, testbed.devices())
        .withDevices(device -> copy(device, original, measured));
  }

  private static Device copy(Device device, Testbed original, MeasuredRates measured) {
    Map<String, Rate> paced = new LinkedHashMap<>();
    Map<String, Rate> unpaced = new LinkedHashMap<>();
    double supply =
        measured.downloads().getOrDefault(device.name(), new Rate(0)).mbps()
            + (measured.channel() == null ? 0 : measured.channel().mbps());
    measured
        .computeOf(device.name())
        .forEach(
            (workload, rate) -> {
              boolean idle =
                  device.compute().forWorkload(workload) == null && rate.mbps() > IDLE * supply;
              if (device.compute().traceFor(workload) == null) {
                (idle ? unpaced : paced).put(workload, rate);
              }
            });
    Rate download = device.link().trace() == null ? measured.links().get(device.name()) : null;
    SourceLink link =
        device.link().with(SourceLink::rate, download).with(SourceLink::measuredRate, null);
    Battery battery =
        device
            .battery()
            .with(Battery::currentUnit, null)
            .with(Battery::dischargeSign, null)
            .with(Battery::volts, null);
    return device
        .with(Device::access, Access.VIRTUAL)
        .with(Device::compute, new Compute(paced, null, device.compute().trace()))
        .with(Device::measuredCompute, new Compute(unpaced, null, null))
        .with(Device::link, link)
        .with(Device::battery, battery)
        .with(Device::note, note(device, original))
        .with(Device::wifiRate, measured.radios().get(device.name()))
        .with(Device::measuredWifiRate, null);
  }

  private static String note(Device device, Testbed original) {
    if (device.role() == Device.Role.SOURCE) {
      return "Twin of the source of " + original.name() + ".";
    }
    String what = device.access().virtual() ? "virtual device" : "device";
    return "Rates calibrated on the %s %s of %s. Power is not measured."
        .formatted(what, device.name(), original.name());
  }
}
