package eacc.cli.run.simulated;

import eacc.runner.plugin.Guard;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The lines that a {@link SimulatorMain} sends to its host. A sender waits while the host's disk is
 * slow, and that wait does not count against the plug-in.
 */
final class Outbox {
  private static final int BATCH_CHARACTERS = 32 << 10;
  private static final long STEP_MILLIS = 100;

  private final PrintStream host;
  private final Executor printing = Executors.newSingleThreadExecutor();
  private final Semaphore idle = new Semaphore(1);
  private final StringBuilder batch = new StringBuilder();

  Outbox(PrintStream host) {
    this.host = host;
  }

  /** The line may stay behind until the next {@link #send}. */
  synchronized void add(Object line) {
    batch.append(line).append('\n');
    if (batch.length() > BATCH_CHARACTERS) {
      flush();
    }
  }

  synchronized void send(Object line) {
    add(line);
    flush();
  }

  private void flush() {
    byte[] bytes = batch.toString().getBytes(StandardCharsets.UTF_8);
    batch.setLength(0);
    while (!becomesIdle()) {
      Guard.step();
    }
    printing.execute(
        () -> {
          host.writeBytes(bytes);
          host.flush();
          idle.release();
        });
  }

  private boolean becomesIdle() {
    try {
      return idle.tryAcquire(STEP_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException byThePlugin) {
      return false;
    }
  }
}
