package eacc.cli.device.local;

import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the host's own programs, and runs them to their end. */
public final class HostProgram {
  private HostProgram() {}

  /** The first executable with one of these names, on the PATH or else in the further folders. */
  public static Optional<File> find(
      List<String> names, Map<String, String> environment, List<File> further) {
    // Windows spells it "Path", and allows quotes in it.
    Stream<File> path =
        environment.entrySet().stream()
            .filter(variable -> variable.getKey().equalsIgnoreCase("PATH"))
            .flatMap(variable -> Stream.of(variable.getValue().split(File.pathSeparator, -1)))
            .filter(folder -> !folder.isEmpty())
            .map(folder -> new File(folder.replace("\"", "")));
    return Stream.concat(path, further.stream())
        .flatMap(folder -> names.stream().map(name -> new File(folder, name)))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst();
  }

  public static Transport.Output run(ProcessBuilder program, Duration deadline) throws IOException {
    // Not a pipe, which a server that the program starts could inherit and hold open for ever.
    File output = Files.createTempFile("eacc", ".txt").toFile();
    try {
      Process process = program.redirectErrorStream(true).redirectOutput(output).start();
      try {
        process.getOutputStream().close();
        int exitCode = Threads.within(deadline, typed(program), process::waitFor);
        return Transport.Output.of(exitCode, Files.readAllBytes(output.toPath()));
      } finally {
        process.destroyForcibly();
      }
    } finally {
      if (!output.delete()) {
        output.deleteOnExit();
      }
    }
  }

  /** Returns what it printed, and fails with that unless its exit code is 0. */
  public static String require(ProcessBuilder program, Duration deadline) throws IOException {
    Transport.Output output = run(program, deadline);
    if (output.exitCode() != 0) {
      throw new UnavailableException(typed(program) + " failed: " + output.text().strip());
    }
    return output.text().strip();
  }

  /** Whether a brief line of shell ends with exit code 0. */
  public static boolean succeeds(String script) {
    try {
      return run(new ProcessBuilder("sh", "-c", script), Duration.ofMinutes(1)).exitCode() == 0;
    } catch (IOException noShell) {
      return false;
    }
  }

  private static String typed(ProcessBuilder program) {
    return "`" + String.join(" ", program.command()) + "`";
  }
}
