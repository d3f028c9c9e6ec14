package eacc.runner.process;

import eacc.runner.plugin.Guard;
import eacc.runner.plugin.PluginFault;
import eacc.runner.workload.Command;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's command on one task at a time, in a folder of its own. The shell gets the command
 * and nothing else: a task's name appears only in messages. Internal to eacc.
 */
public final class TaskCommand implements Closeable {
  private static final long TICK_MILLIS = 100;

  private final Command settings;
  private final long timeoutMillis;
  private final File folder;
  private final TetheredCommand tether;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "command");
            thread.setDaemon(true);
            return thread;
          });

  private @Nullable Program program;
  private volatile boolean closed;

  /** Fills the command's folder. A command that keeps running starts now. */
  public TaskCommand(Command settings, long trialMillis, File directory) throws IOException {
    this.settings = settings;
    timeoutMillis = settings.timeoutMillis(trialMillis);
    folder = new File(directory, Command.NAME);
    removeFolder();
    if (!folder.mkdir()) {
      throw new IOException("cannot make " + folder);
    }
    List<String> names = settings.shipped();
    for (int i = 0; i < names.size(); i++) {
      copy(new File(directory, Command.shippedFile(i)), new File(folder, names.get(i)));
    }
    tether = TetheredCommand.start(":", folder, null);
    if (settings.keepRunning()) {
      program = start();
    }
  }

  /**
   * Returns a task's result, which is empty once this is closed.
   *
   * @throws PluginFault if the command fails, hangs or prints too much
   */
  public byte[] run(String name, byte[] task) throws IOException {
    Program running;
    Future<byte[]> result;
    synchronized (this) {
      if (closed) {
        return new byte[0];
      } else if (program == null || !settings.keepRunning()) {
        program = start();
      }
      running = program;
      result = settings.keepRunning() ? running.exchange(task) : running.filter(task);
    }
    String fault = "took over " + timeoutMillis / 1e3 + " s (the option \"timeout\")";
    try {
      for (long left = timeoutMillis; left > 0 && !closed; left -= TICK_MILLIS) {
        Guard.step();
        byte[] bytes = await(result, Math.min(left, TICK_MILLIS));
        if (bytes != null) {
          return bytes;
        }
      }
    } catch (ExecutionException e) {
      fault = String.valueOf(e.getCause() == null ? e : e.getCause().getMessage());
    }
    if (closed) {
      return new byte[0];
    }
    close();
    throw new PluginFault("workload", Command.NAME, fault + " on " + name + running.errors());
  }

  private static byte @Nullable [] await(Future<byte[]> result, long millis)
      throws ExecutionException, InterruptedIOException {
    try {
      return result.get(millis, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private Program start() throws IOException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", settings.line()).directory(folder);
    return new Program(tether.adopt(shell).start(), threads);
  }

  /** Ends all that the command started, and removes its folder. Safe from any thread. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      tether.stop();
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
    if (program != null) {
      program.destroy();
    }
    threads.shutdown();
    removeFolder();
  }

  /** Android 5 cannot tell a folder from a link to one, so Java must not walk it. */
  private void removeFolder() throws IOException {
    try {
      new ProcessBuilder("rm", "-rf", folder.getAbsolutePath()).start().waitFor();
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private static void copy(File from, File to) throws IOException {
    try (FileChannel in = new FileInputStream(from).getChannel();
        FileChannel out = new FileOutputStream(to).getChannel()) {
      long done = 0;
      while (done < in.size()) {
        done += in.transferTo(done, in.size() - done, out);
        Guard.step();
      }
    }
    if (!to.setExecutable(true)) {
      throw new IOException("cannot make " + to + " executable");
    }
  }
}
