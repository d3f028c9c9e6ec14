package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.ContentCheck;
import eacc.analysis.results.Trial;
import eacc.cli.config.plugin.PluginCache;
import eacc.cli.config.plugin.Plugins;
import eacc.runner.plugin.PluginFault;
import eacc.runner.workload.Workloads;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Identifies this run's built-in code by what it does, and its input files by their content. */
final class RunContent implements ContentCheck, Closeable {
  /** Shows what the engine does, where a plug-in must not be run to find that out. */
  private static final String PLAIN_POLICY = "work-stealing";

  /** The code cannot change while this process lives. */
  private static final Map<List<String>, String> FINGERPRINTS = new ConcurrentHashMap<>();

  private final GuardedSimulator simulator = new GuardedSimulator();
  private final boolean simulate;
  private final InputHashes inputs;

  RunContent(boolean simulate, InputHashes inputs) {
    this.simulate = simulate;
    this.inputs = inputs;
  }

  @Override
  public Map<String, String> hashes(Condition condition) throws IOException {
    boolean builtIn = condition.policyPlugin() == null;
    String policy = builtIn ? condition.policy() : PLAIN_POLICY;
    int revision = builtIn ? condition.revision() : 1;
    Map<String, String> hashes = new TreeMap<>();
    hashes.put(
        builtIn ? POLICY : ENGINE,
        once(
            List.of(POLICY, policy, "" + revision),
            () -> Fingerprint.ofSimulating(ReferenceTrials.general(policy, revision))));
    if ((simulate || condition.testbed().relayed()) && hasStations(condition)) {
      hashes.put(
          CHANNEL,
          once(
              List.of(CHANNEL, policy, "" + revision),
              () -> Fingerprint.ofSimulating(ReferenceTrials.withStations(policy, revision))));
    }
    addWorkload(condition, hashes);
    condition
        .files()
        .forEach(
            (receiver, file) -> inputs.of(file).ifPresent(h -> hashes.put(FILE + receiver, h)));
    Interruption.check();
    return hashes;
  }

  @Override
  public String build() {
    return once(List.of("build"), CompiledCode::hash);
  }

  @Override
  public boolean reproduces(Condition condition, Trial trial) throws IOException {
    Interruption.check();
    try {
      return Fingerprint.ofLogs(simulator.run(condition, trial.record().seed()))
          .equals(Fingerprint.ofLogs(trial.logs()));
    } catch (PluginFault e) {
      return false;
    }
  }

  @Override
  public void close() {
    simulator.close();
  }

  private void addWorkload(Condition condition, Map<String, String> hashes) {
    String name = condition.workload();
    Plugin plugin = condition.workloadPlugin();
    List<String> code = List.of(WORKLOAD_CODE, name);
    if (plugin == null) {
      hashes.put(WORKLOAD, once(List.of(WORKLOAD, name), () -> Fingerprint.ofWorkload(name)));
      if (!simulate && unpaced(condition)) {
        Class<?> type = Workloads.create(name, ReferenceTrials.USUAL, 0).getClass();
        hashes.put(WORKLOAD_CODE, once(code, () -> CompiledCode.instructions(type)));
      }
    } else if (Plugins.shippedWorkloads().contains(name)) {
      hashes.put(
          WORKLOAD_CODE, once(code, () -> CompiledCode.instructions(PluginCache.jar(plugin))));
    }
  }

  private static String once(List<String> key, Supplier<String> fingerprint) {
    return FINGERPRINTS.computeIfAbsent(key, unused -> fingerprint.get());
  }

  /** Whether some device works as fast as it can, so that the workload's cost is measured. */
  private static boolean unpaced(Condition condition) {
    return condition.testbed().devices().stream()
        .filter(device -> device.role() != Device.Role.SOURCE)
        .anyMatch(device -> device.compute().forWorkload(condition.workload()) == null);
  }

  /** Whether it uses a part of the channel's model that the general trials leave out. */
  private static boolean hasStations(Condition condition) {
    Testbed testbed = condition.testbed();
    return testbed.network().queues() != Network.Queues.SHARED
        || testbed.network().background() != null
        || condition.events().stream().anyMatch(Event::changesChannel)
        || testbed.devices().stream()
            .anyMatch(d -> d.wifiRate() != null || d.link().trace() != null);
  }
}
