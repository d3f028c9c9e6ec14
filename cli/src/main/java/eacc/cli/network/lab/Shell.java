package eacc.cli.network.lab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Runs the host's own tools to their end. */
public final class Shell {
  private Shell() {}

  /** Returns all that a line of shell printed, and fails with that unless its status is 0. */
  public static String run(String script) throws IOException {
    return run(new ProcessBuilder("sh", "-c", script));
  }

  /** The same for any command. */
  public static String run(ProcessBuilder command) throws IOException {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("a command failed: " + output.strip());
    }
    return output;
  }

  public static boolean succeeds(String script) {
    try {
      run(script);
      return true;
    } catch (IOException failed) {
      return false;
    }
  }
}
