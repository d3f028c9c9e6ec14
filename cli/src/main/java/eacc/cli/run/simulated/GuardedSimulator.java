package eacc.cli.run.simulated;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.cli.device.session.Parallel;
import eacc.cli.plugin.PluginCache;
import eacc.cli.plugin.Plugins;
import eacc.cli.run.trial.Interruption;
import eacc.runner.log.Log;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * Simulates trials. Those with a plug-in run in other processes, where one that never returns or
 * takes all the memory harms no other trial. Under a debugger they run here, where it can stop
 * them. Safe from any thread.
 */
final class GuardedSimulator implements Closeable {
  static final int CORES = Runtime.getRuntime().availableProcessors();

  /** About what a process takes to start. A run that is over sooner is better off with one. */
  private static final Duration ONE_PROCESS = Duration.ofSeconds(1);

  private final BlockingQueue<SimulatorProcess> idle = new LinkedBlockingQueue<>();
  private final AtomicBoolean anyStarted = new AtomicBoolean();
  private final long began = System.nanoTime();
  private final List<SimulatorProcess> started = new ArrayList<>();
  private boolean closed;

  /** Takes the items in order, on all cores. After one failure, no further item is begun. */
  static <T> void each(List<T> items, Parallel.Step<T> step) throws IOException {
    Parallel.each(
        Collections.nCopies(CORES, new ConcurrentLinkedQueue<>(items)),
        queue -> {
          try {
            for (T item = queue.poll(); item != null; item = queue.poll()) {
              Interruption.check();
              step.accept(item);
            }
          } finally {
            queue.clear();
          }
        });
  }

  /**
   * Hands each entry, as it is made, to the log of its device's name.
   *
   * @throws eacc.runner.plugin.PluginFault if the policy or the workload fails
   */
  void run(Condition condition, long seed, Function<String, Log> logs) throws IOException {
    if (condition.plugins().isEmpty()) {
      Simulator.run(condition, seed, Path.of("."), logs);
      return;
    }
    if (Plugins.debugged()) {
      // One at a time, so that no other trial's breakpoint interrupts a step.
      synchronized (GuardedSimulator.class) {
        Simulator.run(condition, seed, PluginCache.folder(), logs);
      }
      return;
    }
    SimulatorProcess process = take();
    try {
      process.run(condition, seed, logs);
      idle.add(process);
    } catch (IOException | RuntimeException e) {
      discard(process);
      throw e;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    started.forEach(SimulatorProcess::close);
  }

  private SimulatorProcess take() throws IOException {
    long wait = anyStarted.getAndSet(true) ? began + ONE_PROCESS.toNanos() - System.nanoTime() : 0;
    try {
      SimulatorProcess process = idle.poll(wait, TimeUnit.NANOSECONDS);
      return process == null ? start() : process;
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private synchronized SimulatorProcess start() throws IOException {
    if (closed) {
      throw new InterruptedIOException("interrupted");
    }

    SimulatorProcess process = new SimulatorProcess();
    started.add(process);
    return process;
  }

  /** A process that was ended from outside says nothing about its plug-in. */
  private synchronized void discard(SimulatorProcess process) throws InterruptedIOException {
    started.remove(process);
    process.close();
    if (closed) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
