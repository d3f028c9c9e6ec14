package eacc.cli.plugin;

import eacc.analysis.model.Plugin;
import eacc.analysis.results.TemporaryFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The compiled plug-ins of this process, in a temporary folder of its own, so that a run does not
 * depend on the {@link Cache} that they came from. Every file is named after what it was made from.
 */
public final class PluginCache {
  private static @Nullable TemporaryFolder folder;

  private PluginCache() {}

  /** Holds each plug-in's {@link Plugin#jar}. */
  public static synchronized Path folder() {
    try {
      if (folder == null) {
        folder = TemporaryFolder.inSystemFolder();
      }
      return folder.path();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes the folder. After a kill, the next run does. */
  public static synchronized void close() {
    try {
      if (folder != null) {
        folder.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
    String name = plugin.name() + "/dex-" + plugin.jar();
    Path dex = folder().resolve(name);
    if (Files.exists(dex)) {
      return dex;
    }
    Cache.Maker maker =
        () -> {
          AndroidCheck.require(plugin, Jars.read(jar(plugin)));
          return Dexer.convert(plugin, jar(plugin));
        };
    return put(name, Cache.get("dex", name, maker));
  }

  /** A folder of the very files that a plug-in was made from. */
  public static Path originals(Plugin plugin) {
    return folder().resolve(PluginBuilder.originals(plugin));
  }

  /** Compiles the files, unless that has been done. */
  static List<PluginEntry> build(List<PluginFile> files) throws IOException {
    String hash = PluginFile.sha256(files);
    String index = "index-" + hash;
    byte[] built = Cache.get("plugins", hash, () -> new PluginBuilder(files).build(index));
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(built))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        put(entry.getName(), zip.readAllBytes());
      }
    }
    return Files.readAllLines(folder().resolve(index)).stream().map(PluginEntry::parse).toList();
  }

  static synchronized Path put(String name, byte[] content) throws IOException {
    Path file = folder().resolve(name);
    if (!Files.exists(file)) {
      Files.createDirectories(file.getParent());
      Files.write(file, content);
    }
    return file;
  }
}
