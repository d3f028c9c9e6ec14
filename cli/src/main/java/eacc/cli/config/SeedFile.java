package eacc.cli.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.TaskKeys;
import eacc.cli.config.sweep.DeviceCounts;
import eacc.cli.config.sweep.Draw;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.SettingPath;
import eacc.cli.config.sweep.SettingWalk;
import eacc.cli.config.sweep.Sweep;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.cli.config.yaml.YamlText;
import eacc.runner.workload.Command;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes an experiment again as one seed draws it, so that it can run alone, from any folder.
 *
 * @param tree with its testbed, and what {@code --set} says, in place
 */
public record SeedFile(
    YamlNode tree, List<Variant> variants, List<Sweep> sweeps, SettingWalk walk) {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** What concerns all seeds together, or is written anew. */
  private static final List<Setting<?>> LEFT_OUT =
      List.of(
          ExperimentKeys.EXPECT,
          ExperimentKeys.LABELS,
          ExperimentKeys.BASELINE,
          ExperimentKeys.VARY);

  /**
   * A distribution stays only in a sweep, in a variant, or in a counted device that a sweep names.
   * It draws the same there.
   *
   * @param experiment as it runs, with any times that the command line or a simulation has chosen
   */
  public String yaml(Experiment experiment, long seed) {
    Set<String> kept = new HashSet<>();
    sweeps.stream()
        .flatMap(Sweep::assignments)
        .forEach(value -> kept.addAll(countedDevices(value.path())));
    YamlNode drawn = new Draw(tree, walk, new Draw.Seed(seed), kept, new Problems()).tree();
    ObjectNode root = JSON.objectNode();
    for (Entry entry : ((Mapping) walk.experiment(drawn, this::absolute)).entries()) {
      ExperimentKeys.SECTION
          .find(entry.key())
          .filter(setting -> !LEFT_OUT.contains(setting))
          .ifPresent(setting -> root.set(setting.key(), json(entry.value())));
    }
    YamlNode plugins = tree.at(ExperimentKeys.PLUGINS.key());
    if (plugins != null) {
      ArrayNode files = root.putArray(ExperimentKeys.PLUGINS.key());
      plugins.asList().forEach(file -> files.add(located((Scalar) file).text()));
    }
    root.putArray(ExperimentKeys.SEEDS.key()).add(String.valueOf(seed));
    ArrayNode policies = root.putArray(ExperimentKeys.POLICY.key());
    variants.forEach(variant -> policies.add(json(variant)));
    if (experiment.baseline() != null) {
      root.put(ExperimentKeys.BASELINE.key(), experiment.baseline());
    }
    putTime(root, "duration", experiment, seed, Condition::duration);
    putTime(root, "warmup", experiment, seed, Condition::warmup);
    for (Sweep sweep : sweeps) {
      ArrayNode values = root.withObjectProperty(ExperimentKeys.VARY.key()).putArray(sweep.name());
      sweep.values().forEach(value -> values.add(json(sweep.name(), value)));
    }
    return YamlText.of(root);
  }

  private List<String> countedDevices(SettingPath path) {
    return DeviceCounts.entries(tree).stream()
        .filter(
            device -> DeviceCounts.isCounted(device) || path.setting().equals(ExperimentKeys.COUNT))
        .map(Entry::key)
        .filter(path.selects(ExperimentKeys.DEVICES)::contains)
        .toList();
  }

  /** Times that differ between conditions follow from a sweep, as they did before. */
  private static void putTime(
      ObjectNode root,
      String key,
      Experiment experiment,
      long seed,
      Function<Condition, Duration> time) {
    List<Duration> times =
        IntStream.range(0, experiment.conditions().size())
            .mapToObj(index -> time.apply(experiment.condition(index, seed)))
            .distinct()
            .toList();
    if (times.size() == 1) {
      root.put(key, Quantities.format(times.get(0)));
    }
  }

  private @Nullable YamlNode absolute(SettingPath path, YamlNode node) {
    if (node instanceof Mapping keys && keys.get("one-of") instanceof Sequence choices) {
      List<YamlNode> each =
          choices.items().stream().map(item -> walk.value(path, item, this::absolute)).toList();
      Entry only = new Entry(node.place(), "one-of", new Sequence(node.place(), each));
      return new Mapping(node.place(), List.of(only));
    }
    Setting<?> setting = path.setting();
    boolean file =
        setting.equals(ExperimentKeys.FILES)
            || setting.equals(TaskKeys.FILES)
            || path.selects(ExperimentKeys.OPTIONS).contains(Command.SHIP)
            || setting.key().equals("trace")
            || setting.form().equals(ValueForms.PATH);
    return file && node instanceof Scalar name && !name.isNone() ? located(name) : null;
  }

  private static Scalar located(Scalar file) {
    return new Scalar(
        file.place(), InputPaths.absolute(InputPaths.resolve(file.place(), file.text())));
  }

  private static JsonNode json(Variant variant) {
    if (variant.own().isEmpty() && variant.name().equals(variant.policy())) {
      return JSON.textNode(variant.name());
    }
    ObjectNode keys = JSON.objectNode().put("name", variant.name()).put("policy", variant.policy());
    for (PathValue own : variant.own()) {
      String[] parts = own.path().name().split("\\.", 2);
      keys.withObjectProperty(parts[0]).set(parts[1], json(own.value()));
    }
    return keys;
  }

  /** One value of the sweep with this name. */
  private JsonNode json(String name, List<PathValue> value) {
    ObjectNode several = JSON.objectNode();
    for (PathValue each : value) {
      String path = each.path().name();
      JsonNode written = json(walk.value(each.path(), each.value(), this::absolute));
      if (path.equals(name)) {
        return written;
      }
      several.set(path.startsWith(name + ".") ? path.substring(name.length() + 1) : path, written);
    }
    return several;
  }

  private static JsonNode json(YamlNode node) {
    if (node instanceof Mapping mapping) {
      ObjectNode object = JSON.objectNode();
      mapping.entries().forEach(entry -> object.set(entry.key(), json(entry.value())));
      return object;
    }
    if (node instanceof Sequence list) {
      return JSON.arrayNode().addAll(list.items().stream().map(SeedFile::json).toList());
    }
    return JSON.textNode(((Scalar) node).text());
  }
}
