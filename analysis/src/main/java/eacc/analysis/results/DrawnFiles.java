package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Tells the files that eacc drew in a report's folder from the user's own. Each is named by its
 * path from that folder, with {@code /} between the parts.
 */
final class DrawnFiles {
  static final String PAGE = "index.html";

  /** Not a dot file, since archives and CI artifacts drop those. */
  static final String LIST = "drawn.sha256";

  /** In the head of every page that any release has drawn. */
  private static final String PAGE_MARK = "content=\"default-src 'none'; img-src data:;";

  private static final List<String> FIGURE_FOLDERS = List.of("figures", "paper");
  private static final int HEAD_BYTES = 1024;

  private final Path folder;
  private final Checksums checksums;
  private final Set<String> names = new TreeSet<>();

  DrawnFiles(Path folder) throws IOException {
    this.folder = folder;
    checksums = list(folder);
    names.addAll(checksums.paths());
    if (names.isEmpty()) {
      for (String figures : FIGURE_FOLDERS) {
        recognise(figures);
      }
    }
    if (hasOurPage()) {
      names.add(PAGE);
    }
  }

  /** Lists, with its checksum, each file of a report that has just been drawn. */
  static DrawnFiles record(Path folder) throws IOException {
    Checksums checksums = new Checksums();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        checksums.add(folder.relativize(file).toString().replace('\\', '/'), file);
      }
    }
    Files.write(folder.resolve(LIST), checksums.bytes());
    return new DrawnFiles(folder);
  }

  /** Some may have been edited or removed since. */
  Set<String> names() {
    return names;
  }

  /** Whether the file is known to be as eacc drew it. */
  boolean unchanged(String name) {
    try {
      checksums.verify(folder, name);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  boolean hasOurPage() throws IOException {
    return head(PAGE).contains(PAGE_MARK) || unchanged(PAGE);
  }

  /** Whether the folder holds nothing of the user's. */
  boolean fillTheFolder() {
    return children("").stream().allMatch(this::isDrawn);
  }

  private boolean isDrawn(String name) {
    if (FIGURE_FOLDERS.contains(name) && Files.isDirectory(folder.resolve(name), NOFOLLOW_LINKS)) {
      return children(name + "/").stream().allMatch(this::isDrawn);
    }
    return name.equals(LIST) || names.contains(name);
  }

  /** Without the list, a figure is known by its data, or by the note that older releases left. */
  private void recognise(String figures) throws IOException {
    List<String> files = children(figures + "/");
    List<String> stems = new ArrayList<>();
    String note = figures + "/.drawn";
    if (files.contains(note)) {
      names.add(note);
      Files.readAllLines(folder.resolve(note), ISO_8859_1)
          .forEach(stem -> stems.add(figures + "/" + stem));
    }
    if (hasOurPage()) {
      for (String file : files) {
        if (file.matches("paper/(preview|table-[a-z-]+)\\.tex")) {
          names.add(file);
        } else if (file.endsWith(".csv") && head(file).startsWith("series,")) {
          stems.add(stem(file));
        }
      }
    }
    files.stream().filter(file -> stems.contains(stem(file))).forEach(names::add);
  }

  private static String stem(String file) {
    return file.replaceFirst("\\.(png|svg|pdf|csv|tex)$", "");
  }

  private List<String> children(String prefix) {
    String[] all = folder.resolve(prefix).toFile().list();
    return all == null ? List.of() : Stream.of(all).map(name -> prefix + name).toList();
  }

  private String head(String name) throws IOException {
    if (!Files.isRegularFile(folder.resolve(name))) {
      return "";
    }
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
  }

  private static Checksums list(Path folder) {
    try {
      return Checksums.read(folder, LIST);
    } catch (IOException missingOrMalformed) {
      return new Checksums();
    }
  }
}
