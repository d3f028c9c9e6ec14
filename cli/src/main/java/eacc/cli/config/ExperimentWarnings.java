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
    idle.removeAll(where(experiment, ExperimentWarnings::usesItsRadio));
    warn(
        warnings,
        "the wifi-rate of %s is ignored, since downloads over cellular links do not cross the Wi-Fi"
            + " channel; to slow a download, set its device's link",
        List.copyOf(idle));

    // One such phone can be the others' hotspot.
    Set<String> torn = where(experiment, ExperimentWarnings::needsTwoNetworks);
    if (torn.size() > 1) {
      warn(
          warnings,
          "the phones %s cannot run this, since a phone uses either mobile data or its Wi-Fi"
              + " network; use \"join: form\", since a Wi-Fi Direct group works beside mobile data",
          List.copyOf(torn));
    }

    Set<String> indivisible = new TreeSet<>();
    experiment.conditions().forEach(condition -> indivisible.addAll(indivisibleFiles(condition)));
    warn(
        warnings,
        "the file of %s is a single unit, which one device must process whole, so helpers cannot"
            + " share it. A clip is one unit if only its first picture is a closed key frame (IDR),"
            + " as with open GOPs; \"ffmpeg -i clip.mp4 -an -c:v libx264 -pix_fmt"
            + " yuv420p -g 30 fixed.mp4\" divides it",
        List.copyOf(indivisible));
    return warnings;
  }

  private static boolean needsTwoNetworks(Testbed testbed, Device device) {
    return testbed.network().scenario() == Network.Scenario.CELLULAR
        && testbed.network().join() == Network.Join.EXISTING
        && !testbed.relayed()
        && device.access().adb() != null
        && device.link().present()
        && usesItsRadio(testbed, device);
  }

  /** The receivers whose files have one unit, where there are helpers. */
  private static List<String> indivisibleFiles(Condition condition) {
    List<String> receivers = new ArrayList<>();
    if (condition.testbed().devices().stream().anyMatch(device -> device.role().helps())) {
      condition
          .files()
          .forEach(
              (receiver, file) -> {
                if (file.output() != null && file.output().units() == 1) {
                  receivers.add(receiver);
                }
              });
    }
    return receivers;
  }

  private static boolean usesItsRadio(Testbed testbed, Device device) {
    return testbed.network().scenario() != Network.Scenario.CELLULAR
        || (device.role() != Device.Role.SOURCE
            && testbed.devices().stream().anyMatch(d -> d.role().helps()));
  }

  /** The devices for which something holds in some condition. */
  private static Set<String> where(Experiment experiment, BiPredicate<Testbed, Device> holds) {
    Set<String> names = new TreeSet<>();
    for (Condition condition : experiment.withDrawn().toList()) {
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
