package eacc.analysis.results;

import eacc.analysis.model.DeviceInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private final List<ResultsFolder> folders;
  private final ResultsFolder widest;
  private final List<MergedFolder> members;
  private final long missing;
  private final List<Long> seeds;
  private final Map<TrialId, List<MergedFolder>> holders = new TreeMap<>();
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
    members = MergedFolder.of(widest, folders);
    List<Long> asked = seeds(folder -> folder.stored().currentSeeds());
    List<Long> all = seeds(folder -> folder.manifest().experiment().seeds());
    int conditions = manifest().experiment().conditions().size();
    for (int condition = 0; condition < conditions; condition++) {
      for (long seed : all) {
        TrialId id = new TrialId(condition, seed);
        List<MergedFolder> holding = members.stream().filter(member -> member.holds(id)).toList();
        if (!holding.isEmpty()) {
          holders.put(id, holding);
        }
      }
    }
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
              + some(List.copyOf(bySeed.keySet()))
              + "; put them back in \"seeds\" to even that out");
    }
    members.stream()
        .flatMap(member -> member.folder().interleavingWarning().stream())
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
    Map<String, DeviceInfo> devices = new LinkedHashMap<>();
    folders.forEach(folder -> folder.manifest().devices().forEach(devices::putIfAbsent));
    return devices;
  }

  /** The trials that have a folder, by condition and then by seed. */
  public List<TrialId> trials() {
    return List.copyOf(holders.keySet());
  }

  /** The name of a trial's folder. Its number stays as conditions are added and reordered. */
  public String name(TrialId id) {
    List<MergedFolder> holding = holders.get(id);
    return (holding == null ? widest.storedId(id) : holding.get(0).storedId(id)).toString();
  }

  /**
   * Names what differs, besides the settings, between one of these conditions and one of the {@code
   * reference}: the code of a policy or a workload, a plug-in, an input file or the channel's
   * revision.
   */
  public List<String> contentChanges(int condition, MergedResults reference, int theirCondition) {
    return reference.identity(theirCondition).contentChangesTo(identity(condition));
  }

  /** Reads the first intact copy of one of {@link #trials()}. */
  public Trial read(TrialId id) throws DamagedTrialException {
    List<String> damage = new ArrayList<>();
    for (MergedFolder member : holders.getOrDefault(id, List.of())) {
      try {
        return member.read(id);
      } catch (DamagedTrialException e) {
        damage.add(String.valueOf(e.getMessage()));
      }
    }
    throw new DamagedTrialException(String.join("; ", damage));
  }

  public List<TrialRecord> earlierAttempts() throws IOException {
    List<TrialRecord> attempts = new ArrayList<>();
    for (MergedFolder member : members) {
      attempts.addAll(member.earlierAttempts());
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
      warnings.add(
          (missing.size() == 1
                  ? "shard " + missing.get(0) + " is"
                  : "shards "
                      + missing.stream().map(Shard::toString).collect(Collectors.joining(", "))
                      + " are")
              + " missing; give eacc report the folders of all "
              + count
              + " to merge them");
    }
    return !missing.isEmpty();
  }

  private static Optional<Shard> shard(ResultsFolder folder) {
    return Optional.ofNullable(folder.manifest().shard());
  }

  private static String some(List<?> items) {
    return items.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
        + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
  }
}
