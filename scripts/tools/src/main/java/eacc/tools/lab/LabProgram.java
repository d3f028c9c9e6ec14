package eacc.tools.lab;

import eacc.cli.config.plugin.PluginCache;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Checks what the lab needs, and compiles its C++ program once for each version of the source. */
public final class LabProgram {
  private static final List<String> SOURCES = List.of("lab.cc", "air.h", "queues.h");
  private static final String LIBRARIES =
      "-lns3-core -lns3-network -lns3-mobility -lns3-propagation -lns3-wifi";

  private LabProgram() {}

  /** What this machine lacks, with the remedy; empty if the lab can run. */
  public static Optional<String> missing() {
    List<String> packages = new ArrayList<>();
    new TreeMap<>(
            Map.of("g++", "g++", "ip", "iproute2", "iperf3", "iperf3", "nsenter", "util-linux"))
        .forEach(
            (program, name) -> {
              if (!succeeds("command -v " + program)) {
                packages.add(name);
              }
            });
    if (!succeeds("echo '#include <ns3/abort.h>' | g++ -E -x c++ -")) {
      packages.add("libns3-dev libgsl-dev libsqlite3-dev");
    }
    if (!packages.isEmpty()) {
      return Optional.of(
          "The Wi-Fi lab needs more programs. On Debian: apt-get install "
              + String.join(" ", packages));
    }
    return succeeds("test -w /dev/net/tun && unshare --net true")
        ? Optional.empty()
        : Optional.of(
            "The Wi-Fi lab makes network namespaces and tun devices. Run it as root; a container needs --privileged.");
  }

  static synchronized Path build(Path checkout) throws IOException {
    Path folder = checkout.resolve("scripts/tools/src/main/cpp");
    int version = 0;
    for (String source : SOURCES) {
      version = 31 * version + Files.readString(folder.resolve(source)).hashCode();
    }
    Path program =
        PluginCache.folder().toAbsolutePath().resolve("lab-" + Integer.toHexString(version));
    if (!Files.exists(program)) {
      System.err.println("Compiling the lab.");
      Path draft =
          Files.createTempFile(Files.createDirectories(program.resolveSibling(".")), "lab", "");
      List<String> command =
          new ArrayList<>(List.of("g++", "-std=c++17", "-O2", "-o", draft.toString(), "lab.cc"));
      command.addAll(List.of(LIBRARIES.split(" ")));
      Process compiler =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
      String output = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (compiler.onExit().join().exitValue() != 0) {
        Files.deleteIfExists(draft);
        throw new IOException(
            output + "The lab did not compile. It is written for ns-3.37, which Debian 12 has.");
      }
      Files.move(draft, program, StandardCopyOption.ATOMIC_MOVE);
    }
    return program;
  }

  private static boolean succeeds(String script) {
    try {
      return new ProcessBuilder("sh", "-c", script)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException noShell) {
      return false;
    }
  }
}
