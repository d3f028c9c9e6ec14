package eacc.cli.config;

import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Scalar;
import java.util.List;

/**
 * Refuses to simulate a rate that is neither set nor measured, since it would be infinite.
 *
 * @param testbed without the helpers that no condition uses
 */
record UnknownRates(Testbed testbed, YamlNode written, Problems problems) {
  private static final String OR_MEASURE = ", or measure it with eacc calibrate";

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
    boolean unlimited = written.at("network", "rate") instanceof Scalar rate && rate.isNone();
    if (testbed.network().knownRate() == null
        && !unlimited
        && testbed.devices().stream().anyMatch(this::usesChannel)) {
      problems.add(
          written.placeOf("network"),
          "rate in network: a simulation needs the channel's rate; add \"rate: 20 Mbps\" (\"none\""
              + " for no limit)"
              + OR_MEASURE);
    }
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
      refuse(device, "link", "the cellular link's rate; add \"link: 5 Mbps\"");
    }
  }

  private void checkCompute(Device device, List<String> workloads) {
    List<String> unknown =
        workloads.stream()
            .filter(workload -> device.compute().forWorkload(workload) == null)
            .filter(workload -> device.measuredCompute().forWorkload(workload) == null)
            .toList();
    if (!unknown.isEmpty()) {
      String example = "; add one, such as \"compute: {" + unknown.get(0) + ": 5 Mbps}\"";
      refuse(device, "compute", "its processing rate for " + String.join(", ", unknown) + example);
    }
  }

  private void refuse(Device device, String key, String need) {
    problems.add(
        written.placeOf("devices", device.name(), key),
        key + " in device " + device.name() + ": a simulation needs " + need + OR_MEASURE);
  }

  private static boolean downloads(Device device) {
    return !device.role().supplies() && device.link().present();
  }
}
