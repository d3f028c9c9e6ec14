package eacc.cli.run;

import eacc.analysis.keys.Words;
import eacc.analysis.model.BadInputException;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where results go. The same command always gets the same folders, and so resumes. */
public final class Folders {
  public static final Path DEFAULT = Path.of("results");

  private Folders() {}

  /** Returns a folder for each experiment file. */
  public static List<Path> of(
      List<Path> files, @Nullable Path out, @Nullable Path testbed, RunSettings settings) {
    if (out != null && files.size() == 1) {
      return List.of(out);
    }
    // In lower case, since two names that differ only in case are one folder on some systems.
    Map<String, String> taken = new HashMap<>(Map.of("report", "the index of reports"));
    List<Path> folders = new ArrayList<>();
    for (Path file : files) {
      String name = stem(file) + (out == null ? suffix(testbed, settings) : "");
      String other = taken.putIfAbsent(name.toLowerCase(Locale.ROOT), file.toString());
      if (other != null) {
        throw new BadInputException(
            file
                + " and "
                + other
                + " would share the folder \""
                + name
                + "\"; rename the file, or run it alone with --out");
      }
      folders.add((out == null ? DEFAULT : out).resolve(name));
    }
    return folders;
  }

  /** The working folder if it holds results, and else the last one run in the default place. */
  public static Path latest() throws IOException {
    for (Path folder : List.of(Path.of("."), DEFAULT)) {
      if (ResultsFolder.exists(folder)) {
        return folder;
      }
    }
    try (Stream<Path> folders = Files.isDirectory(DEFAULT) ? Files.list(DEFAULT) : Stream.empty()) {
      return folders
          .filter(folder -> ResultsFolder.exists(folder) && hasTrials(folder))
          .max(Comparator.comparingLong(f -> f.resolve("manifest.json").toFile().lastModified()))
          .orElseThrow(
              () ->
                  new BadInputException(
                      "there are no results in "
                          + DEFAULT.toAbsolutePath()
                          + "; name a folder that \"eacc run\" wrote"));
    }
  }

  /** A run that found no device leaves a folder without any. */
  private static boolean hasTrials(Path folder) {
    String[] trials = folder.resolve("trials").toFile().list();
    return trials != null && trials.length > 0;
  }

  private static String suffix(@Nullable Path testbed, RunSettings settings) {
    Shard shard = settings.shard();
    return (testbed == null ? "" : "-on-" + stem(testbed))
        + (settings.simulate() ? "-simulated" : "")
        + (settings.lab() == null ? "" : "-lab-" + Words.of(settings.lab().standard()))
        + (shard == null ? "" : "-shard-" + shard.index() + "-of-" + shard.count());
  }

  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    String stem = name.replaceFirst("\\.[^.]*$", "");
    return stem.matches("\\.*") ? name : stem;
  }
}
