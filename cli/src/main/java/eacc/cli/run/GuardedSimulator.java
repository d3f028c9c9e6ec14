package eacc.cli.run;

import eacc.analysis.model.Condition;
import eacc.analysis.simulation.Simulator;
import eacc.runner.log.LogEntry;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Simulates trials. Those with a plug-in run in other processes, where one that never returns or
 * takes all the memory harms no other trial. Safe from any thread.
 */
final class GuardedSimulator implements Closeable {
  private final Queue<SimulatorProcess> idle = new ConcurrentLinkedQueue<>();
  private final List<SimulatorProcess> started = new ArrayList<>();
  private boolean closed;

  /**
   * Returns each device's log by its name.
   *
   * @throws eacc.runner.plugin.PluginFault if the policy or the workload fails
   */
  Map<String, List<LogEntry>> run(Condition condition, long seed) throws IOException {
    if (condition.plugins().isEmpty()) {
      return Simulator.run(condition, seed);
    }
    SimulatorProcess process = idle.poll();
    process = process == null ? start() : process;
    try {
      Map<String, List<LogEntry>> logs = process.run(condition, seed);
      idle.add(process);
      return logs;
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
