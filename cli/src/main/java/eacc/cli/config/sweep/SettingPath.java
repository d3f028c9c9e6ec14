package eacc.cli.config.sweep;

import eacc.analysis.keys.Setting;
import eacc.analysis.model.Trait;
import eacc.cli.config.keys.ExperimentKeys;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A key of {@code vary} or {@code --set}.
 *
 * @param name in its standard spelling, which heads a column of the results
 * @param steps from the top of the experiment
 */
public record SettingPath(String name, List<Step> steps) {
  /**
   * One level of a path. That of a name or a number repeats the setting above it.
   *
   * @param keys several only for a pattern of device names
   */
  public record Step(Setting<?> setting, Set<String> keys) {
    static Step to(Setting<?> setting) {
      return new Step(setting, Set.of(setting.key()));
    }
  }

  public Setting<?> setting() {
    return steps.get(steps.size() - 1).setting();
  }

  /** The first setting that it leads through with this trait. */
  public Optional<Setting<?>> first(Trait trait) {
    return steps.stream().<Setting<?>>map(Step::setting).filter(s -> s.is(trait)).findFirst();
  }

  /** The names or numbers that it selects under a setting such as {@code devices}. */
  public Set<String> selects(Setting<?> named) {
    return steps.stream()
        .filter(step -> step.setting.equals(named))
        .skip(1)
        .map(Step::keys)
        .findFirst()
        .orElse(Set.of());
  }

  public boolean inTestbed() {
    return steps.get(0).setting.equals(ExperimentKeys.TESTBED);
  }

  boolean overlaps(SettingPath other) {
    return IntStream.range(0, Math.min(steps.size(), other.steps.size()))
        .noneMatch(i -> Collections.disjoint(steps.get(i).keys, other.steps.get(i).keys));
  }
}
