package eacc.cli.command.reproduce;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.Revisions;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.DamagedTrialException;
import eacc.analysis.results.Manifest;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.Secrets;
import eacc.analysis.results.TrialId;
import eacc.cli.config.Executions;
import eacc.cli.plugin.Plugins;
import eacc.runner.workload.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A folder's experiment, with what the folder hides put back from this computer. Making one runs
 * nothing. Meters, captures, logins, addresses and the workload's command come from the user alone.
 * Plug-ins come from the folder, and are listed first.
 */
public final class Restoration {
  private final Path folder;
  private final boolean simulated;
  private final List<TrialId> trials = new ArrayList<>();
  private final Map<Plugin, List<Path>> pluginFiles = new LinkedHashMap<>();
  private final Experiment experiment;

  /**
   * Takes the user's own testbed if there is one, files or folders in which to look for inputs, and
   * the workload's commands.
   *
   * @throws BadInputException with what is missing, and how to supply it
   */
  public Restoration(
      Path folder,
      MergedResults results,
      @Nullable Testbed own,
      List<Path> inputs,
      List<String> commands)
      throws IOException {
    this.folder = folder;
    Manifest manifest = results.manifest();
    requireThisRelease(manifest);
    simulated = manifest.kind() == Kind.SIMULATED;
    if (simulated && own != null) {
      throw new BadInputException(folder + " was simulated, on no device; drop --testbed");
    }
    UnaryOperator<Testbed> onDevices = simulated ? same -> same : new OwnDevices(folder, own)::in;
    SuppliedFiles files = new SuppliedFiles(folder, results, inputs);
    Experiment stored = withCommands(asRun(results), commands);
    experiment =
        stored
            .withEach(
                each ->
                    files
                        .in(each, simulated)
                        .with(Condition::testbed, onDevices.apply(each.testbed())))
            .with(
                Experiment::testbed,
                onDevices.apply(stored.testbed().withHelpers(mostHelpers(stored))));
    files.requireAll();
    for (Plugin plugin : plugins()) {
      if (!Plugins.shippedWorkloads().contains(plugin.name())) {
        pluginFiles.put(plugin, results.copies(plugin));
      }
    }
  }

  public boolean simulated() {
    return simulated;
  }

  /** Those that the folder holds intact. */
  public List<TrialId> trials() {
    return List.copyOf(trials);
  }

  /** All that running it would execute besides eacc, one to a line. */
  public List<String> executions() {
    List<String> lines =
        new ArrayList<>(
            Executions.ofPlugins(
                pluginFiles.values().stream().flatMap(List::stream).distinct().toList()));
    if (!simulated) {
      lines.addAll(Executions.of(experiment));
    }
    return lines;
  }

  /** Compiles the folder's copies of the plug-ins, and returns the experiment ready to run. */
  public Experiment build() throws IOException {
    boolean phones = !simulated && experiment.testbed().hasPhones();
    Map<Plugin, Plugin> built = new HashMap<>();
    for (Plugin plugin : plugins()) {
      built.put(
          plugin, Plugins.rebuild(plugin, pluginFiles.getOrDefault(plugin, List.of()), phones));
    }
    return experiment.withEach(
        each -> each.withPlugins(built.get(each.policyPlugin()), built.get(each.workloadPlugin())));
  }

  private List<Plugin> plugins() {
    return experiment.withDrawn().flatMap(c -> c.plugins().stream()).distinct().toList();
  }

  private void requireThisRelease(Manifest manifest) {
    if (manifest.format() < Manifest.FORMAT
        || manifest.experiment().conditions().stream()
            .anyMatch(condition -> condition.revision() != Revisions.ENGINE)) {
      throw new BadInputException(
          folder
              + " was measured by another release of eacc, whose trials this one cannot repeat."
              + " Run its experiment's file with \"eacc run\", and then use \"eacc compare\".");
    }
  }

  /** With the seeds that have trials, and the condition that each of those drew. */
  private Experiment asRun(MergedResults results) {
    Experiment stored = results.manifest().experiment();
    Map<Long, List<Condition>> draws = new LinkedHashMap<>();
    for (TrialId id : results.trials()) {
      try {
        Condition ran = results.read(id).condition();
        if (stored.conditions().get(id.condition()).random()) {
          draws
              .computeIfAbsent(id.seed(), seed -> new ArrayList<>(stored.conditions()))
              .set(id.condition(), ran);
        }
        trials.add(id);
      } catch (DamagedTrialException e) {
        // The comparison names it.
      }
    }
    if (trials.isEmpty()) {
      throw new BadInputException(folder + " holds no intact trial, so there is nothing to repeat");
    }
    List<Long> seeds = trials.stream().map(TrialId::seed).distinct().sorted().toList();
    return stored.with(seeds, stored.conditions()).with(Experiment::draws, draws);
  }

  /**
   * Each stored command becomes the given one with its hash. A single one needs no such match,
   * since a token or a folder in it differs between users.
   */
  private Experiment withCommands(Experiment stored, List<String> given) {
    List<String> hashes = stored.commands().stream().map(Secrets::hiddenCommand).toList();
    Map<String, String> byHash = new HashMap<>();
    given.forEach(command -> byHash.put(Secrets.hiddenCommand(command), command));
    if (hashes.size() == 1 && given.size() == 1) {
      byHash.put(hashes.get(0), given.get(0));
    }
    return stored.withEach(each -> withCommand(each, byHash));
  }

  private Condition withCommand(Condition stored, Map<String, String> byHash) {
    String command = stored.options().get(Command.NAME);
    if (command == null || (simulated && stored.workload().equals(Command.NAME))) {
      return stored;
    }
    String hash = Secrets.hiddenCommand(command);
    if (!byHash.containsKey(hash)) {

      throw new BadInputException(
          "%s ran the command %s, and eacc takes no command from a folder; ask its owner for it, and pass it with --command"
              .formatted(folder, hash));
    }
    Map<String, String> options = new TreeMap<>(stored.options());
    options.put(Command.NAME, byHash.get(hash));
    return stored.with(Condition::options, options);
  }

  private static int mostHelpers(Experiment experiment) {
    return experiment.conditions().stream().mapToInt(Condition::helpers).max().orElse(0);
  }
}
