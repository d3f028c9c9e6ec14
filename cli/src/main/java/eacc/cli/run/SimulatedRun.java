package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Event;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.DamagedTrialException;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.cli.device.session.Parallel;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.PluginFault;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;

/**
 * Simulates trials on all cores. Each depends on its seed alone, so their order changes nothing.
 * Trials that differ only in what their policy cannot see are simulated once, and saved each.
 */
final class SimulatedRun {
  private final TrialStore store;
  private final Progress progress;
  private final TimeLeft timeLeft;
  private final List<List<Integer>> equals;
  private final GuardedSimulator simulator = new GuardedSimulator();
  private final Set<String> faultsTold = ConcurrentHashMap.newKeySet();
  private final AtomicInteger simulations = new AtomicInteger();
  private final ReadWriteLock saving = new ReentrantReadWriteLock();
  private final int cores = Runtime.getRuntime().availableProcessors();

  SimulatedRun(TrialStore store, Progress progress, TimeLeft timeLeft) {
    this.store = store;
    this.progress = progress;
    this.timeLeft = timeLeft;
    equals = EqualConditions.of(store.experiment().conditions());
  }

  void run(List<TrialId> trials) throws IOException {
    Map<TrialId, List<TrialId>> alike = new LinkedHashMap<>();
    for (TrialId id : trials) {
      TrialId first = new TrialId(equals.get(id.condition()).get(0), id.seed());
      alike.computeIfAbsent(first, key -> new ArrayList<>()).add(id);
    }
    Queue<List<TrialId>> queue = new ConcurrentLinkedQueue<>(alike.values());
    try (simulator) {
      try {
        Parallel.each(Collections.nCopies(cores, queue), this::drain);
      } finally {
        // Kept for good: after Ctrl-C no thread may save into a folder that is being closed.
        saving.writeLock().lock();
      }
    }
    if (simulations.get() < trials.size()) {
      progress.say(
          "Simulated "
              + simulations
              + " of these "
              + trials.size()
              + " trials. Each of the rest equals another, as its policy does not read the setting"
              + " in which they differ.");
    }
  }

  private void drain(Queue<List<TrialId>> queue) throws IOException {
    try {
      for (List<TrialId> alike = queue.poll(); alike != null; alike = queue.poll()) {
        Interruption.check();
        complete(alike);
      }
    } finally {
      // After one thread's failure, the others stop too.
      queue.clear();
    }
  }

  private void complete(List<TrialId> alike) throws IOException {
    long began = System.nanoTime();
    Optional<Attempt> saved = savedEqual(alike);
    Attempt attempt = saved.isPresent() ? saved.get() : simulate(alike.get(0));
    for (TrialId id : alike) {
      if (!saving.readLock().tryLock()) {
        return;
      }
      try {
        store.save(id, attempt);
      } finally {
        saving.readLock().unlock();
      }
      Duration took = Duration.ofNanos((System.nanoTime() - began) / cores);
      began = System.nanoTime();
      timeLeft.finished(store.condition(id).duration(), took);
      progress.step(null);
    }
  }

  private Optional<Attempt> savedEqual(List<TrialId> alike) {
    ResultsFolder folder = store.writer().folder();
    for (int condition : equals.get(alike.get(0).condition())) {
      TrialId id = new TrialId(condition, alike.get(0).seed());
      if (!alike.contains(id) && folder.holds(id)) {
        try {
          Trial trial = folder.read(id);
          if (trial.record().status().measured()) {
            return Optional.of(
                Attempt.of(trial.record().status(), trial.record().detail(), trial.logs()));
          }
        } catch (DamagedTrialException e) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private Attempt simulate(TrialId id) throws IOException {
    simulations.incrementAndGet();
    Condition condition = store.condition(id);
    Map<String, List<LogEntry>> logs;
    try {
      logs = simulator.run(condition, id.seed());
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
