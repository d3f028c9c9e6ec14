package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One experiment's trials from one or more folders. The order of the folders changes nothing. */
public final class MergedResults {
  private static final int MOST_NAMED = 10;

  /** A trial as one of the folders knows it. */
  private record Copy(ResultsFolder folder, TrialId id) {}

  private final List<ResultsFolder> folders;
  private final ResultsFolder widest;

  /** For each folder, the index here of each of its conditions. */
  private final Map<ResultsFolder, List<Integer>> places = new LinkedHashMap<>();

  private final Map<String, DeviceInfo> devices = new LinkedHashMap<>();
  private final long missing;
  private final List<Long> seeds;
  private final Map<TrialId, List<Copy>> holders = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final boolean shardsMissing;

  /**
   * Merges folders.
   *
   * @throws ResultsException if they are of different experiments
   */
  public MergedResults(List<ResultsFolder> given) {
    folders =
        given.stream()
            .sorted(
                Comparator.comparing((ResultsFolder f) -> shard(f).map(Shard::index).orElse(0))
                    .thenComparing(ResultsFolder::path))
            .toList();
    widest =
        folders.stream()
            .min(
                Comparator.comparing((ResultsFolder f) -> -f.stored().currentConditions().size())
                    .thenComparing(f -> -f.manifest().format()))
            .orElseThrow();
    placeConditions();
    List<Long> asked = seeds(folder -> folder.stored().currentSeeds());
    List<Long> all = seeds(folder -> folder.manifest().experiment().seeds());
    int conditions = manifest().experiment().conditions().size();
    places.forEach(
        (folder, indices) -> {
          for (int own = 0; own < indices.size(); own++) {
            for (long seed : all) {
              Copy copy = new Copy(folder, new TrialId(own, seed));
              if (folder.holds(copy.id())) {
                TrialId id = new TrialId(indices.get(own), seed);
                holders.computeIfAbsent(id, first -> new ArrayList<>()).add(copy);
              }
            }
          }
        });
    Map<Long, Long> bySeed =
        holders.keySet().stream()
            .collect(Collectors.groupingBy(TrialId::seed, TreeMap::new, Collectors.counting()));
    long planned = (long) asked.size() * conditions;
    missing = planned - asked.stream().mapToLong(seed -> bySeed.getOrDefault(seed, 0L)).sum();
    seeds = Stream.concat(asked.stream(), bySeed.keySet().stream()).distinct().sorted().toList();
    asked.forEach(bySeed::remove);
    bySeed.values().removeIf(count -> count == conditions);
    shardsMissing = checkShards();
    List<String> repeated =
        holders.entrySet().stream()
            .filter(e -> e.getValue().size() > 1)
            .map(entry -> name(entry.getKey()))
            .toList();
    if (!repeated.isEmpty()) {
      warnings.add("trials in more than one folder count once: " + some(repeated));
    }
    if (!shardsMissing && missing > 0) {
      warnings.add(missing + " of " + planned + " trials have not run; repeat eacc run to resume");
    }
    if (!shardsMissing && !bySeed.isEmpty()) {
      warnings.add(
          "some conditions lack seeds that earlier runs gave the others: "
              + some(bySeed.keySet())
              + "; put them back in \"seeds\" to even that out");
    }
    folders.stream()
        .flatMap(folder -> folder.interleavingWarning().stream())
        .findFirst()
        .ifPresent(warnings::add);
  }

  /**
   * That of the folder with the most conditions. Every id here is an index into its conditions,
   * which include those of the other folders.
   */
  public Manifest manifest() {
    return widest.manifest();
  }

  public List<Long> seeds() {
    return seeds;
  }

  public List<Shard> shards() {
    return folders.stream().flatMap(folder -> shard(folder).stream()).distinct().toList();
  }

  public Map<String, DeviceInfo> devices() {
    return Collections.unmodifiableMap(devices);
  }

  /** The trials that have a folder, by condition and then by seed. */
  public List<TrialId> trials() {
    return List.copyOf(holders.keySet());
  }

  /** The name of a trial's folder. Its number stays as conditions are added and reordered. */
  public String name(TrialId id) {
    Copy first = holders.getOrDefault(id, List.of(new Copy(widest, id))).get(0);
    return first.folder().storedId(first.id()).toString();
  }

  /**
   * Names what differs, besides the settings, between one of these conditions and one of the {@code
   * reference}: the code of a policy or a workload, a plug-in, an input file or the channel's
   * revision.
   */
  public List<String> contentChanges(int condition, MergedResults reference, int theirCondition) {
    return reference.identity(theirCondition).contentChangesTo(identity(condition));
  }

  /** The SHA-256 of a receiver's input file in a listed or drawn condition, if it was recorded. */
  public Optional<String> inputHash(Condition condition, String receiver) {
    return contentHash(condition, ContentHashes.FILE + receiver);
  }

  /** The same under any key of {@link ContentHashes}. */
  public Optional<String> contentHash(Condition condition, String key) {
    StoredManifest stored = widest.stored();
    return stored.currentConditions().stream()
        .filter(number -> stored.condition(number).varied().equals(condition.varied()))
        .filter(number -> stored.condition(number).workload().equals(condition.workload()))
        .filter(number -> stored.condition(number).files().equals(condition.files()))
        .map(number -> stored.provenance().get(number).hashes().get(key))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /**
   * The kept copies of the files that a plug-in was made from.
   *
   * @throws ResultsException if no folder has them
   */
  public List<Path> copies(Plugin plugin) throws IOException {
    for (ResultsFolder folder : folders) {
      if (Files.isDirectory(folder.copiesPath(plugin))) {
        try (Stream<Path> files = Files.list(folder.copiesPath(plugin))) {
          // macOS leaves files of its own in the folders that it shows or packs.
          List<Path> copies =
              files
                  .filter(f -> !String.valueOf(f.getFileName()).matches("\\.DS_Store|\\._.*"))
                  .sorted()
                  .toList();
          if (!copies.isEmpty()) {
            return copies;
          }
        }
      }
    }
    throw new ResultsException(
        widest.copiesPath(plugin)
            + " is missing, and with it the plug-in "
            + plugin.name()
            + "; restore it from a copy");
  }

  /** Reads the first intact copy of one of {@link #trials()}. */
  public Trial read(TrialId id) throws DamagedTrialException {
    List<String> damage = new ArrayList<>();
    for (Copy copy : holders.getOrDefault(id, List.of())) {
      try {
        return copy.folder().read(copy.id()).of(manifest().experiment(), id.condition());
      } catch (DamagedTrialException e) {
        damage.add(String.valueOf(e.getMessage()));
      }
    }
    throw new DamagedTrialException(String.join("; ", damage));
  }

  public List<TrialRecord> earlierAttempts() throws IOException {
    List<TrialRecord> attempts = new ArrayList<>();
    for (Map.Entry<ResultsFolder, List<Integer>> place : places.entrySet()) {
      for (TrialRecord attempt : place.getKey().earlierAttempts()) {
        attempts.add(attempt.withCondition(place.getValue().get(attempt.condition())));
      }
    }
    return attempts.stream().distinct().toList();
  }

  /** Names missing and repeated shards and trials. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public boolean shardsMissing() {
    return shardsMissing;
  }

  public boolean complete() {
    return !shardsMissing && missing == 0;
  }

  /** Finds each folder's conditions among those of the widest, and refuses another experiment. */
  private void placeConditions() {
    List<Integer> indices =
        IntStream.range(0, manifest().experiment().conditions().size()).boxed().toList();
    // One folder needs no comparing, and the identities of a large sweep take much memory.
    List<Identity> all = folders.size() == 1 ? List.of() : widest.stored().currentIdentities();
    for (ResultsFolder folder : folders) {
      Manifest own = folder.manifest();
      refuse(folder, Differences.ofExperiments(manifest(), own));
      places.put(folder, folder.equals(widest) ? indices : place(folder, all, indices));
      refuse(
          folder,
          Differences.ofKinds(manifest().kind(), own.kind())
              .or(() -> Differences.ofDevices(manifest().devices(), own.devices()))
              .or(() -> Differences.ofDevices(devices, own.devices())));
      own.devices().forEach(devices::putIfAbsent);
    }
  }

  private List<Integer> place(ResultsFolder folder, List<Identity> all, List<Integer> indices) {
    List<Identity> own = folder.stored().currentIdentities();
    Matching matching = new Matching(all, indices, own);
    List<Integer> found = new ArrayList<>();
    Set<String> changes = new LinkedHashSet<>();
    for (int i = 0; i < own.size(); i++) {
      Integer partner = matching.partner(i);
      if (partner != null) {
        found.add(partner);
      } else if (matching.changes(i, any -> true).isEmpty()) {
        changes.add("only it has the condition " + own.get(i).labels());
      } else {
        changes.addAll(matching.changes(i, any -> true));
      }
    }
    refuse(folder, changes.isEmpty() ? Optional.empty() : Optional.of(Differences.list(changes)));
    return found;
  }

  private void refuse(ResultsFolder folder, Optional<String> difference) {
    if (difference.isPresent()) {
      throw new ResultsException(
          "%s is of another experiment than %s: %s; report them separately, or run the outdated one again with --fresh"
              .formatted(folder.path(), widest.path(), difference.get()));
    }
  }

  private Identity identity(int condition) {
    return widest.stored().identity(widest.stored().currentConditions().get(condition));
  }

  private List<Long> seeds(Function<ResultsFolder, List<Long>> of) {
    return folders.stream().map(of).flatMap(List::stream).distinct().toList();
  }

  private boolean checkShards() {
    List<Shard> shards = shards();
    Set<Integer> counts = shards.stream().map(Shard::count).collect(Collectors.toSet());
    if (counts.size() > 1) {
      throw new ResultsException(
          "shards "
              + some(shards)
              + " split the experiment in different ways; name those of one split only");
    }
    for (Shard shard : shards) {
      List<String> paths =
          folders.stream()
              .filter(f -> shard.equals(f.manifest().shard()))
              .map(f -> Secrets.withoutFolders(f.path().toString()))
              .toList();
      if (paths.size() > 1) {
        warnings.add("shard " + shard + " is repeated: " + some(paths));
      }
    }
    if (folders.stream().anyMatch(folder -> shard(folder).isEmpty())) {
      return false;
    }
    int count = shards.get(0).count();
    List<Shard> missing =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> new Shard(i, count))
            .filter(s -> !shards.contains(s))
            .toList();
    if (!missing.isEmpty()) {
      String which = missing.size() == 1 ? "shard %s is" : "shards %s are";
      warnings.add(
          which.formatted(Differences.some(missing, count))
              + " missing; give eacc report the folders of all "
              + count
              + " to merge them");
    }
    return !missing.isEmpty();
  }

  private static Optional<Shard> shard(ResultsFolder folder) {
    return Optional.ofNullable(folder.manifest().shard());
  }

  private static String some(Collection<?> items) {
    return Differences.some(items, MOST_NAMED);
  }
}
