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
import java.util.Locale;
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
    Network network = original.network();
    // Real delay is not measured, and real outages are already part of the measured rates.
    boolean shaped = original.shaped();
    return new Testbed(
        original.name() + "-twin",
        measured
            .modelled(original)
            .with(Network::rate, measured.channel())
            .with(Network::measuredRate, null)
            .with(Network::cellRate, shaped ? network.cellRate() : null)
            .with(Network::join, Network.Join.FORM)
            .with(Network::delay, shaped ? network.delay() : Duration.ZERO)
            .with(Network::availability, shaped ? network.availability() : 1)
            .with(Network::background, shaped ? network.background() : null)
            .with(Network::band, null)
            .with(Network::channel, null)
            .with(Network::lowerBound, measured.lowerBound()),
        original.devices().stream().map(device -> copy(device, original, measured)).toList());
  }

  private static Device copy(Device device, Testbed original, MeasuredRates measured) {
    Map<String, Rate> paced = new LinkedHashMap<>();
    Map<String, Rate> unpaced = new LinkedHashMap<>();
    double supply =
        measured.downloads().getOrDefault(device.name(), new Rate(0)).mbps()
            + (measured.channel() == null ? 0 : measured.channel().mbps());
    measured
        .compute()
        .getOrDefault(device.name(), Map.of())
        .forEach(
            (workload, rate) -> {
              boolean idle =
                  device.compute().forWorkload(workload) == null && rate.mbps() > IDLE * supply;
              if (device.compute().traceFor(workload) == null) {
                (idle ? unpaced : paced).put(workload, rate);
              }
            });
    SourceLink link = device.link();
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
        .with(
            Device::link,
            link.with(
                    SourceLink::rate,
                    link.trace() == null ? measured.links().get(device.name()) : null)
                .with(SourceLink::availability, original.shaped() ? link.availability() : null)
                .with(SourceLink::measuredRate, null))
        .with(Device::battery, battery)
        .with(Device::note, note(device, original))
        .with(Device::wifiRate, measured.radios().get(device.name()))
        .with(Device::measuredWifiRate, null);
  }

  private static String note(Device device, Testbed original) {
    if (device.role() == Device.Role.SOURCE) {
      return "Twin of the source of " + original.name() + ".";
    }
    return String.format(
        Locale.ROOT,
        "Rates calibrated on the %s %s of %s. Power is not measured.",
        device.access().virtual() ? "virtual device" : "device",
        device.name(),
        original.name());
  }
}
