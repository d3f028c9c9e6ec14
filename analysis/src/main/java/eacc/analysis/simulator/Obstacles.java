package eacc.analysis.simulator;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.Testbed;
import eacc.runner.workload.Workloads;
import java.util.Optional;

/** What a simulation must know and the condition does not say. */
public final class Obstacles {
  private Obstacles() {}

  /** Why a condition cannot be simulated, with the remedy; empty if it can. */
  public static Optional<String> first(Condition condition) {
    Testbed testbed = condition.testbed();
    if (!condition.files().isEmpty() && outputUnknown(condition)) {
      return Optional.of(
          "a simulation cannot know how far "
              + condition.workload()
              + " expands a file; drop \"files\", or run it on virtual devices");
    }
    boolean channelKnown =
        testbed.network().rate() != null || testbed.network().measuredRate() != null;
    for (Device device : testbed.devices()) {
      boolean limited =
          device.role() == Device.Role.SOURCE
              || !device.link().present()
              || device.compute().forWorkload(condition.workload()) != null
              || device.measuredCompute().forWorkload(condition.workload()) != null
              || device.link().rate() != null
              || device.link().trace() != null
              || device.link().measuredRate() != null
              || (channelKnown && testbed.crossings(testbed.source(), device) > 0);
      if (!limited) {
        return Optional.of(
            "nothing limits the rate of "
                + device.name()
                + " in a simulation; give it \"compute\" or \"link\", or measure it with eacc calibrate");
      }
    }
    return Optional.empty();
  }

  private static boolean outputUnknown(Condition condition) {
    Plugin plugin = condition.workloadPlugin();
    return plugin == null
        ? Workloads.create(condition.workload(), condition.parameters(), 0).shape().variable()
        : plugin.alpha() == null
            && condition.files().values().stream().anyMatch(file -> file.output() == null);
  }
}
