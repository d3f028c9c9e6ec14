package eacc.cli.config.sweep;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.model.Trait;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A value for a path. It is put into the YAML, which is then read as if the user had written it
 * there, so it gets every check that a written value does.
 */
public record PathValue(Place place, SettingPath path, YamlNode value) {
  /** An experiment with these values in place. What they leave alone stays the same nodes. */
  public static YamlNode applied(YamlNode experiment, List<PathValue> values) {
    YamlNode tree = experiment;
    for (PathValue value : values) {
      tree = value.in(tree);
    }
    return tree;
  }

  /** An experiment with this value in place. */
  public YamlNode in(YamlNode experiment) {
    return put(experiment, 0);
  }

  /** A value for a key at the top of the experiment. */
  public static PathValue of(Place place, Setting<?> setting, YamlNode value) {
    return new PathValue(place, SettingPath.of(setting), value);
  }

  private YamlNode put(@Nullable YamlNode node, int level) {
    if (level == path.steps().size()) {
      return value;
    }
    Set<String> keys = path.steps().get(level).keys();
    String key = keys.iterator().next();
    if (node instanceof Sequence list && key.matches("\\d{1,4}")) {
      List<YamlNode> items = new ArrayList<>(list.items());
      int index = Integer.parseInt(key) - 1;
      if (index >= 0 && index < items.size()) {
        items.set(index, put(items.get(index), level + 1));
      }
      return new Sequence(list.place(), items);
    }
    List<Entry> entries = new ArrayList<>(entries(node, level));
    boolean exact = entries.stream().anyMatch(entry -> keys.contains(entry.key()));
    Predicate<Entry> meant = e -> exact ? keys.contains(e.key()) : Spelling.same(e.key(), key);
    if (entries.stream().noneMatch(meant)) {
      entries.add(new Entry(place, key, put(null, level + 1)));
    } else {
      entries.replaceAll(
          e -> meant.test(e) ? new Entry(place, e.key(), put(e.value(), level + 1)) : e);
    }
    return new Mapping(node == null ? place : node.place(), entries);
  }

  /** A single value that stands for an inner key, as in {@code energy: none}, goes on holding. */
  private List<Entry> entries(@Nullable YamlNode node, int level) {
    if (node != null && level > 0 && isSingle(node, path.steps().get(level - 1).setting())) {
      Setting<?> holder = path.steps().get(level - 1).setting();

      if (holder.inner() != null) {
        return holder.keys().first(Trait.SHORTHAND).stream()
            .filter(meant -> node.isNone() ? meant.is(Trait.OR_NONE) : holder.takesValue())
            .map(meant -> new Entry(place, meant.key(), node))
            .toList();
      }
    }
    return node instanceof Mapping mapping ? mapping.entries() : List.of();
  }

  private static boolean isSingle(YamlNode node, Setting<?> holder) {
    if (node instanceof Mapping keys) {
      return holder.takesValue()
          && !holder.is(Trait.NAMED)
          && RandomValue.shapeOf(keys).isPresent();
    }
    return node instanceof Scalar && !node.blank();
  }
}
