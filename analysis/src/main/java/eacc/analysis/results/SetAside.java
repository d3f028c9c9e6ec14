package eacc.analysis.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Moves a folder's results into a results folder of their own inside it. */
final class SetAside {
  private SetAside() {}

  /**
   * Returns where they now are. The manifest is copied first and the trials move in one step, so a
   * kill at any moment leaves them beside their manifest, in one place or the other.
   */
  static Path move(Path folder) throws IOException {
    Path aside = nextIn(folder.resolve("set-aside"));
    Path manifest = folder.resolve(ResultsFolder.MANIFEST);
    if (Files.exists(manifest)) {
      Disk.replace(aside.resolve(ResultsFolder.MANIFEST), Files.readAllBytes(manifest));
    }
    for (String name : List.of("report", "attempts", "trials", ResultsWriter.PLUGINS)) {
      if (Files.exists(folder.resolve(name))) {
        Disk.rename(folder.resolve(name), aside.resolve(name));
      }
    }
    return aside;
  }

  /** Makes the first of {@code parent/1}, {@code parent/2} and so on that does not exist. */
  static Path nextIn(Path parent) throws IOException {
    Files.createDirectories(parent);
    int number = 1;
    while (Files.exists(parent.resolve(String.valueOf(number)))) {
      number++;
    }
    return Files.createDirectory(parent.resolve(String.valueOf(number)));
  }
}
