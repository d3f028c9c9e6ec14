package eacc.cli.calibrate;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A testbed with its measurements under {@code measured}, where only the optimum reads them. */
public final class MeasuredTestbed {
  private MeasuredTestbed() {}

  public static Testbed of(Testbed original, Measurements measured) {
    Network network = original.network();
    boolean shaped = original.shaped();
    return new Testbed(
        original.name(),
        new Network(
            network.scenario(),
            network.rate(),
            network.join(),
            network.owner(),
            network.delay(),
            // Real outages are already part of the measured rates.
            shaped ? network.availability() : 1,
            unlessImposed(measured.channel(), shaped ? network.rate() : null)),
        original.devices().stream().map(device -> copy(device, shaped, measured)).toList());
  }

  private static Device copy(Device device, boolean shaped, Measurements measured) {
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
    // A stated link that nothing enforces must give way, even to a download that filled the
    // channel.
    Map<String, Rate> links =
        shaped || link.rate() == null ? measured.links() : measured.downloads();
    return new Device(
        device.name(),
        device.role(),
        device.access(),
        device.compute(),
        new Compute(compute, device.measuredCompute().otherwise()),
        new SourceLink(
            link.present(),
            link.rate(),
            shaped ? link.availability() : null,
            unlessImposed(links.get(device.name()), shaped ? link.rate() : null)),
        device.battery(),
        device.weight(),
        device.note());
  }

  /** Finding an enforced rate again says nothing of the device, and would outlast the setting. */
  private static @Nullable Rate unlessImposed(@Nullable Rate found, @Nullable Rate enforced) {
    return found != null && enforced != null && found.mbps() > 0.9 * enforced.mbps() ? null : found;
  }
}
