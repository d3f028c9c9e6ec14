package eacc.cli.config;

import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The YAML that the project shows to users: blocks fenced as {@code yaml}, and ready files. */
final class Examples {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```yaml\\n(.*?)^ *```");
  private static final Pattern FILE_NAME = Pattern.compile("\\A# ([\\w./-]+\\.yaml)\\b");

  /** A block of a page. One whose first line is a comment with a file's name can be referred to. */
  record Block(Path page, long line, String yaml) {
    String fileName() {
      Matcher name = FILE_NAME.matcher(yaml);
      return name.find() ? name.group(1) : "line-" + line + ".yaml";
    }

    @Override
    public String toString() {
      return Desk.PROJECT.relativize(page) + ":" + line;
    }
  }

  private Examples() {}

  static List<Path> readyFiles() throws IOException {
    return Desk.projectFiles("testbeds", ".yaml");
  }

  static List<Block> blocks() throws IOException {
    List<Block> blocks = new ArrayList<>();
    Stream<Path> readme = Stream.of(Desk.PROJECT.resolve("README.md")).filter(Files::exists);
    for (Path page : Stream.concat(readme, Desk.projectFiles("docs", ".md").stream()).toList()) {
      String text = Files.readString(page);
      BLOCK
          .matcher(text)
          .results()
          .forEach(
              found -> {
                long line = text.substring(0, found.start()).lines().count() + 1;
                blocks.add(new Block(page, line, found.group(1).stripIndent()));
              });
    }
    return blocks;
  }

  static boolean isTestbed(Mapping root) {
    return root.get("devices") != null || root.get("network") != null;
  }

  /** Adds the roles that a part of a testbed lacks, as devices like those that it has. */
  static Mapping completed(Mapping part, String yaml) {
    Place place = part.place();
    List<Entry> devices =
        new ArrayList<>(part.get("devices") instanceof Mapping m ? m.entries() : List.of());
    boolean real = Pattern.compile("\\b(adb|ssh):").matcher(yaml).find();
    for (String usual : List.of("source source", "r1 receiver", "h1 helper")) {
      String name = usual.split(" ", 2)[0];
      String role = usual.split(" ", 2)[1];
      boolean present =
          Pattern.compile("role: [\\[\\w, ]*?" + role).matcher(yaml).find()
              || devices.stream().anyMatch(device -> device.key().equals(name));
      if (!present) {
        List<Entry> keys = new ArrayList<>(List.of(entry(place, "role", new Scalar(place, role))));
        if (real) {
          keys.add(entry(place, "adb", new Scalar(place, "serial-of-" + name)));
        }
        devices.add(entry(place, name, new Mapping(place, keys)));
      }
    }
    List<Entry> entries = new ArrayList<>(part.entries());
    entries.removeIf(entry -> entry.key().equals("devices"));
    entries.add(entry(place, "devices", new Mapping(place, devices)));
    return new Mapping(place, entries);
  }

  private static Entry entry(Place place, String key, YamlNode value) {
    return new Entry(place, key, value, false);
  }
}
