package eacc.cli.config.sweep;

import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.Distribution.Shape;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Spells out a sweep that is written as {@code {from: 1 ms, to: 100 ms, steps: 5, scale: log}}. */
final class Ranges {
  private Ranges() {}

  static boolean isRange(YamlNode node) {
    return node instanceof Mapping mapping
        && ExperimentKeys.RANGE.keys().stream().anyMatch(key -> mapping.get(key) != null);
  }

  /**
   * Returns null if it has reported what is wrong with the range's keys.
   *
   * @throws IllegalArgumentException if the setting cannot take such values
   */
  static @Nullable Sequence values(
      YamlNode range, SettingPath path, Map<String, String> options, Problems problems) {
    int before = problems.count();
    Fields fields =
        new Fields(range, ExperimentKeys.RANGE, "the range of " + path.name(), problems);
    fields.require(ExperimentKeys.FROM, "FIRST VALUE");
    fields.require(ExperimentKeys.TO, "LAST VALUE");
    fields.require(ExperimentKeys.STEPS, "5");
    int steps = fields.value(ExperimentKeys.STEPS, 2);
    boolean log = fields.value(ExperimentKeys.SCALE, "linear").equals("log");
    YamlNode from = fields.node(ExperimentKeys.FROM);
    YamlNode to = fields.node(ExperimentKeys.TO);
    if (from == null || to == null || problems.count() > before) {
      return null;
    }
    NumberScale scale = NumberScale.of(path, List.of(from, to), options);
    List<Double> ends = scale.numbers();
    if (log && Collections.min(ends) <= 0) {
      throw new IllegalArgumentException("a log scale needs values above 0; raise the lower end");
    }
    Distribution spread = new Distribution(log ? Shape.LOG_UNIFORM : Shape.UNIFORM, ends);
    double tenSteps = 10 * Math.abs(ends.get(1) - ends.get(0)) / steps;
    Set<Double> numbers = new LinkedHashSet<>(List.of(ends.get(0)));
    for (int i = 1; i < steps - 1; i++) {
      numbers.add(scale.rounded(spread.quantile(i / (steps - 1.0)), log ? 3 : 4, tenSteps));
    }
    numbers.add(ends.get(1));
    if (numbers.size() < steps) {
      throw new IllegalArgumentException(
          "some of its " + steps + " steps would be equal; lower \"steps\", or widen the range");
    }
    return new Sequence(
        range.place(),
        numbers.stream().<YamlNode>map(n -> new Scalar(range.place(), scale.text(n))).toList());
  }
}
