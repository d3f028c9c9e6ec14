package eacc.cli.config;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;

/** Settings that are valid but have no effect, although their writer must expect one. */
public final class ExperimentWarnings {
  private static final int MOST_NAMED = 8;

  private ExperimentWarnings() {}

  /** Lines for {@code plan} and {@code run} to print, each with its remedy. */
  public static List<String> of(Experiment experiment) {
    List<String> warnings = new ArrayList<>();
    List<Device> weighted =
        experiment.testbed().devices().stream().filter(d -> d.weight() != 1).toList();
    // Reading sets every weight to 1 in a condition whose utility has none.
    if (where(experiment, (testbed, device) -> device.weight() != 1).isEmpty()) {
      warn(
          warnings,
          "the weight of %s is ignored; add \"parameters: {utility: weighted-log}\" to the"
              + " experiment, or remove the weight",
          weighted.stream().filter(d -> d.role().receives()).map(Device::name).toList());
    }
    warn(
        warnings,
        "the weight of %s is ignored, since only receivers have a utility; remove it",
        weighted.stream().filter(d -> !d.role().receives()).map(Device::name).toList());
    Set<String> idle = where(experiment, (testbed, device) -> device.wifiRate() != null);
    idle.removeAll(where(experiment, ExperimentWarnings::isStation));
    warn(
        warnings,
        "the wifi-rate of %s is ignored, since each crossing goes at the rate of the device at its"
            + " other end; set wifi-rate on those devices",
        List.copyOf(idle));
    return warnings;
  }

  private static boolean isStation(Testbed testbed, Device device) {
    Network.Scenario scenario = testbed.network().scenario();
    boolean owns = testbed.owner().equals(device.name());
    return device.role() == Device.Role.SOURCE
        ? scenario == Network.Scenario.WIFI_DIRECT && !owns
        : scenario == Network.Scenario.WIFI || !owns;
  }

  /** The devices for which something holds in some condition. */
  private static Set<String> where(Experiment experiment, BiPredicate<Testbed, Device> holds) {
    Set<String> names = new TreeSet<>();
    for (Condition condition : experiment.conditions()) {
      for (Device device : condition.testbed().devices()) {
        if (holds.test(condition.testbed(), device)) {
          names.add(device.name());
        }
      }
    }
    return names;
  }

  private static void warn(List<String> warnings, String text, List<String> devices) {
    if (!devices.isEmpty()) {
      String names =
          devices.size() > MOST_NAMED ? devices.size() + " devices" : String.join(", ", devices);
      warnings.add("Warning: " + text.replace("%s", names) + ".");
    }
  }
}
