package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import eacc.analysis.model.Testbed;
import eacc.cli.config.YamlNode.Entry;
import eacc.cli.config.YamlNode.Mapping;
import eacc.cli.config.YamlNode.Scalar;
import eacc.cli.config.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code vary}. A value is put into the YAML, which is then read as if the user had
 * written it there, so a swept value gets every check that a fixed one does.
 */
record Sweep(Place place, SettingPath path, List<YamlNode> values, List<String> labels) {

  static List<Sweep> read(Fields experiment, Testbed testbed, Problems problems) {
    List<Sweep> sweeps = new ArrayList<>();
    for (Entry entry : experiment.named("vary", "{network.rate: [10 Mbps, 20 Mbps]}")) {
      try {
        sweeps.add(of(entry, testbed, experiment, sweeps));
      } catch (IllegalArgumentException e) {
        problems.add(entry.place(), "cannot vary " + quote(entry.key()) + ": " + e.getMessage());
      }
    }
    return sweeps;
  }

  private static Sweep of(Entry entry, Testbed testbed, Fields experiment, List<Sweep> earlier) {
    SettingPath path = SettingPath.of(entry.key(), testbed);
    List<YamlNode> values = entry.value().asList();
    if (values.isEmpty() || entry.value().blank()) {
      throw new IllegalArgumentException("it has no values; list them as [a, b]");
    }
    if (values.size() > Limits.CONDITIONS) {
      throw new IllegalArgumentException(
          "its values pass the limit of "
              + Problems.grouped(Limits.CONDITIONS)
              + " conditions; list fewer");
    }
    List<String> target = path.targets().get(0);
    if (target.get(0).equals("events") && target.size() > 1) {
      int events = experiment.node("events") instanceof Sequence list ? list.items().size() : 0;
      if (Integer.parseInt(target.get(1)) > events) {
        throw new IllegalArgumentException("there is no such event; list it under \"events\"");
      }
    }
    for (Sweep other : earlier) {
      if (other.path.overlaps(path)) {
        throw new IllegalArgumentException(other.path.name() + " sets it too; keep one of them");
      }
    }
    List<String> labels = Labels.of(path, values);
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (!seen.add(label)) {
        throw new IllegalArgumentException(quote(label) + " is listed twice; remove one");
      }
    }
    return new Sweep(entry.place(), path, values, labels);
  }

  /** Returns the tree with this sweep's value number {@code index} in place. */
  YamlNode apply(YamlNode tree, int index) {
    if (path.name().startsWith("devices.") && tree instanceof Mapping root) {
      return put(root, List.of("devices"), devices(root.get("devices"), values.get(index)));
    }
    return put(tree, path.targets().get(0), values.get(index));
  }

  private YamlNode devices(@Nullable YamlNode written, YamlNode value) {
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

  private YamlNode put(@Nullable YamlNode node, List<String> keys, YamlNode value) {
    if (keys.isEmpty()) {
      return value;
    }
    String key = keys.get(0);
    List<String> rest = keys.subList(1, keys.size());
    if (node instanceof Sequence list && key.matches("\\d+")) {
      List<YamlNode> items = new ArrayList<>(list.items());
      int index = Integer.parseInt(key) - 1;
      if (index < items.size()) {
        items.set(index, put(items.get(index), rest, value));
      }
      return new Sequence(list.place(), items);
    }
    List<Entry> entries = new ArrayList<>(node instanceof Mapping m ? m.entries() : List.of());
    YamlNode old = node instanceof Mapping mapping ? mapping.get(key) : null;
    if (key.equals("compute") && !rest.isEmpty() && old instanceof Scalar) {
      // One rate for all workloads goes on holding for the others.
      old = new Mapping(place, List.of(new Entry(place, DeviceReader.OTHER_WORKLOADS, old, false)));
    }
    entries.removeIf(entry -> Spelling.same(entry.key(), key));
    entries.add(new Entry(place, key, put(old, rest, value), false));
    return new Mapping(node == null ? place : node.place(), entries);
  }
}
