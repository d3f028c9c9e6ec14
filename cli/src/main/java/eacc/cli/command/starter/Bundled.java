package eacc.cli.command.starter;

import eacc.cli.plugin.Jars;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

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
    String start = ROOT + name + "/";
    Map<String, String> texts = new TreeMap<>();
    for (Map.Entry<String, byte[]> entry : Jars.read(Jars.origin(Bundled.class)).entrySet()) {
      if (entry.getKey().startsWith(start)) {
        texts.put(
            entry.getKey().substring(start.length()),
            new String(entry.getValue(), StandardCharsets.UTF_8));
      }
    }
    return texts;
  }
}
