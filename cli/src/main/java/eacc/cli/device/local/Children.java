package eacc.cli.device.local;

import java.io.IOException;

/** Programs that must not outlive the host, and that would not notice its end by themselves. */
public final class Children {
  private Children() {}

  /** Starts a program that ends with the host, even after {@code kill -9}. */
  public static Process start(ProcessBuilder program) throws IOException {
    Janitor janitor = Janitor.get();
    Process process = program.start();
    janitor.watch(process);
    return process;
  }

  /** Kills a process and all that it started, without waiting. */
  public static void end(ProcessHandle process) {
    JanitorMain.end(process);
  }
}
