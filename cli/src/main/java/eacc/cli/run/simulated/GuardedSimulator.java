package eacc.cli.run.simulated;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.runner.log.Log;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/**
 * Simulates trials. Those with a plug-in run in other processes, where one that never returns or
 * takes all the memory harms no other trial. Safe from any thread.
 */
final class GuardedSimulator implements Closeable {
  private final Queue<SimulatorProcess> idle = new ConcurrentLinkedQueue<>();
  private final List<SimulatorProcess> started = new ArrayList<>();
  private boolean closed;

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
    SimulatorProcess process = idle.poll();
    process = process == null ? start() : process;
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
