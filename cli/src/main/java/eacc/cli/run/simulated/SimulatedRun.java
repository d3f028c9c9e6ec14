package eacc.cli.run.simulated;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.SpooledLog;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import eacc.cli.run.trial.Progress;
import eacc.cli.run.trial.TimeLeft;
import eacc.cli.run.trial.TrialEnding;
import eacc.cli.run.trial.TrialStore;
import eacc.runner.plugin.PluginFault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;

/**
 * Simulates trials on all cores. Each depends on its seed alone, so their order changes nothing.
 */
public final class SimulatedRun {
  private final TrialStore store;
  private final Progress progress;
  private final TimeLeft timeLeft;

  private final GuardedSimulator simulator = new GuardedSimulator();
  private final Set<String> faultsTold = ConcurrentHashMap.newKeySet();

  private final ReadWriteLock saving = new ReentrantReadWriteLock();

  public SimulatedRun(TrialStore store, Progress progress, TimeLeft timeLeft) {
    this.store = store;
    this.progress = progress;
    this.timeLeft = timeLeft;
  }

  public void run(List<TrialId> trials) throws IOException {

    try (simulator) {
      try {
        GuardedSimulator.each(trials, this::complete);
      } finally {
        // Kept for good: after Ctrl-C no thread may save into a folder that is being closed.
        saving.writeLock().lock();
      }
    }
  }

  private void complete(TrialId id) throws IOException {
    long began = System.nanoTime();
    Map<String, SpooledLog> logs = new LinkedHashMap<>();
    for (Device device : store.condition(id).testbed().devices()) {
      Path file = store.writer().scratch().resolve("log-" + id + "-" + logs.size());
      logs.put(device.name(), new SpooledLog(file));
    }
    Attempt attempt = simulate(id, logs);
    if (!saving.readLock().tryLock()) {
      return;
    }
    try {
      store.save(id, attempt);
      for (SpooledLog log : logs.values()) {
        log.discard();
      }
    } finally {
      saving.readLock().unlock();
    }
    Duration took = Duration.ofNanos((System.nanoTime() - began) / GuardedSimulator.CORES);
    timeLeft.finished(store.condition(id).duration(), took);
    progress.step(null);
  }

  private Attempt simulate(TrialId id, Map<String, SpooledLog> logs) throws IOException {
    Condition condition = store.condition(id);
    try {
      simulator.run(condition, id.seed(), name -> Objects.requireNonNull(logs.get(name)));
    } catch (UncheckedIOException e) {
      throw store.unsaved(id, Objects.requireNonNull(e.getCause()));
    } catch (PluginFault e) {
      // A fault that every seed meets is told once; the report lists each trial.
      if (faultsTold.add(String.valueOf(e.getMessage()))) {
        progress.say(store.describe(id) + ": " + Status.ERROR.label() + ": " + e.getMessage());
      }
      return Attempt.of(Status.ERROR, e.getMessage(), Map.of());
    }
    Set<String> killed =
        condition.events().stream()
            .filter(Event::kill)
            .map(Event::device)
            .collect(Collectors.toSet());
    TrialEnding ending = TrialEnding.of(condition, logs, Map.of(), killed);
    return Attempt.of(ending.status(), ending.detail(), logs);
  }
}
