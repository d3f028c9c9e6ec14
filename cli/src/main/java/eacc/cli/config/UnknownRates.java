package eacc.cli.config;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import java.util.List;

/** Refuses to simulate a rate that is neither set nor measured, since it would be infinite. */
final class UnknownRates {
  private static final String OR_MEASURE = ", or measure it with eacc calibrate";

  private final Testbed testbed;
  private final YamlNode written;
  private final Problems problems;

  /** Takes a testbed without the helpers that no condition uses. */
  UnknownRates(Testbed testbed, YamlNode written, Problems problems) {
    this.testbed = testbed;
    this.written = written;
    this.problems = problems;
  }

  void check(List<String> workloads) {
    checkChannel();
    for (Device device : testbed.devices()) {
      if (downloads(device)) {
        checkLink(device);
      }
      if (downloads(device) || device.role().receives()) {
        checkCompute(device, workloads);
      }
    }
  }

  private void checkChannel() {
    Network network = testbed.network();
    boolean known = network.rate() != null || network.measuredRate() != null;
    if (!known && !saysUnlimited() && testbed.devices().stream().anyMatch(this::usesChannel)) {
      problems.add(
          written.placeOf("network"),
          "rate in network: a simulation needs the channel's rate; add \"rate: 20 Mbps\" (\"none\""
              + " for no limit)"
              + OR_MEASURE);
    }
  }

  private boolean saysUnlimited() {
    return written instanceof Mapping root
        && root.get("network") instanceof Mapping network
        && network.get("rate") instanceof Scalar rate
        && Words.isNone(rate.text());
  }

  private boolean usesChannel(Device device) {
    boolean helps =
        device.role().helps() && testbed.receivers().stream().anyMatch(r -> !r.equals(device));
    return downloads(device) && (helps || testbed.crossings(testbed.source(), device) > 0);
  }

  private void checkLink(Device device) {
    Network network = testbed.network();
    SourceLink link = device.link();
    boolean known = link.rate() != null || link.measuredRate() != null || link.trace() != null;
    if (!known && network.scenario() == Network.Scenario.CELLULAR && network.cellRate() == null) {
      problems.add(
          written.placeOf("devices", device.name(), "link"),
          "link in device "
              + device.name()
              + ": a simulation needs the cellular link's rate; add \"link: 5 Mbps\""
              + OR_MEASURE);
    }
  }

  private void checkCompute(Device device, List<String> workloads) {
    List<String> unknown =
        workloads.stream()
            .filter(workload -> device.compute().forWorkload(workload) == null)
            .filter(workload -> device.measuredCompute().forWorkload(workload) == null)
            .toList();
    if (!unknown.isEmpty()) {
      problems.add(
          written.placeOf("devices", device.name(), "compute"),
          "compute in device "
              + device.name()
              + ": a simulation needs its processing rate for "
              + String.join(", ", unknown)
              + "; add one, such as \"compute: {"
              + unknown.get(0)
              + ": 5 Mbps}\""
              + OR_MEASURE);
    }
  }

  private static boolean downloads(Device device) {
    return !device.role().supplies() && device.link().present();
  }
}
