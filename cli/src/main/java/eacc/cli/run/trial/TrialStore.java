package eacc.cli.run.trial;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Plugin;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.DamagedTrialException;
import eacc.analysis.results.ResultsWriter;
import eacc.analysis.results.TrialId;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Causes;
import eacc.cli.plugin.PluginCache;
import eacc.cli.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An experiment's results folder as a run sees it: what is still to do, and room to save it. */
public record TrialStore(
    Experiment experiment, Path folder, ResultsWriter writer, InputHashes inputs) {
  private static final long SPARE_BYTES = 1 << 20;
  private static final String RESUME =
      " Earlier trials are intact: free some space, and run the same command to resume.";

  public Condition condition(TrialId id) {
    return experiment.condition(id.condition(), id.seed());
  }

  /** Such as {@code eacc, quadratic, 1 helper, seed 3}. */
  public String describe(TrialId id) {
    Condition condition = condition(id);
    List<String> words = new ArrayList<>(List.of(condition.name(), condition.workload()));
    words.add(condition.helpers() + (condition.helpers() == 1 ? " helper" : " helpers"));
    condition.varied().forEach((path, label) -> words.add(path + " " + label));
    words.add("seed " + id.seed());
    return String.join(", ", words);
  }

  /** The trials that are missing or damaged, or that failed in a way that may pass. */
  public List<TrialId> pending(List<TrialId> schedule, Consumer<String> warnings)
      throws IOException {
    List<TrialId> pending = new ArrayList<>();
    for (TrialId id : schedule) {
      try {
        if (writer.saved(id).filter(saved -> saved.status().measured()).isEmpty()) {
          pending.add(id);
        }
      } catch (DamagedTrialException e) {
        Interruption.check();
        warnings.accept(e.getMessage() + ". It will run again.");
        pending.add(id);
      }
    }
    return pending;
  }

  /** Copies into the folder the files that the experiment's plug-ins were made from. */
  public void keepPlugins() throws IOException {
    for (Plugin plugin :
        experiment.conditions().stream().flatMap(c -> c.plugins().stream()).distinct().toList()) {
      if (!Plugins.shippedWorkloads().contains(plugin.name())) {
        writer.keep(plugin, PluginCache.originals(plugin));
      }
    }
  }

  /** Fails before a trial whose results could not be fetched or saved. */
  public void requireRoom(TrialId id) throws IOException {
    long kept =
        experiment.keepFiles()
            ? condition(id).files().values().stream().mapToLong(InputFile::receivedBytes).sum()
            : 0;
    requireRoom(folder, SPARE_BYTES + kept);
    requireRoom(Path.of(System.getProperty("java.io.tmpdir")), SPARE_BYTES);
  }

  public void save(TrialId id, Attempt attempt) throws IOException {
    try {
      writer.save(id, attempt);
    } catch (IOException e) {
      throw unsaved(id, e);
    }
  }

  /** Returns where it is kept. */
  public Path saveFailedAttempt(TrialId id, Attempt attempt) throws IOException {
    try {
      return writer.saveFailedAttempt(id, attempt);
    } catch (IOException e) {
      throw unsaved(id, e);
    }
  }

  public UnavailableException unsaved(TrialId id, IOException cause) {
    return new UnavailableException(
        folder + ": cannot save trial " + id + ": " + Causes.describe(cause) + "." + RESUME, cause);
  }

  private static void requireRoom(Path place, long bytes) throws IOException {
    // File, since some containers and network drives have no store that Java can find.
    long free = place.toFile().getUsableSpace();
    if (free < bytes && place.toFile().getTotalSpace() > 0) {
      throw new UnavailableException(
          place
              + ": the disk is full: "
              + free / 1000
              + " kB are free, and the next trial needs "
              + bytes / 1000
              + " kB."
              + RESUME);
    }
  }
}
