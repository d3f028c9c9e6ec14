package eacc.runner.battery;

import eacc.runner.log.LogEntry.BatterySample;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Asks Android's battery service. That costs a process, and the service itself refreshes seldom, so
 * an answer is used again for some seconds.
 */
final class DumpsysGauge {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long BACKUP_PERIOD_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final long DEADLINE_SECONDS = 5;

  /** Samsung appends a long history, which is not needed. */
  private static final int MAX_BYTES = 16 * 1024;

  private final File program;
  private @Nullable BatteryDump latest;
  private long askedNanos;

  DumpsysGauge(File program) {
    this.program = program;
  }

  /**
   * Returns the latest answer, asking anew if it is due.
   *
   * @param backup whether a better origin already gives the level and the power source
   */
  @Nullable BatterySample read(long micros, long nowNanos, boolean backup) {
    if (latest == null || nowNanos - askedNanos >= (backup ? BACKUP_PERIOD_NANOS : PERIOD_NANOS)) {
      askedNanos = nowNanos;
      latest = new BatteryDump(ask());
    }
    return latest.sample(micros);
  }

  boolean frozen() {
    return latest != null && latest.frozen();
  }

  private String ask() {
    Process process;
    try {
      process = new ProcessBuilder(program.getPath(), "battery").redirectErrorStream(true).start();
    } catch (IOException e) {
      return "";
    }
    try {
      FutureTask<String> output = new FutureTask<>(() -> beginning(process.getInputStream()));
      Thread reader = new Thread(output, "dumpsys");
      reader.setDaemon(true);
      reader.start();
      return output.get(DEADLINE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    } catch (ExecutionException | TimeoutException e) {
      return "";
    } finally {
      process.destroy();
    }
  }

  private static String beginning(InputStream in) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    byte[] chunk = new byte[2048];
    int count;
    while (text.size() < MAX_BYTES && (count = in.read(chunk)) >= 0) {
      text.write(chunk, 0, count);
    }
    return text.toString("US-ASCII");
  }
}
