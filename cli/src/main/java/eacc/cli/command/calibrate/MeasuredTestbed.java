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
    Testbed testbed = measured.enforcedIn(original);
    boolean enforced = testbed.network().rate() != null;
    Network network =
        testbed
            .network()
            .with(Network::measuredRate, enforced ? null : measured.channel())
            .with(Network::lowerBound, enforced ? null : measured.lowerBound());
    return testbed
        .with(Testbed::network, network)
        .withDevices(device -> copy(device, original.shaped(), measured));
  }

  private static Device copy(Device device, boolean shaped, MeasuredRates measured) {
    Map<String, Rate> unpaced = new LinkedHashMap<>(measured.computeOf(device.name()));
    unpaced.keySet().removeIf(workload -> device.compute().forWorkload(workload) != null);
    Map<String, Rate> compute = new LinkedHashMap<>(device.measuredCompute().byWorkload());
    compute.putAll(unpaced);
    SourceLink link = device.link();
    Rate download =
        link.rate() != null || link.trace() != null ? null : measured.links().get(device.name());
    return device
        .with(Device::measuredCompute, device.measuredCompute().with(Compute::byWorkload, compute))
        .with(Device::link, link.with(SourceLink::measuredRate, download))
        .with(Device::measuredWifiRate, shaped ? null : measured.radios().get(device.name()));
  }
}
