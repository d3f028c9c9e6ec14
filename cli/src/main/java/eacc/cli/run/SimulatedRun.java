package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Event;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.TrialId;
import eacc.analysis.simulation.Simulator;
import eacc.cli.device.session.Parallel;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;

/**
 * Simulates trials on all cores. Each depends on its seed alone, so their order changes nothing.
 */
final class SimulatedRun {
  private final TrialStore store;
  private final Progress progress;
  private final TimeLeft timeLeft;
  private final ReadWriteLock saving = new ReentrantReadWriteLock();
  private final int cores = Runtime.getRuntime().availableProcessors();

  SimulatedRun(TrialStore store, Progress progress, TimeLeft timeLeft) {
    this.store = store;
    this.progress = progress;
    this.timeLeft = timeLeft;
  }

  void run(List<TrialId> trials) throws IOException {
    Queue<TrialId> queue = new ConcurrentLinkedQueue<>(trials);
    try {
      Parallel.each(Collections.nCopies(cores, queue), this::drain);
    } finally {
      // Kept for good: after Ctrl-C no thread may save into a folder that is being closed.
      saving.writeLock().lock();
    }
  }

  private void drain(Queue<TrialId> queue) throws IOException {
    try {
      for (TrialId id = queue.poll(); id != null; id = queue.poll()) {
        Interruption.check();
        simulate(id);
      }
    } finally {
      // After one thread's failure, the others stop too.
      queue.clear();
    }
  }

  private void simulate(TrialId id) throws IOException {
    long began = System.nanoTime();
    Condition condition = store.condition(id);
    Map<String, List<LogEntry>> logs = Simulator.run(condition, id.seed());
    Set<String> killed =
        condition.events().stream()
            .filter(Event::kill)
            .map(Event::device)
            .collect(Collectors.toSet());
    TrialEnding verdict = TrialEnding.of(condition, logs, Map.of(), killed);
    if (!saving.readLock().tryLock()) {
      return;
    }
    try {
      store.save(id, Attempt.of(verdict.status(), verdict.detail(), logs));
    } finally {
      saving.readLock().unlock();
    }
    timeLeft.finished(condition.duration(), Duration.ofNanos((System.nanoTime() - began) / cores));
    progress.step(null);
  }
}
