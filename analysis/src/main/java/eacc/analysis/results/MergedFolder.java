package eacc.analysis.results;

import eacc.analysis.model.DeviceInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** One folder of a merge, whose conditions may be fewer than the merge's, or in another order. */
final class MergedFolder {
  private final ResultsFolder folder;

  /** The merge's index of each of the folder's conditions, and the other way round. */
  private final Map<Integer, Integer> merged;

  private final Map<Integer, Integer> own = new HashMap<>();

  private MergedFolder(ResultsFolder folder, Map<Integer, Integer> merged) {
    this.folder = folder;
    this.merged = merged;
    merged.forEach((here, there) -> own.put(there, here));
  }

  /**
   * Finds each folder's conditions among those of the {@code widest}.
   *
   * @throws ResultsException if a folder has a condition that is not there, or other devices
   */
  static List<MergedFolder> of(ResultsFolder widest, List<ResultsFolder> folders) {
    if (folders.size() == 1) {
      // Nothing to compare, and the identities of a large sweep take much memory.
      Map<Integer, Integer> same = new HashMap<>();
      IntStream.range(0, widest.stored().currentConditions().size()).forEach(i -> same.put(i, i));
      return List.of(new MergedFolder(widest, same));
    }
    List<Identity> all = identities(widest);
    Matching matching = new Matching(all, IntStream.range(0, all.size()).boxed().toList());
    Map<String, DeviceInfo> devices = new HashMap<>(widest.manifest().devices());
    List<MergedFolder> members = new ArrayList<>();
    for (ResultsFolder folder : folders) {
      Manifest manifest = folder.manifest();
      List<Identity> identities = folder.equals(widest) ? all : identities(folder);
      Map<Integer, Integer> pairs = matching.pair(identities);
      Optional<String> difference =
          Differences.ofExperiments(widest.manifest(), manifest)
              .or(() -> unmatched(all, matching, identities, pairs))
              .or(() -> Differences.ofKinds(widest.manifest().kind(), manifest.kind()))
              .or(() -> Differences.ofDevices(devices, manifest.devices()));
      if (difference.isPresent()) {
        throw new ResultsException(
            folder.path()
                + " is of another experiment than "
                + widest.path()
                + ": "
                + difference.get()
                + "; report them separately, or run the outdated one again with --fresh");
      }
      manifest.devices().forEach(devices::putIfAbsent);
      members.add(new MergedFolder(folder, pairs));
    }
    return members;
  }

  ResultsFolder folder() {
    return folder;
  }

  boolean holds(TrialId id) {
    return own.containsKey(id.condition()) && folder.holds(ownId(id));
  }

  TrialId storedId(TrialId id) {
    return folder.storedId(ownId(id));
  }

  Trial read(TrialId id) throws DamagedTrialException {
    return folder.read(ownId(id)).withCondition(id.condition());
  }

  List<TrialRecord> earlierAttempts() throws IOException {
    return folder.earlierAttempts().stream()
        .map(record -> record.withCondition(Objects.requireNonNull(merged.get(record.condition()))))
        .toList();
  }

  private TrialId ownId(TrialId id) {
    return new TrialId(Objects.requireNonNull(own.get(id.condition())), id.seed());
  }

  private static List<Identity> identities(ResultsFolder folder) {
    return folder.stored().currentConditions().stream().map(folder.stored()::identity).toList();
  }

  private static Optional<String> unmatched(
      List<Identity> all, Matching matching, List<Identity> own, Map<Integer, Integer> pairs) {
    Set<String> changes = new LinkedHashSet<>();
    for (int i = 0; i < own.size(); i++) {
      if (!pairs.containsKey(i)) {
        Identity one = own.get(i);
        changes.addAll(
            matching.lookalikes(one).stream()
                .map(index -> all.get(index).changesTo(one))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of("only it has the condition " + one.labels())));
      }
    }
    return changes.isEmpty() ? Optional.empty() : Optional.of(Differences.list(changes));
  }
}
