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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One experiment's trials from one or more folders. The order of the folders changes nothing. */
public final class MergedResults {
  private static final int MOST_NAMED = 10;

  private final List<ResultsFolder> folders;
  private final List<Long> seeds;
  private final Map<TrialId, List<ResultsFolder>> holders = new TreeMap<>();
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
    folders.forEach(this::checkBelongs);
    seeds =
        folders.stream()
            .flatMap(f -> f.manifest().experiment().seeds().stream())
            .distinct()
            .sorted()
            .toList();
    int conditions = manifest().experiment().conditions().size();
    for (int condition = 0; condition < conditions; condition++) {
      for (long seed : seeds) {
        TrialId id = new TrialId(condition, seed);
        List<ResultsFolder> holding = folders.stream().filter(folder -> folder.holds(id)).toList();
        if (!holding.isEmpty()) {
          holders.put(id, holding);
        }
      }
    }
    shardsMissing = checkShards();
    List<TrialId> repeated =
        holders.entrySet().stream()
            .filter(e -> e.getValue().size() > 1)
            .map(Map.Entry::getKey)
            .toList();
    if (!repeated.isEmpty()) {
      warnings.add("trials in more than one folder count once: " + some(repeated));
    }
    if (!shardsMissing && holders.size() < planned()) {
      warnings.add(
          (planned() - holders.size())
              + " of "
              + planned()
              + " trials have not run; repeat eacc run to resume");
    }
  }

  /** The first folder's. The others differ from it in nothing that affects a measurement. */
  public Manifest manifest() {
    return folders.get(0).manifest();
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

  /** Reads the first intact copy of one of {@link #trials()}. */
  public Trial read(TrialId id) throws DamagedTrialException {
    List<String> damage = new ArrayList<>();
    for (ResultsFolder folder : holders.getOrDefault(id, List.of())) {
      try {
        return folder.read(id);
      } catch (DamagedTrialException e) {
        damage.add(String.valueOf(e.getMessage()));
      }
    }
    throw new DamagedTrialException(String.join("; ", damage));
  }

  public List<TrialRecord> earlierAttempts() throws IOException {
    List<TrialRecord> attempts = new ArrayList<>();
    for (ResultsFolder folder : folders) {
      attempts.addAll(folder.earlierAttempts());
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
    return !shardsMissing && holders.size() == planned();
  }

  private long planned() {
    return (long) seeds.size() * manifest().experiment().conditions().size();
  }

  private void checkBelongs(ResultsFolder folder) {
    Optional<String> difference =
        Differences.between(manifest(), folder.manifest())
            .or(() -> Differences.ofDevices(manifest(), folder.manifest()));
    if (difference.isPresent()) {
      throw new ResultsException(
          folder.path()
              + " is of another experiment than "
              + folders.get(0).path()
              + ": "
              + difference.get()
              + "; report them separately");
    }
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
              .map(f -> f.path().toString())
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
