package eacc.cli.config.sweep;

import eacc.analysis.keys.Setting;
import eacc.cli.config.keys.TestbedKeys;
import java.util.List;
import java.util.Set;

/**
 * A key of {@code vary} or {@code --set}.
 *
 * @param name in its standard spelling, which heads a column of the results
 * @param targets the keys that lead to each place; a pattern of device names has several
 * @param passed the settings that it leads through, the one at its end last
 */
public record SettingPath(String name, List<List<String>> targets, List<Setting<?>> passed) {
  public Setting<?> setting() {
    return passed.get(passed.size() - 1);
  }

  /** The first key, such as {@code network}. */
  public String root() {
    return targets.get(0).get(0);
  }

  public boolean isUnder(Setting<?> top) {
    return root().equals(top.key());
  }

  public boolean inTestbed() {
    return isUnder(TestbedKeys.DEVICES) || isUnder(TestbedKeys.NETWORK);
  }

  boolean overlaps(SettingPath other) {
    int shared = Math.min(targets.get(0).size(), other.targets.get(0).size());
    var starts = Set.copyOf(targets.stream().map(t -> t.subList(0, shared)).toList());
    return other.targets.stream().anyMatch(t -> starts.contains(t.subList(0, shared)));
  }
}
