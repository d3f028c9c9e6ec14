package eacc.cli.plugin;

import eacc.analysis.model.Plugin;
import eacc.analysis.results.TemporaryFolder;
import eacc.runner.policy.Policy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Compiled plug-ins on the host. Every file is named after what it was made from and appears whole,
 * so several runs can share the folder.
 */
public final class PluginCache {
  private static @Nullable Path folder;

  /** Held so that its lock is. The next run removes it. */
  private static @Nullable TemporaryFolder temporary;

  private PluginCache() {}

  /** Holds each plug-in's {@link Plugin#jar}. Each build of the runner has a folder of its own. */
  public static synchronized Path folder() {
    if (folder == null) {
      try {
        Path usual =
            root().resolve(Jars.sha256(Jars.read(Jars.origin(Policy.class))).substring(0, 16));
        folder = (usable(usual) ? usual : temporary()).toAbsolutePath();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return folder;
  }

  /** A plug-in's classes, for a JVM. */
  public static Path jar(Plugin plugin) {
    return folder().resolve(plugin.jar());
  }

  /**
   * A plug-in's dex, for a phone.
   *
   * @throws eacc.analysis.model.BadInputException if it cannot run on Android 5
   */
  public static synchronized Path dex(Plugin plugin) throws IOException {
    // Plug-ins of one file share a jar, and each reaches other parts of it.
    Path checked = folder().resolve(plugin.jar() + "." + plugin.name() + ".checked");
    if (!Files.exists(checked)) {
      AndroidCheck.require(plugin, Jars.read(jar(plugin)));
      put(checked, new byte[0]);
    }
    Path dex = folder().resolve("dex-" + plugin.jar());
    return Files.exists(dex) ? dex : put(dex, Dexer.convert(plugin, jar(plugin)));
  }

  /** A folder of the very files that a plug-in was made from; empty if it ships with eacc. */
  public static Path originals(Plugin plugin) {
    return folder().resolve("files-" + plugin.sha256().substring(0, 32));
  }

  /** Compiles the files, unless that has been done and what it left is undamaged. */
  static List<PluginEntry> build(List<PluginFile> files) throws IOException {
    Path index = folder().resolve("index-" + PluginFile.sha256(files).substring(0, 32));
    try {
      List<PluginEntry> entries =
          Files.readAllLines(index).stream().skip(1).map(PluginEntry::parse).toList();
      if (Arrays.equals(Files.readAllBytes(index), index(entries))) {
        return entries;
      }
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      Files.deleteIfExists(index);
    }
    List<PluginEntry> entries = new PluginBuilder(files).build();
    put(index, index(entries));
    return entries;
  }

  static Path put(Path file, byte[] content) throws IOException {
    if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
      Files.createDirectories(file.getParent());
      Path part = Files.write(folder().resolve(UUID.randomUUID() + ".part"), content);
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    }
    return file;
  }

  /** Lists the entries, after a hash of the list and of all their files. */
  private static byte[] index(List<PluginEntry> entries) throws IOException {
    NavigableMap<String, byte[]> contents = new TreeMap<>();
    List<String> lines = new ArrayList<>();
    for (PluginEntry entry : entries) {
      contents.put(entry.format(), Files.readAllBytes(jar(entry.plugin())));
      Jars.read(originals(entry.plugin()))
          .forEach((name, content) -> contents.put(entry.format() + name, content));
      lines.add(entry.format());
    }
    lines.add(0, Jars.sha256(contents));
    return String.join("\n", lines).getBytes(StandardCharsets.UTF_8);
  }

  private static Path root() {
    String own = System.getenv("EACC_CACHE");
    String general = System.getenv("XDG_CACHE_HOME");
    if (own != null && !own.isEmpty()) {
      return Path.of(own);
    }
    // Java takes its own "user.home" from the list of accounts, which a container may lack.
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return general == null || general.isEmpty()
        ? Path.of(home, ".cache", "eacc")
        : Path.of(general, "eacc");
  }

  private static boolean usable(Path place) {
    try {
      return Files.isWritable(Files.createDirectories(place));
    } catch (IOException e) {
      return false;
    }
  }

  private static Path temporary() throws IOException {
    temporary = TemporaryFolder.inSystemFolder();
    return temporary.path();
  }
}
