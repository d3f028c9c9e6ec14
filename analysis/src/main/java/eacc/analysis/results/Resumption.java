package eacc.analysis.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How a run goes on in a folder that it has locked.
 *
 * @param manifest for the run to write
 * @param notes for the user
 */
record Resumption(StoredManifest manifest, List<String> notes) {
  private static final String AFRESH = "add --fresh to set them aside and start again";

  /** Decides, and sets aside what cannot stay. */
  static Resumption of(Path path, Manifest wanted, ContentCheck check, OnChange onChange)
      throws IOException {
    if (holdsAny(path, "trials") && onChange != OnChange.START_AFRESH) {
      return grow(ResultsFolder.open(path), wanted, check, onChange);
    }
    StoredManifest first =
        new Growth(new ResultsFolder(path, StoredManifest.empty(wanted)), wanted, check).manifest();
    if (holdsAny(path, "trials") || (holdsAny(path, "attempts") && !sameNumbers(path, first))) {
      String note = "The earlier results are now in " + SetAside.move(path) + ".";
      return new Resumption(first, List.of(note));
    }
    if (ResultsFolder.exists(path) && onChange != OnChange.START_AFRESH) {
      // Throws for a manifest.json that is some other program's, or a newer release's.
      ResultsFolder.open(path);
    } else if (ResultsFolder.exists(path)) {
      SetAside.move(path);
    }
    return new Resumption(first, List.of());
  }

  static void refuse(Path path, Optional<String> change) {
    if (change.isPresent()) {
      throw refusal(path, change.get(), AFRESH);
    }
  }

  static boolean holdsAny(Path path, String subfolder) throws IOException {
    if (!Files.isDirectory(path.resolve(subfolder))) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path.resolve(subfolder))) {
      return entries.findAny().isPresent();
    }
  }

  private static Resumption grow(
      ResultsFolder folder, Manifest wanted, ContentCheck check, OnChange onChange)
      throws IOException {
    Path path = folder.path();
    Manifest old = folder.manifest();
    refuse(path, Differences.ofExperiments(old, wanted));
    if (!Objects.equals(old.shard(), wanted.shard())) {
      throw refusal(path, Differences.change("--shard", old.shard(), wanted.shard()), AFRESH);
    }
    Growth growth = new Growth(folder, wanted, check);
    List<String> notes = new ArrayList<>();
    Set<String> changes = growth.changes();
    if (!changes.isEmpty()) {
      if (onChange == OnChange.REFUSE) {
        throw refusal(
            path,
            Differences.list(changes),
            AFRESH + ", add --rerun-changed to measure only the changed conditions again");
      }
      notes.add("Measuring some conditions again: " + Differences.list(changes) + ".");
    }
    notes.addAll(growth.notes());
    if (old.format() == 1) {
      byte[] original = Files.readAllBytes(path.resolve(ResultsFolder.MANIFEST));
      Disk.replace(path.resolve(ResultsFolder.FORMAT_ONE_MANIFEST), original);
      notes.add(
          "The folder moves to results format "
              + Manifest.FORMAT
              + ", which earlier releases cannot read. Its trials stay as they are.");
    }
    return new Resumption(growth.manifest(), notes);
  }

  /** Whether the folder's failed attempts would still name the right conditions. */
  private static boolean sameNumbers(Path path, StoredManifest next) {
    try {
      StoredManifest old = ResultsFolder.open(path).stored();
      return old.experiment().conditions().equals(next.experiment().conditions());
    } catch (ResultsException e) {
      return false;
    }
  }

  private static ResultsException refusal(Path path, String change, String remedies) {
    return new ResultsException(
        path
            + " holds trials that were measured otherwise: "
            + change
            + "; undo the change to resume, "
            + remedies
            + ", or choose another folder with --out");
  }
}
