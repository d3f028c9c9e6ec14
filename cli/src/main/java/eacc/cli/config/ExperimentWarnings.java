package eacc.cli.config;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import java.util.ArrayList;
import java.util.Collection;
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
    if (where(experiment, (condition, device) -> device.weight() != 1).isEmpty()) {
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
    Set<String> idle = where(experiment, (condition, device) -> device.wifiRate() != null);
    idle.removeAll(where(experiment, ExperimentWarnings::usesItsRadio));
    warn(
        warnings,
        "the wifi-rate of %s is ignored, since downloads over cellular links do not cross the Wi-Fi"
            + " channel; to slow a download, set its device's link",
        idle);

    // One such phone can be the others' hotspot.
    Set<String> torn = where(experiment, ExperimentWarnings::needsTwoNetworks);
    if (torn.size() > 1) {
      warn(
          warnings,
          "the phones %s cannot run this, since a phone uses either mobile data or its Wi-Fi"
              + " network; use \"join: form\", since a Wi-Fi Direct group works beside mobile data",
          torn);
    }

    warn(
        warnings,
        "the file of %s is a single unit, which one device must process whole, so helpers cannot"
            + " share it. A clip is one unit if only its first picture is a closed key frame (IDR),"
            + " as with open GOPs; \"ffmpeg -i clip.mp4 -an -c:v libx264 -pix_fmt"
            + " yuv420p -g 30 fixed.mp4\" divides it",
        where(experiment, ExperimentWarnings::hasIndivisibleFile));
    return warnings;
  }

  private static boolean needsTwoNetworks(Condition condition, Device device) {
    Testbed testbed = condition.testbed();
    return testbed.network().scenario() == Network.Scenario.CELLULAR
        && testbed.network().join() == Network.Join.EXISTING
        && !testbed.relayed()
        && device.access().adb() != null
        && device.link().present()
        && usesItsRadio(condition, device);
  }

  /** Whether its file has one unit, where there are helpers. */
  private static boolean hasIndivisibleFile(Condition condition, Device device) {
    InputFile file = condition.files().get(device.name());
    return file != null && file.output() != null && file.output().units() == 1 && helped(condition);
  }

  private static boolean usesItsRadio(Condition condition, Device device) {
    return condition.testbed().network().scenario() != Network.Scenario.CELLULAR
        || (device.role() != Device.Role.SOURCE && helped(condition));
  }

  private static boolean helped(Condition condition) {
    return condition.testbed().devices().stream().anyMatch(device -> device.role().helps());
  }

  /** The devices for which something holds in some condition. */
  private static Set<String> where(Experiment experiment, BiPredicate<Condition, Device> holds) {
    Set<String> names = new TreeSet<>();
    for (Condition condition : experiment.withDrawn().toList()) {
      for (Device device : condition.testbed().devices()) {
        if (holds.test(condition, device)) {
          names.add(device.name());
        }
      }
    }
    return names;
  }

  /** Their names, or their number if they are many. */
  public static String named(Collection<String> devices) {
    return devices.size() > MOST_NAMED ? devices.size() + " devices" : String.join(", ", devices);
  }

  private static void warn(List<String> warnings, String text, Collection<String> devices) {
    if (!devices.isEmpty()) {

      warnings.add("Warning: " + text.replace("%s", named(devices)) + ".");
    }
  }
}
