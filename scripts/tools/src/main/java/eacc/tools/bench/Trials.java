package eacc.tools.bench;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Single trials, for the benchmarks that time one or run it beside another program. */
final class Trials {
  private Trials() {}

  static Device device(String name, Device.Role role, Compute compute) {
    return Device.of(name, role).with(Device::compute, compute);
  }

  /** An endless stream of the constant workload, from a source to these devices. */
  static Condition stream(
      String policy, Network network, List<Device> workers, Duration duration, Duration warmup) {
    List<Device> devices = new ArrayList<>(workers);
    devices.add(0, device("source", Device.Role.SOURCE, Compute.NONE));
    Testbed testbed = new Testbed("bench", network, devices);
    return Condition.of(policy, "constant", testbed, duration, warmup);
  }

  static double mbps(Map<String, ? extends Iterable<LogEntry>> logs, String receiver) {
    for (LogEntry entry : Objects.requireNonNull(logs.get(receiver))) {
      if (entry instanceof LogEntry.Delivery delivery) {
        return 8.0 * delivery.measuredBytes() / delivery.measuredMicros();
      }
    }
    throw new IllegalStateException(receiver + " logged no delivery");
  }
}
