package eacc.cli.device.local;

import eacc.analysis.results.TemporaryFolder;
import eacc.cli.plugin.Jars;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of its one {@link JanitorMain} process.
 *
 * @param folder the temporary folder that the janitor removes
 * @param process held so that the pipe to it stays open
 */
record Janitor(TemporaryFolder folder, Process process) {
  private static @Nullable Janitor started;

  static synchronized Janitor get() throws IOException {
    if (started == null) {
      TemporaryFolder folder = TemporaryFolder.inSystemFolder();
      String classes = Jars.origin(JanitorMain.class).toString();
      String main = JanitorMain.class.getName();
      Process process =
          Jvm.with(List.of("-Xint", "-Xmx16m", "-cp", classes, main, folder.path().toString()))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      started = new Janitor(folder, process);
    }
    return started;
  }

  synchronized void watch(Process child) {
    try {
      process.getOutputStream().write((child.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
      process.getOutputStream().flush();
    } catch (IOException e) {
      // Ctrl-C has ended the janitor. The host is cleaning up, and closes its children itself.
    }
  }
}
