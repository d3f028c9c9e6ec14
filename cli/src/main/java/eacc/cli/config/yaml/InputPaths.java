package eacc.cli.config.yaml;

import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files that YAML names. */
public final class InputPaths {
  private static final int MOST_SIBLINGS = 10_000;

  private InputPaths() {}

  /** A readable file, relative to the one that names it. */
  public static Path existing(Place place, String typed) {
    Path file = resolve(place, typed);
    if (!Files.exists(file)) {
      file = asOnDisk(resolve(place, typed.replace('\\', '/')));
    }
    if (!Files.exists(file)) {
      throw new IllegalArgumentException("there is no file " + file + "; " + advice(file));
    }
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(file + " is not an ordinary file; name one that is");
    }
    if (!Files.isReadable(file)) {
      throw new IllegalArgumentException("you may not read " + file + "; check its permissions");
    }
    return file;
  }

  /** A path that need not exist, relative to the file that names it. */
  public static Path resolve(Place place, String typed) {
    try {
      return typed.startsWith("~/") || typed.startsWith("~\\")
          ? Path.of(System.getProperty("user.home"), typed.substring(2))
          : place.file().resolveSibling(typed);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          Words.quote(typed)
              + " cannot be a path here; rename the file, or set a UTF-8 locale (LANG=C.UTF-8)",
          e);
    }
  }

  /** The same spelling from any working folder, so that a run resumes from anywhere. */
  public static String absolute(Path file) {
    Path absolute = file.toAbsolutePath();
    Path folder = absolute.getParent();
    try {
      return (folder == null ? absolute : folder.toRealPath().resolve(absolute.getFileName()))
          .toString();
    } catch (IOException noSuchFolder) {
      return absolute.normalize().toString();
    }
  }

  static String advice(Path missing) {
    return Spelling.nearest(String.valueOf(missing.getFileName()), siblings(missing))
        .map(name -> "did you mean " + Words.quote(name) + "?")
        .orElse("check the path (looked for " + missing.toAbsolutePath().normalize() + ")");
  }

  /** Names on disk may hold the odd spaces and split accents that reading a text file removes. */
  private static Path asOnDisk(Path file) {
    String wanted = String.valueOf(file.getFileName());
    return siblings(file).stream()
        .filter(name -> TextFile.plain(name).equals(wanted))
        .findFirst()
        .map(file::resolveSibling)
        .orElse(file);
  }

  private static List<String> siblings(Path file) {
    try (Stream<Path> all = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      return all.limit(MOST_SIBLINGS).map(p -> String.valueOf(p.getFileName())).sorted().toList();
    } catch (IOException | UncheckedIOException noSuchFolder) {
      return List.of();
    }
  }
}
