package eacc.cli.network;

import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import java.util.LinkedHashSet;
import java.util.Set;

/** Two devices that need a connection, by name. */
public record Pair(String dialler, String listener) {
  /** Devices dial the source, which may be unable to reach them; a helper dials a receiver. */
  public static Pair between(Device from, Device to) {
    return from.role().supplies()
        ? new Pair(to.name(), from.name())
        : new Pair(from.name(), to.name());
  }

  /** Every pair that a trial on this testbed links. */
  public static Set<Pair> all(Testbed testbed) {
    Set<Pair> pairs = new LinkedHashSet<>();
    for (Device device : testbed.devices()) {
      if (!device.role().supplies()) {
        pairs.add(between(testbed.source(), device));
      }
      for (Device receiver : testbed.receivers()) {
        if (device.role().helps() && !device.equals(receiver)) {
          pairs.add(between(device, receiver));
        }
      }
    }
    return pairs;
  }
}
