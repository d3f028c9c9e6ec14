package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.runner.log.LogEntry;
import eacc.runner.policy.Policies;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits an experiment to the trials that a folder holds. A condition that the folder has keeps its
 * number and its trials; any other gets the next number. Nothing is written here.
 */
final class Growth {
  /** For each policy, how many conditions a new build must simulate again to the same result. */
  private static final int REPLAYS = 16;

  private final ResultsFolder folder;
  private final StoredManifest old;
  private final Manifest wanted;
  private final ContentCheck check;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Map<String, String>> hashes = new ArrayList<>();
  private final List<Identity> identities = new ArrayList<>();
  private final List<Identity> held = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** By the number of a held condition, why this build would not measure it the same. */
  private final Map<Integer, String> stale = new HashMap<>();

  /** The number of the held condition that each wanted one continues. */
  private final Map<Integer, Integer> numbers;

  Growth(ResultsFolder folder, Manifest wanted, ContentCheck check) throws IOException {
    this.folder = folder;
    this.old = folder.stored();
    this.wanted = wanted;
    this.check = check;
    Set<Integer> eligible = new LinkedHashSet<>(old.currentConditions());
    for (int number = 0; number < old.provenance().size(); number++) {
      held.add(Identity.of(old.condition(number), old.kind(), heldHashes(number)));
      eligible.add(number);
    }
    Map<String, Integer> revisions = new HashMap<>();
    eligible.stream()
        .map(old::condition)
        .forEach(condition -> revisions.putIfAbsent(condition.policy(), condition.revision()));
    for (Condition asked : wanted.experiment().conditions()) {
      Condition condition = atRevision(asked, revisions.getOrDefault(asked.policy(), 0));
      Map<String, String> known = check.hashes(condition);
      conditions.add(condition);
      hashes.add(known);
      identities.add(Identity.of(condition, old.kind(), known));
    }
    Map<Integer, Integer> pairs;
    Set<Integer> replayed = new HashSet<>();
    do {
      eligible.removeAll(stale.keySet());
      pairs = new Matching(held, eligible).pair(identities);
    } while (!replay(pairs, replayed));
    numbers = pairs;
  }

  /** What has changed about conditions that have results, and that a reader would call the same. */
  Set<String> changes() {
    Matching matching = new Matching(held, leftBehind());
    Set<String> changes = new LinkedHashSet<>();
    for (int i = 0; i < identities.size(); i++) {
      Identity identity = identities.get(i);
      for (int number :
          numbers.containsKey(i) ? List.<Integer>of() : matching.lookalikes(identity)) {
        if (result(number).isPresent()) {
          changes.addAll(held.get(number).changesTo(identity));
          Optional.ofNullable(stale.get(number)).ifPresent(changes::add);
        }
      }
    }
    return changes;
  }

  /** What the user should know of how the folder goes on. */
  List<String> notes() {
    List<String> all = new ArrayList<>(notes);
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
                new TreeMap<>(hashes.get(i)),
                check.build(),
                identities.get(i).settingsHash(),
                addedAt));
      } else {
        Provenance was = provenance.get(number);
        Map<String, String> known = new TreeMap<>(was.hashes());
        known.putAll(hashes.get(i));
        all.set(number, conditions.get(i));
        provenance.set(number, new Provenance(known, check.build(), was.settings(), was.addedAt()));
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

  /** A folder goes on with the revision that it began with, which is 0 if it has none. */
  private Condition atRevision(Condition asked, int begun) {
    if (begun == 0 || begun == asked.revision()) {
      return asked;
    }
    if (begun > Policies.revision(asked.policy())) {
      throw new ResultsException(
          folder.path()
              + " holds trials of revision "
              + begun
              + " of "
              + asked.policy()
              + ", which this release lacks; upgrade eacc, or start again with --fresh");
    }
    notes.add(
        asked.policy()
            + " stays at revision "
            + begun
            + ", with which this folder began. For revision "
            + asked.revision()
            + ", use --fresh or another --out.");
    return asked.withRevision(begun);
  }

  /** Format 1 has no hash of an input file, but the source's log of a trial on devices has. */
  private Map<String, String> heldHashes(int number) {
    Map<String, String> known = new TreeMap<>(old.provenance().get(number).hashes());
    if (!old.condition(number).files().keySet().stream()
        .allMatch(receiver -> known.containsKey(ContentCheck.FILE + receiver))) {
      for (List<LogEntry> log : result(number).map(Trial::logs).orElse(Map.of()).values()) {
        for (LogEntry entry : log) {
          if (entry instanceof LogEntry.Supply supply && supply.sha256() != null) {
            known.putIfAbsent(ContentCheck.FILE + supply.receiver(), supply.sha256());
          }
        }
      }
    }
    return known;
  }

  /**
   * Fingerprints come from fixed testbeds, and can miss a change that only this experiment meets.
   * So a build that is new to a simulated folder repeats some of its trials.
   *
   * @return false if that showed some of the pairs to be stale
   */
  private boolean replay(Map<Integer, Integer> pairs, Set<Integer> done) throws IOException {
    Map<List<String>, Map<Integer, Condition>> doubtful = new LinkedHashMap<>();
    new TreeMap<>(pairs)
        .forEach(
            (i, number) -> {
              String build = String.valueOf(old.provenance().get(number).build());
              Condition condition = conditions.get(i);
              if (check.build() != null && !build.equals(check.build()) && done.add(number)) {
                doubtful
                    .computeIfAbsent(List.of(condition.policy(), build), k -> new LinkedHashMap<>())
                    .put(number, condition);
              }
            });
    if (old.kind() != Kind.SIMULATED) {
      if (!doubtful.isEmpty()) {
        notes.add(
            "Another build of eacc began this folder. Fingerprints show a change in what the code"
                + " does, but not in how fast it runs: if you changed that, use --fresh.");
      }
      return true;
    }
    int before = stale.size();
    for (Map<Integer, Condition> group : doubtful.values()) {
      firstDifference(group).ifPresent(why -> group.keySet().forEach(n -> stale.put(n, why)));
    }
    return stale.size() == before;
  }

  private Optional<String> firstDifference(Map<Integer, Condition> group) throws IOException {
    List<Map.Entry<Integer, Condition>> begun =
        group.entrySet().stream()
            .filter(entry -> saved(entry.getKey()).findAny().isPresent())
            .toList();
    int count = Math.min(REPLAYS, begun.size());
    for (int i : IntStream.range(0, count).map(n -> n * begun.size() / count).toArray()) {
      Condition condition = begun.get(i).getValue();
      Optional<Trial> trial = result(begun.get(i).getKey());
      if (trial.isPresent() && !check.reproduces(condition, trial.get())) {
        return Optional.of(
            "simulating the policy "
                + condition.policy()
                + " no longer gives what trial "
                + trial.get().record().id()
                + " measured");
      }
    }
    return Optional.empty();
  }

  /** A condition's first trial that measured something. */
  private Optional<Trial> result(int number) {
    return saved(number)
        .flatMap(id -> folder.intactStored(id).stream())
        .filter(trial -> trial.record().status().measured())
        .findFirst();
  }

  private Stream<TrialId> saved(int number) {
    return old.experiment().seeds().stream()
        .map(seed -> new TrialId(number, seed))
        .filter(folder::holdsStored);
  }
}
