package eacc.cli.command.starter;

import eacc.cli.plugin.Jars;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The testbeds and the plug-ins' templates that the build puts into the jar. */
final class Bundled {
  private static final String ROOT = "eacc/cli/command/starter/";

  private Bundled() {}

  static String text(String name) throws IOException {
    try (InputStream in = Bundled.class.getResourceAsStream("/" + ROOT + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** The texts below a folder, by their paths relative to it. */
  static Map<String, String> folder(String name) throws IOException {
    Path code = Jars.origin(Bundled.class);
    if (Files.isDirectory(code)) {
      return below(code.resolve(ROOT + name));
    }
    try (FileSystem jar = FileSystems.newFileSystem(code)) {
      return below(jar.getPath(ROOT + name));
    }
  }

  private static Map<String, String> below(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        texts.put(folder.relativize(file).toString(), Files.readString(file));
      }
    }
    return texts;
  }
}
