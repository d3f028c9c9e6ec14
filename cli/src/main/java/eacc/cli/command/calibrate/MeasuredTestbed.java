package eacc.cli.command.calibrate;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.LowerBound;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
    Rate bound = enforced ? null : measured.lowerBound();
    return new Testbed(
        original.name(),
        known
            .withRates(
                shaped ? network.rate() : null,
                enforced ? null : measured.channel(),
                shaped ? network.cellRate() : null)
            // Real outages are already part of the measured rates.
            .withLinks(network.delay(), shaped ? network.availability() : 1)
            .withBackground(shaped ? network.background() : null),
        original.devices().stream().map(device -> copy(device, shaped, measured, bound)).toList());
  }

  private static Device copy(
      Device device, boolean shaped, MeasuredRates measured, @Nullable Rate bound) {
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
    return new Device(
            device.name(),
            device.role(),
            device.access(),
            device.compute(),
            new Compute(compute, device.measuredCompute().otherwise()),
            new SourceLink(
                link.present(),
                shaped ? link.rate() : null,
                shaped ? link.availability() : null,
                (shaped && link.rate() != null) || link.trace() != null
                    ? null
                    : measured.links().get(device.name()),
                link.trace()),
            device.battery(),
            device.weight(),
            device.role() == Device.Role.SOURCE
                ? LowerBound.noted(device.note(), bound)
                : device.note(),
            null,
            null)
        .withWifiRate(
            shaped ? device.wifiRate() : null,
            shaped ? null : measured.radios().get(device.name()));
  }
}
