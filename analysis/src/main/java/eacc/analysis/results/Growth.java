package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Fits an experiment to the trials that a folder holds. A condition that the folder has keeps its
 * number and its trials; any other gets the next number. Nothing is written here.
 */
final class Growth {

  private final ResultsFolder folder;
  private final StoredManifest old;
  private final Manifest wanted;
  private final List<Condition> conditions;
  private final List<Map<String, String>> hashes = new ArrayList<>();
  private final List<Identity> identities = new ArrayList<>();
  private final List<Identity> held = new ArrayList<>();

  /** The number of the held condition that each wanted one continues. */
  private final Map<Integer, Integer> numbers;

  Growth(ResultsFolder folder, Manifest wanted, ContentCheck check) throws IOException {
    this.folder = folder;
    this.old = folder.stored();
    this.wanted = wanted;
    this.conditions = wanted.experiment().conditions();
    Set<Integer> eligible = new LinkedHashSet<>(old.currentConditions());
    for (int number = 0; number < old.provenance().size(); number++) {
      held.add(old.identity(number));
      eligible.add(number);
    }
    for (Condition condition : conditions) {
      Map<String, String> known = check.hashes(condition);
      hashes.add(known);
      identities.add(Identity.of(condition, old.kind(), known));
    }
    numbers = new Matching(held, eligible).pair(identities);
  }

  /** What has changed about conditions that have results, and that a reader would call the same. */
  Set<String> changes() {
    Matching matching = new Matching(held, leftBehind());
    Set<String> changes = new LinkedHashSet<>();
    for (int i = 0; i < identities.size(); i++) {
      Identity identity = identities.get(i);
      for (int number :
          numbers.containsKey(i) ? List.<Integer>of() : matching.lookalikes(identity)) {
        if (measured(number)) {
          changes.addAll(held.get(number).changesTo(identity));
        }
      }
    }
    return changes;
  }

  /** What the user should know of how the folder goes on. */
  List<String> notes() {
    List<String> all = new ArrayList<>();
    long dropped = leftBehind().stream().flatMap(this::saved).count();
    if (dropped > 0) {
      all.add(
          "Saved trials, of changed or removed conditions, that the experiment no longer asks for: "
              + dropped
              + ". They leave the report, stay in the folder, and return if you undo the change.");
    }
    return all;
  }

  StoredManifest manifest() {
    List<Condition> all = new ArrayList<>(old.experiment().conditions());
    List<Provenance> provenance = new ArrayList<>(old.provenance());
    List<Integer> current = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      int number = numbers.getOrDefault(i, all.size());
      if (number == all.size()) {
        String addedAt = held.isEmpty() ? null : wanted.createdAt();
        all.add(conditions.get(i));
        provenance.add(
            new Provenance(
                new TreeMap<>(hashes.get(i)), identities.get(i).settingsHash(), addedAt));
      } else {
        Provenance was = provenance.get(number);
        Map<String, String> known = new TreeMap<>(was.hashes());
        known.putAll(hashes.get(i));
        all.set(number, conditions.get(i));
        provenance.set(number, new Provenance(known, was.settings(), was.addedAt()));
      }
      current.add(number);
    }
    Experiment experiment = wanted.experiment();
    List<Long> seeds =
        Stream.concat(old.experiment().seeds().stream(), experiment.seeds().stream())
            .distinct()
            .toList();
    return new StoredManifest(
        Manifest.FORMAT,
        wanted.toolVersion(),
        old.createdAt(),
        old.kind(),
        old.shard(),
        old.devices(),
        experiment.with(seeds, all),
        current,
        experiment.seeds(),
        provenance);
  }

  /** The folder's current conditions that no wanted one continues. */
  private Set<Integer> leftBehind() {
    Set<Integer> left = new LinkedHashSet<>(old.currentConditions());
    numbers.values().forEach(left::remove);
    return left;
  }

  /** Whether any trial of a condition measured something. */
  private boolean measured(int number) {
    return saved(number)
        .flatMap(id -> folder.intactStored(id).stream())
        .anyMatch(trial -> trial.record().status().measured());
  }

  private Stream<TrialId> saved(int number) {
    return old.experiment().seeds().stream()
        .map(seed -> new TrialId(number, seed))
        .filter(folder::holdsStored);
  }
}
