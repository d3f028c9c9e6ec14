package eacc.cli.command.starter;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import eacc.analysis.model.BadInputException;
import eacc.cli.config.keys.Schemas;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.session.Causes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Texts by relative path, to be written where none of the user's files is in the way. */
public record StarterFiles(Map<String, String> texts) {
  /** The plug-ins of one folder share it, so the user's edits to it are in nobody's way. */
  private static final String SHARED_TESTBED = "virtual.yaml";

  public static StarterFiles paper() throws IOException {
    return new StarterFiles(Bundled.folder("testbeds/paper"));
  }

  /** An experiment and a testbed of these phones, or a virtual one if there are none. */
  public static StarterFiles of(List<Attached> phones) throws IOException {
    String testbed =
        phones.isEmpty()
            ? Bundled.text("testbeds/templates/virtual.yaml")
            : PhoneTestbed.text(phones);
    String experiment = Bundled.text("testbeds/templates/experiment.yaml");
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("testbed.yaml", testbed);
    texts.put("experiment.yaml", experiment.replace("virtual.yaml", "testbed.yaml"));
    return withSchemas(texts);
  }

  /** A plug-in, its experiment, and a virtual testbed unless the folder has one. */
  public static StarterFiles of(PluginTemplate plugin) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>(plugin.texts());
    texts.put(SHARED_TESTBED, Bundled.text("testbeds/templates/" + SHARED_TESTBED));
    return withSchemas(texts);
  }

  private static StarterFiles withSchemas(Map<String, String> texts) {
    texts.replaceAll((name, text) -> text.replace("../../schemas/", ".schemas/"));
    Schemas.files().forEach((name, text) -> texts.put(".schemas/" + name, text));
    return new StarterFiles(texts);
  }

  /** Writes nothing if a different file of the same name is in the way. Returns what it did. */
  public List<String> writeTo(Path folder) {
    try {
      List<String> obstacles = new ArrayList<>();
      for (Map.Entry<String, String> entry : texts.entrySet()) {
        Path file = folder.resolve(entry.getKey());
        boolean shared = entry.getKey().equals(SHARED_TESTBED) || entry.getKey().endsWith(".json");
        if (!shared && differs(file, entry.getValue())) {
          obstacles.add(file + ": exists already; move it away, or name another folder");
        }
      }
      if (!obstacles.isEmpty()) {
        throw new BadInputException(String.join("\n", obstacles) + "\nNothing was written.");
      }
      List<String> done = new ArrayList<>();
      for (Map.Entry<String, String> entry : texts.entrySet()) {
        Path file = folder.resolve(entry.getKey());
        boolean exists = Files.exists(file, NOFOLLOW_LINKS);
        if (!exists) {
          Path parent = file.toAbsolutePath().resolveSibling("");
          if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
          }
          Files.writeString(file, entry.getValue(), StandardOpenOption.CREATE_NEW);
        }
        done.add((exists ? "Kept " : "Wrote ") + file);
      }
      return done;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write in "
              + folder.toAbsolutePath()
              + " ("
              + Causes.describe(e)
              + "); name a folder that you may write in",
          e);
    }
  }

  private static boolean differs(Path file, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return Files.exists(file, NOFOLLOW_LINKS)
        && !(Files.isRegularFile(file)
            && Files.size(file) == bytes.length
            && Arrays.equals(Files.readAllBytes(file), bytes));
  }
}
