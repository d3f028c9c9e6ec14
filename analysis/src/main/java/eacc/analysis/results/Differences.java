package eacc.analysis.results;

import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why the trials of two manifests must not be pooled. Seeds and shards are no reason. */
final class Differences {
  private static final int MOST_NAMED = 5;

  private Differences() {}

  /** Names the settings that differ, if any does. */
  static Optional<String> between(Manifest old, Manifest next) {
    if (!old.experiment().name().equals(next.experiment().name())) {
      return Optional.of(change("name", old.experiment().name(), next.experiment().name()));
    }
    if ((old.kind() == Kind.SIMULATED) != (next.kind() == Kind.SIMULATED)) {
      return Optional.of(change("kind (--simulate)", old.kind().label(), next.kind().label()));
    }
    List<Condition> before = old.experiment().conditions();
    List<Condition> after = next.experiment().conditions();
    Optional<String> found = compare(sweeps(before), sweeps(after));
    if (found.isEmpty() && before.size() != after.size()) {
      return Optional.of(change("the number of conditions", before.size(), after.size()));
    }
    for (int i = 0; found.isEmpty() && i < before.size(); i++) {
      if (!before.get(i).equals(after.get(i))) {
        found = compare(settings(before.get(i)), settings(after.get(i)));
      }
    }
    return found;
  }

  /** Names what differs about the hardware. Virtual devices may move to another host. */
  static Optional<String> ofDevices(Manifest old, Manifest next) {
    if (old.kind() != next.kind()) {
      return Optional.of(change("kind", old.kind().label(), next.kind().label()));
    }
    for (Map.Entry<String, DeviceInfo> entry : old.devices().entrySet()) {
      DeviceInfo was = entry.getValue();
      DeviceInfo is = next.devices().getOrDefault(entry.getKey(), was);
      if (!(was.emulated() && is.emulated()) && !was.model().equals(is.model())) {
        return Optional.of(change("the model of " + entry.getKey(), was.model(), is.model()));
      }
    }
    return Optional.empty();
  }

  static String change(String setting, @Nullable Object old, @Nullable Object next) {
    return setting
        + " was "
        + Objects.toString(old, "not set")
        + " and is now "
        + Objects.toString(next, "not set");
  }

  private static Map<String, String> keys(Condition condition) {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("policy", condition.policy());
    keys.put("workload", condition.workload());
    keys.put("helpers", String.valueOf(condition.helpers()));
    condition.varied().forEach((path, label) -> keys.put("vary." + path, label));
    return keys;
  }

  private static Map<String, String> settings(Condition condition) {
    Map<String, String> settings = keys(condition);
    settings.keySet().removeIf(key -> key.startsWith("vary."));
    settings.putAll(Settings.of(condition));
    return settings;
  }

  private static Map<String, String> sweeps(List<Condition> conditions) {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    for (Condition condition : conditions) {
      keys(condition)
          .forEach(
              (key, value) -> values.computeIfAbsent(key, k -> new LinkedHashSet<>()).add(value));
    }
    Map<String, String> sweeps = new LinkedHashMap<>();
    values.forEach(
        (key, set) -> sweeps.put(key, set.size() == 1 ? set.iterator().next() : set.toString()));
    return sweeps;
  }

  private static Optional<String> compare(Map<String, String> before, Map<String, String> after) {
    Set<String> paths = new LinkedHashSet<>(before.keySet());
    paths.addAll(after.keySet());
    if (!Objects.equals(before.get("devices"), after.get("devices"))) {
      paths.removeIf(path -> path.startsWith("devices."));
    }
    List<String> changes = new ArrayList<>();
    for (String path : paths) {
      if (!Objects.equals(before.get(path), after.get(path))) {
        changes.add(change(path, before.get(path), after.get(path)));
      }
    }
    String more =
        changes.size() > MOST_NAMED ? ", and " + (changes.size() - MOST_NAMED) + " more" : "";
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(changes.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")) + more);
  }
}
