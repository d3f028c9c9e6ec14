package eacc.cli.device.local;

import eacc.analysis.results.TemporaryFolder;
import eacc.cli.device.Threads;
import eacc.cli.plugin.Jars;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The host's end of its one {@link JanitorMain} process. */
public final class Janitor {
  private static @Nullable Janitor started;

  private final TemporaryFolder folder = TemporaryFolder.inSystemFolder();

  /** Held so that the pipe to it stays open. */
  private final Process process;

  private Janitor() throws IOException {
    String classes = Jars.origin(JanitorMain.class).toString();
    String main = JanitorMain.class.getName();
    process =
        Jvm.with(List.of("-Xint", "-Xmx16m", "-cp", classes, main, folder.path().toString()))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
  }

  /**
   * Starts a program that would not notice the host's end, and ends it even after {@code kill -9}.
   */
  public static Process start(ProcessBuilder program) throws IOException {
    BufferedWriter ids = get().process.outputWriter(StandardCharsets.US_ASCII);
    Process child = program.start();
    // If Ctrl-C has ended the janitor, the host is cleaning up, and closes its children itself.
    Threads.quietly(() -> ids.append(child.pid() + "\n").flush());
    return child;
  }

  /** Kills a process and all that it started, without waiting. */
  public static void end(Process process) {
    JanitorMain.end(process.toHandle());
  }

  /** The temporary folder that the janitor removes. */
  static Path folder() throws IOException {
    return get().folder.path();
  }

  private static synchronized Janitor get() throws IOException {
    if (started == null) {
      started = new Janitor();
    }
    return started;
  }
}
