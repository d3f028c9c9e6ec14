package eacc.cli.network.lab;

import eacc.cli.device.local.HostProgram;
import eacc.cli.device.local.Scratch;
import eacc.cli.plugin.Cache;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** The installed ns-3. A program is compiled against it once, and kept in eacc's cache. */
public final class Ns3 {
  private static final String PACKAGES = "g++ pkg-config libns3-dev libgsl-dev libsqlite3-dev";

  private static final Duration PATIENCE = Duration.ofHours(1);

  /** From 3.41 on, ns-3 asks for C++20. The headers of 3.37 do not compile under it. */
  private static final String COMPILE =
      """
      standard=c++17
      if pkg-config --atleast-version=3.41 ns3-core; then standard=c++20; fi
      g++ -std=$standard -O2 -o "$0" *.cc $(pkg-config --cflags --libs ns3-core ns3-wifi $1)
      """;

  private Ns3() {}

  /** What this machine lacks, with the remedy; empty if programs can be built. */
  public static Optional<String> missing() {
    return HostProgram.succeeds("command -v g++ && pkg-config --exists ns3-wifi")
        ? Optional.empty()
        : Optional.of("The Wi-Fi lab needs ns-3. On Debian: apt-get install " + PACKAGES);
  }

  /** Such as {@code ns-3.37}. */
  static String version() throws IOException {
    return "ns-"
        + HostProgram.require(
            new ProcessBuilder("pkg-config", "--modversion", "ns3-core"), PATIENCE);
  }

  /**
   * Returns the executable that the sources make.
   *
   * @param modules those that it needs besides Wi-Fi, such as {@code ns3-internet ns3-applications}
   */
  public static synchronized Path build(
      List<URL> sources, String modules, Consumer<String> progress) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      StringBuilder recipe = new StringBuilder(version() + COMPILE + modules);
      for (URL source : sources) {
        Path copy = scratch.path().resolve(source.getPath().replaceFirst(".*/", ""));
        try (InputStream in = source.openStream()) {
          Files.copy(in, copy);
        }
        recipe.append(Files.readString(copy));
      }
      UUID hash = UUID.nameUUIDFromBytes(recipe.toString().getBytes(StandardCharsets.UTF_8));
      Path program =
          Files.createDirectories(Cache.folder().toAbsolutePath()).resolve("ns3-" + hash);
      if (!Files.exists(program)) {
        progress.accept("Compiling against " + version() + ". Only the first run does this.");
        Path draft = program.resolveSibling(UUID.randomUUID() + ".part");
        HostProgram.require(
            new ProcessBuilder("sh", "-c", COMPILE, draft.toString(), modules)
                .directory(scratch.path().toFile()),
            PATIENCE);
        Files.move(draft, program, StandardCopyOption.ATOMIC_MOVE);
      }
      return program;
    }
  }
}
