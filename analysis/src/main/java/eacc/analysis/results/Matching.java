package eacc.analysis.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs each wanted condition with a held one of its own that measures the same, where there is
 * one. Conditions are known by what they are, and not by their place.
 */
final class Matching {
  private final List<Identity> held;
  private final List<Identity> wanted;
  private final Map<Map<String, String>, List<Integer>> byKey = new HashMap<>();
  private final Map<Map<String, String>, List<Integer>> byLabels = new HashMap<>();
  private final Map<Integer, Integer> partners = new HashMap<>();

  /** Of equal held conditions, the one whose index comes first in {@code preferred} is taken. */
  Matching(List<Identity> held, Collection<Integer> preferred, List<Identity> wanted) {
    this.held = held;
    this.wanted = wanted;
    for (int index : preferred) {
      byKey.computeIfAbsent(held.get(index).key(), key -> new ArrayList<>()).add(index);
      byLabels.computeIfAbsent(held.get(index).labels(), key -> new ArrayList<>()).add(index);
    }
    Set<Integer> taken = new HashSet<>();
    // Two values of a sweep can measure the same, so those with equal labels are paired first.
    for (boolean sameLabels : new boolean[] {true, false}) {
      for (int i = 0; i < wanted.size(); i++) {
        Identity one = wanted.get(i);
        for (int index : partners.containsKey(i) ? List.<Integer>of() : withSettingsOf(one)) {
          Identity other = held.get(index);
          if ((!sameLabels || other.labels().equals(one.labels()))
              && other.changesTo(one).isEmpty()
              && taken.add(index)) {
            partners.put(i, index);
            break;
          }
        }
      }
    }
  }

  /** The index of the held condition that a wanted one continues. */
  @Nullable Integer partner(int wantedIndex) {
    return partners.get(wantedIndex);
  }

  /**
   * How a wanted condition differs from the held ones that a reader would take for it, by their
   * labels or settings.
   */
  List<String> changes(int wantedIndex, Predicate<Integer> among) {
    Identity one = wanted.get(wantedIndex);
    return Stream.concat(
            byLabels.getOrDefault(one.labels(), List.of()).stream(), withSettingsOf(one).stream())
        .distinct()
        .filter(among)
        .flatMap(index -> held.get(index).changesTo(one).stream())
        .toList();
  }

  private List<Integer> withSettingsOf(Identity one) {
    return byKey.getOrDefault(one.key(), List.of());
  }
}
