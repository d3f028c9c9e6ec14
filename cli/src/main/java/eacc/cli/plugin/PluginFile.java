package eacc.cli.plugin;

import eacc.analysis.model.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A source file, a jar or a file of data. It is read once, so an edit cannot come between hashing
 * and compiling.
 */
final class PluginFile {
  final Path path;
  final byte[] content;

  /** Its classes and resources, once it has been compiled or unpacked. */
  final NavigableMap<String, byte[]> entries = new TreeMap<>();

  PluginFile(Path path) {
    this.path = path;
    if (name().matches("(?i).*\\.(class|dex)")) {
      throw refusal("a plug-in is a .java or a .jar file; name one of those");
    }
    try {
      if (Files.size(path) > Jars.MOST_BYTES) {
        throw refusal("it is larger than " + (Jars.MOST_BYTES >> 20) + " MB; make it smaller");
      }
      content = Files.readAllBytes(path);
    } catch (IOException e) {
      throw new BadInputException(path + ": it cannot be read; check its name and permissions", e);
    }
  }

  /** Neither the files' order nor a source's line ends, which Git may change, alter it. */
  static String sha256(Collection<PluginFile> files) {
    NavigableMap<String, byte[]> contents = new TreeMap<>();
    for (PluginFile file : files) {
      contents.put(file.name(), file.isSource() ? withLineFeeds(file.content) : file.content);
    }
    return Jars.sha256(contents);
  }

  String name() {
    return String.valueOf(path.getFileName());
  }

  boolean isSource() {
    return name().endsWith(".java");
  }

  boolean isJar() {
    return name().toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  /** Whether plug-ins read it as a resource. */
  boolean isData() {
    return !isSource() && !isJar();
  }

  /** Whether it lists classes for {@link java.util.ServiceLoader}. */
  boolean hasProviders() {
    return entries.keySet().stream().anyMatch(name -> name.startsWith(ClassPath.SERVICES));
  }

  BadInputException refusal(String text) {
    return new BadInputException(path + ": " + text);
  }

  private static byte[] withLineFeeds(byte[] text) {
    return new String(text, StandardCharsets.ISO_8859_1)
        .replace("\r\n", "\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
