package eacc.companion.apk;

import eacc.companion.BeyondApi21;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Runs the programs that the build needs. */
@BeyondApi21
final class Programs {
  private Programs() {}

  /** Returns the program's output, or fails with it. */
  static String run(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command[0] + " failed: " + output.strip());
    }
    return output;
  }
}
