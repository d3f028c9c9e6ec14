package eacc.tools.ns3;

import eacc.cli.plugin.PluginCache;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds ns-3, and compiles a program against it once for each version of the sources. */
public final class Ns3 {
  /** What Debian must install for {@link #build}. */
  public static final String PACKAGES = "g++ libns3-dev libgsl-dev libsqlite3-dev";

  private Ns3() {}

  /** What this machine lacks, with the remedy; empty if programs can be built. */
  public static Optional<String> missing() {
    return succeeds("echo '#include <ns3/abort.h>' | g++ -E -x c++ -")
        ? Optional.empty()
        : Optional.of("This needs ns-3. On Debian: apt-get install " + PACKAGES);
  }

  /**
   * Returns the executable of {@code NAME.cc}.
   *
   * @param modules those of ns-3 that it needs besides Wi-Fi
   */
  public static synchronized Path build(Path checkout, String name, String... modules)
      throws IOException {
    Path folder = checkout.resolve("scripts/tools/src/main/cpp");
    int version = 0;
    try (Stream<Path> sources = Files.list(folder)) {
      for (Path source : sources.sorted().toList()) {
        version = 31 * version + Files.readString(source).hashCode();
      }
    }
    Path cache = Files.createDirectories(PluginCache.folder().toAbsolutePath());
    Path program = cache.resolve(name + "-" + Integer.toHexString(version));
    if (!Files.exists(program)) {
      System.err.println("Compiling " + name + ".cc.");
      Path draft = Files.createTempFile(cache, name, "");
      List<String> command =
          new ArrayList<>(
              List.of("g++", "-std=c++17", "-O2", "-o", draft.toString(), name + ".cc"));
      Stream.concat(
              Stream.of("core", "network", "mobility", "propagation", "wifi"), Stream.of(modules))
          .forEach(module -> command.add("-lns3-" + module));
      try {
        output(new ProcessBuilder(command).directory(folder.toFile()));
      } catch (IOException e) {
        Files.deleteIfExists(draft);
        throw new IOException(
            e.getMessage() + "\n" + name + ".cc is written for ns-3.37, which Debian 12 has.", e);
      }
      Files.move(draft, program, StandardCopyOption.ATOMIC_MOVE);
    }
    return program;
  }

  /** Whether a line of shell ends with status 0. */
  public static boolean succeeds(String script) {
    try {
      output(new ProcessBuilder("sh", "-c", script));
      return true;
    } catch (IOException failed) {
      return false;
    }
  }

  /** Runs a command to its end, and returns all that it printed. */
  static String output(ProcessBuilder command) throws IOException {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.command().get(0) + " failed: " + output.strip());
    }
    return output;
  }
}
