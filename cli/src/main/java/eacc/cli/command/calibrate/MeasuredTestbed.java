package eacc.cli.command.calibrate;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A testbed with its measurements under {@code measured}, where they pace and shape nothing. Rates
 * that the host enforces stay as set; stated rates that nothing enforces give way.
 */
public final class MeasuredTestbed {
  private MeasuredTestbed() {}

  public static Testbed of(Testbed original, MeasuredRates measured) {
    Network network = original.network();
    boolean shaped = original.shaped();
    Network known = shaped ? network : measured.modelled(original);
    boolean enforced = shaped && network.rate() != null;

    return new Testbed(
        original.name(),
        known
            .with(Network::rate, shaped ? network.rate() : null)
            .with(Network::measuredRate, enforced ? null : measured.channel())
            .with(Network::cellRate, shaped ? network.cellRate() : null)
            // Real outages are already part of the measured rates.
            .with(Network::availability, shaped ? network.availability() : 1)
            .with(Network::background, shaped ? network.background() : null)
            .with(Network::lowerBound, enforced ? null : measured.lowerBound()),
        original.devices().stream().map(device -> copy(device, shaped, measured)).toList());
  }

  private static Device copy(Device device, boolean shaped, MeasuredRates measured) {
    Map<String, Rate> compute = new LinkedHashMap<>(device.measuredCompute().byWorkload());
    measured
        .compute()
        .getOrDefault(device.name(), Map.of())
        .forEach(
            (workload, rate) -> {
              if (device.compute().forWorkload(workload) == null) {
                compute.put(workload, rate);
              }
            });
    SourceLink link = device.link();
    if (!shaped) {
      link = link.with(SourceLink::rate, null).with(SourceLink::availability, null);
    }
    boolean enforced = link.rate() != null || link.trace() != null;
    return device
        .with(Device::measuredCompute, device.measuredCompute().with(Compute::byWorkload, compute))
        .with(
            Device::link,
            link.with(
                SourceLink::measuredRate, enforced ? null : measured.links().get(device.name())))
        .with(Device::wifiRate, shaped ? device.wifiRate() : null)
        .with(Device::measuredWifiRate, shaped ? null : measured.radios().get(device.name()));
  }
}
