package eacc.cli.config.sweep;

import eacc.analysis.keys.Setting;
import eacc.analysis.model.Trait;
import eacc.cli.config.keys.ExperimentKeys;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** The path of a key at the top of the experiment. */
  public static SettingPath of(Setting<?> setting) {
    return new SettingPath(setting.key(), List.of(Step.to(setting)));
  }

  public Setting<?> setting() {
    return steps.get(steps.size() - 1).setting();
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

  /** The path of a setting inside this one. */
  public SettingPath inner(Setting<?> setting) {
    return longer(setting.key(), Step.to(setting));
  }

  /** The path of one of the names or numbers under this one. */
  public SettingPath member(String key) {
    return members(key, Set.of(key));
  }

  /** Likewise of all those that a pattern selects. */
  SettingPath members(String pattern, Set<String> keys) {
    return longer(pattern, new Step(setting(), keys));
  }

  private SettingPath longer(String key, Step step) {
    boolean first = steps.isEmpty() || name.equals(ExperimentKeys.TESTBED.key());
    return new SettingPath(
        first ? key : name + "." + key, Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  /** Throws {@link IllegalArgumentException} if its value must be the same in all trials. */
  void checkCanChange() {
    for (Step step : steps) {
      if (step.setting.is(Trait.FIXED)) {
        throw new IllegalArgumentException(
            step.setting.key() + " holds for a whole run; write an experiment for each value");
      }
    }
  }

  public boolean overlaps(SettingPath other) {
    return IntStream.range(0, Math.min(steps.size(), other.steps.size()))
        .noneMatch(i -> Collections.disjoint(steps.get(i).keys, other.steps.get(i).keys));
  }
}
