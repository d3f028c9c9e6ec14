package eacc.analysis.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds conditions among those that a folder holds, by what they are and not by their place. */
final class Matching {
  private final List<Identity> held;
  private final Map<Map<String, String>, List<Integer>> byKey = new HashMap<>();
  private final Map<Map<String, String>, List<Integer>> byLabels = new HashMap<>();

  /** Only the {@code eligible} indices of {@code held} are ever returned, the earlier by choice. */
  Matching(List<Identity> held, Collection<Integer> eligible) {
    this.held = held;
    for (int index : eligible) {
      byKey.computeIfAbsent(held.get(index).key(), key -> new ArrayList<>()).add(index);
      byLabels.computeIfAbsent(held.get(index).labels(), key -> new ArrayList<>()).add(index);
    }
  }

  /**
   * Gives each wanted condition a held one of its own that measures the same, where there is one.
   * Two values of a sweep can measure the same, so those with equal labels are paired first.
   */
  Map<Integer, Integer> pair(List<Identity> wanted) {
    Map<Integer, Integer> pairs = new HashMap<>();
    Set<Integer> taken = new HashSet<>();
    for (boolean sameLabels : new boolean[] {true, false}) {
      for (int i = 0; i < wanted.size(); i++) {
        Identity one = wanted.get(i);
        for (int index : pairs.containsKey(i) ? List.<Integer>of() : withSettingsOf(one)) {
          Identity other = held.get(index);
          if ((!sameLabels || other.labels().equals(one.labels()))
              && other.changesTo(one).isEmpty()
              && taken.add(index)) {
            pairs.put(i, index);
            break;
          }
        }
      }
    }
    return pairs;
  }

  /** The held conditions that a reader would take for this one: by their labels or settings. */
  List<Integer> lookalikes(Identity wanted) {
    return Stream.concat(
            byLabels.getOrDefault(wanted.labels(), List.of()).stream(),
            withSettingsOf(wanted).stream())
        .distinct()
        .toList();
  }

  private List<Integer> withSettingsOf(Identity wanted) {
    return byKey.getOrDefault(wanted.key(), List.of());
  }
}
