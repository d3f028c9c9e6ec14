package eacc.cli.config.sweep;

import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.cli.config.keys.DeviceKeys;
import eacc.cli.config.keys.TestbedKeys;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A value for a path. It is put into the YAML, which is then read as if the user had written it
 * there, so it gets every check that a written value does.
 */
public record PathValue(Place place, SettingPath path, YamlNode value) {
  /** The trees of an experiment and of its testbed. */
  public record Trees(YamlNode experiment, YamlNode testbed) {
    public Trees with(List<PathValue> assignments) {
      YamlNode newExperiment = experiment;
      YamlNode newTestbed = testbed;
      for (PathValue assignment : assignments) {
        if (assignment.path.inTestbed()) {
          newTestbed = assignment.applyTo(newTestbed);
        } else {
          newExperiment = assignment.applyTo(newExperiment);
        }
      }
      return new Trees(newExperiment, newTestbed);
    }
  }

  YamlNode applyTo(YamlNode tree) {
    if (path.isUnder(TestbedKeys.DEVICES) && tree instanceof Mapping root) {
      return put(root, List.of(path.root()), devices(root.get(path.root())));
    }
    return put(tree, path.targets().get(0), value);
  }

  private YamlNode devices(@Nullable YamlNode written) {
    Set<String> names = Set.copyOf(path.targets().stream().map(t -> t.get(1)).toList());
    List<String> target = path.targets().get(0);
    List<String> keys = target.subList(2, target.size());
    List<Entry> entries = new ArrayList<>(written instanceof Mapping m ? m.entries() : List.of());
    entries.replaceAll(
        e ->
            names.contains(e.key())
                ? new Entry(e.place(), e.key(), put(e.value(), keys, value), false)
                : e);
    return new Mapping(place, entries);
  }

  private YamlNode put(@Nullable YamlNode node, List<String> keys, YamlNode leaf) {
    if (keys.isEmpty()) {
      return leaf;
    }
    String key = keys.get(0);
    List<String> rest = keys.subList(1, keys.size());
    if (node instanceof Sequence list && key.matches("\\d{1,4}")) {
      List<YamlNode> items = new ArrayList<>(list.items());
      int index = Integer.parseInt(key) - 1;
      if (index >= 0 && index < items.size()) {
        items.set(index, put(items.get(index), rest, leaf));
      }
      return new Sequence(list.place(), items);
    }
    List<Entry> entries = new ArrayList<>(node instanceof Mapping m ? m.entries() : List.of());
    YamlNode old = node instanceof Mapping mapping ? mapping.get(key) : null;
    if (key.equals(DeviceKeys.COMPUTE.key()) && !rest.isEmpty() && old instanceof Scalar) {
      // One rate for all workloads goes on holding for the others.
      old =
          new Mapping(
              place, List.of(new Entry(place, DeviceKeys.OTHER_WORKLOADS.key(), old, false)));
    }
    if (key.equals(DeviceKeys.ENERGY.key())
        && old instanceof Scalar rule
        && Words.isNone(rule.text())) {
      // Adding one limit must not bring back the default threshold.
      old = new Mapping(place, List.of(new Entry(place, DeviceKeys.THRESHOLD.key(), old, false)));
    }
    entries.removeIf(entry -> Spelling.same(entry.key(), key));
    entries.add(new Entry(place, key, put(old, rest, leaf), false));
    return new Mapping(node == null ? place : node.place(), entries);
  }
}
