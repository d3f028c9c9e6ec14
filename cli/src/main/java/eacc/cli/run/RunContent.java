package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.Randomness;
import eacc.analysis.model.Revisions;
import eacc.analysis.results.ContentHashes;
import eacc.cli.plugin.CompiledCode;
import eacc.cli.plugin.Plugins;
import eacc.cli.run.trial.InputHashes;
import eacc.cli.run.trial.Interruption;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Identifies this run's built-in code by its instructions, and its input files by their content.
 */
final class RunContent implements ContentHashes {
  private final Map<String, String> policies = new HashMap<>();
  private final Map<String, String> workloads = new HashMap<>();
  private final boolean simulate;
  private final InputHashes inputs;

  RunContent(boolean simulate, InputHashes inputs) {
    this.simulate = simulate;
    this.inputs = inputs;
  }

  @Override
  public Map<String, String> hashes(Condition condition) throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    if (condition.policyPlugin() == null) {
      String key = condition.policy() + " " + condition.hasTasks();
      hashes.put(POLICY_CODE, policies.computeIfAbsent(key, unused -> policy(condition)));
    }
    Plugin plugin = condition.workloadPlugin();
    if (plugin == null) {
      hashes.put(
          WORKLOAD_CODE, workloads.computeIfAbsent(condition.workload(), RunContent::workload));
    } else if (Plugins.shippedWorkloads().contains(plugin.name())) {
      hashes.put(
          WORKLOAD_CODE,
          workloads.computeIfAbsent(plugin.name(), name -> CompiledCode.ofShipped(plugin)));
    }
    if (simulate || condition.testbed().relayed()) {
      hashes.put(CHANNEL, String.valueOf(Revisions.CHANNEL));
    }
    condition
        .files()
        .forEach(
            (receiver, file) -> inputs.of(file).ifPresent(h -> hashes.put(FILE + receiver, h)));
    Randomness randomness = condition.randomness();
    List<InputFile> drawn = randomness == null ? List.of() : randomness.files();
    for (int i = 0; i < drawn.size(); i++) {
      String key = FILE + Path.of(drawn.get(i).path()).getFileName() + " (choice " + (i + 2) + ")";
      inputs.of(drawn.get(i)).ifPresent(hash -> hashes.put(key, hash));
    }
    condition
        .tasks()
        .forEach(
            (receiver, tasks) -> putAll(hashes, ContentHashes.taskFiles(receiver), tasks.files()));
    putAll(hashes, SHIPPED, condition.shipped());
    Interruption.check();
    return hashes;
  }

  private void putAll(Map<String, String> hashes, String key, List<InputFile> files) {
    ContentHashes.ofAll(files, inputs::of).ifPresent(hash -> hashes.put(key, hash));
  }

  private static String policy(Condition condition) {
    return CompiledCode.of(
        condition.hasTasks()
            ? Policies.forTasks(condition.policy(), Parameters.DEFAULTS, 0)
            : Policies.create(condition.policy(), Parameters.DEFAULTS, 0));
  }

  private static String workload(String name) {
    return CompiledCode.of(Workloads.create(name, Parameters.DEFAULTS, 0));
  }
}
