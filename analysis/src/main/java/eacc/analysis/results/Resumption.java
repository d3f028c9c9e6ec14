package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a run goes on in a folder that it has locked. A condition that the folder has keeps its
 * number and its trials, and any other gets the next number.
 *
 * @param manifest for the run to write
 * @param notes for the user
 */
record Resumption(StoredManifest manifest, List<String> notes) {
  private static final String AFRESH = "add --fresh to set them aside and start again";

  /** Decides, and sets aside what cannot stay. */
  static Resumption of(Path path, Manifest wanted, ContentHashes content, OnChange onChange)
      throws IOException {
    if (holdsAny(path, "trials") && onChange != OnChange.START_AFRESH) {
      ResultsFolder folder = ResultsFolder.open(path);
      if (revisions(folder.manifest()).equals(revisions(wanted))) {
        return continuing(folder, wanted, content, onChange);
      }
      // No trial can stay, and no undoing brings one back, so they move to where a report finds
      // them.
      if (onChange == OnChange.REFUSE) {
        throw otherRevision(folder, wanted);
      }
    }
    ResultsFolder empty = new ResultsFolder(path, StoredManifest.empty(wanted));
    StoredManifest first = continuing(empty, wanted, content, onChange).manifest();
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

  private static Resumption continuing(
      ResultsFolder folder, Manifest wanted, ContentHashes content, OnChange onChange)
      throws IOException {
    Path path = folder.path();
    StoredManifest old = folder.stored();
    refuse(path, Differences.ofExperiments(folder.manifest(), wanted));
    if (!Objects.equals(old.whole().shard(), wanted.shard())) {
      throw refusal(
          path, Differences.change("--shard", old.whole().shard(), wanted.shard()), AFRESH);
    }
    List<Identity> identities = new ArrayList<>();
    List<Map<String, String>> hashes = new ArrayList<>();
    for (Condition condition : wanted.experiment().conditions()) {
      Map<String, String> known = content.hashes(condition);
      hashes.add(known);
      identities.add(Identity.of(condition, old.whole().kind(), known));
    }
    Matching matching = old.match(identities);
    StoredManifest next = old.extendedTo(wanted, identities, hashes, matching);
    refuse(path, otherDraw(folder, wanted.experiment(), matching));
    Set<Integer> leftBehind = new HashSet<>(old.currentConditions());
    next.currentConditions().forEach(leftBehind::remove);
    Predicate<Integer> lostResults =
        number -> leftBehind.contains(number) && saved(folder, number).anyMatch(folder::measured);
    Set<String> changes = new LinkedHashSet<>();
    for (int i = 0; i < identities.size(); i++) {
      if (matching.partner(i) == null) {
        changes.addAll(matching.changes(i, lostResults));
      }
    }
    List<String> notes = new ArrayList<>();
    if (!changes.isEmpty()) {
      if (onChange == OnChange.REFUSE) {
        throw refusal(
            path,
            Differences.list(changes),
            AFRESH + ", add --rerun-changed to measure only the changed conditions again");
      }
      notes.add("Measuring some conditions again: " + Differences.list(changes) + ".");
    }
    long dropped = leftBehind.stream().flatMap(number -> saved(folder, number)).count();
    if (dropped > 0) {
      notes.add(
          "Saved trials, of changed or removed conditions, that the experiment no longer asks for: "
              + dropped
              + ". They leave the report, stay in the folder, and return if you undo the change.");
    }
    return new Resumption(next, notes);
  }

  /**
   * Finds a saved trial that its seed would now draw otherwise, although the distributions read the
   * same: a trace that only some seeds choose may have been replaced.
   */
  private static Optional<String> otherDraw(
      ResultsFolder folder, Experiment wanted, Matching matching) {
    Kind kind = folder.manifest().kind();
    for (int i = 0; i < wanted.conditions().size(); i++) {
      Integer number = matching.partner(i);
      if (number == null || !wanted.conditions().get(i).random()) {
        continue;
      }
      for (long seed : wanted.seeds()) {
        Optional<Condition> saved = folder.savedCondition(new TrialId(number, seed));
        if (saved.isPresent()) {
          List<String> changes =
              Identity.ofSettings(saved.get(), kind)
                  .changesTo(Identity.ofSettings(wanted.condition(i, seed), kind));
          if (!changes.isEmpty()) {
            return Optional.of("with seed " + seed + ", " + Differences.list(changes));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Stream<TrialId> saved(ResultsFolder folder, int number) {
    return folder.manifest().experiment().seeds().stream()
        .map(seed -> new TrialId(number, seed))
        .filter(folder::holdsStored);
  }

  private static String revisions(Manifest manifest) {
    return manifest.experiment().conditions().stream()
        .map(Condition::revision)
        .distinct()
        .sorted()
        .map(String::valueOf)
        .collect(Collectors.joining(" and "));
  }

  private static ResultsException otherRevision(ResultsFolder folder, Manifest wanted) {
    return new ResultsException(
        folder.path()
            + " holds trials of another release of eacc, which behaves differently: "
            + Differences.change("the revision", revisions(folder.manifest()), revisions(wanted))
            + "; eacc report still reads them. Add --rerun-changed or --fresh to set them aside"
            + " and measure again, or choose another folder with --out");
  }

  /** Whether the folder's failed attempts would still name the right conditions. */
  private static boolean sameNumbers(Path path, StoredManifest next) {
    try {
      Manifest old = ResultsFolder.open(path).stored().whole();
      return Json.MAPPER
          .valueToTree(old.experiment().conditions())
          .equals(Json.MAPPER.valueToTree(next.whole().experiment().conditions()));
    } catch (ResultsException e) {
      return false;
    }
  }

  private static ResultsException refusal(Path path, String change, String remedies) {
    return new ResultsException(
        path
            + " holds trials that were measured in another way: "
            + change
            + "; undo the change to resume, "
            + remedies
            + ", or choose another folder with --out");
  }
}
