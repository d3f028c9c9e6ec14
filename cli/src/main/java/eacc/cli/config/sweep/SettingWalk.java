package eacc.cli.config.sweep;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.model.Trait;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the settings of an experiment that a path can name, and replaces some values. What
 * it does not know is left for the readers to refuse.
 *
 * @param options what each option takes, in words, by its name
 */
public record SettingWalk(List<String> workloads, Map<String, String> options) {
  /** Decides what stands in the place of a setting's value. */
  public interface Visitor {
    /** Null to go on to the settings inside it. */
    @Nullable YamlNode visit(SettingPath path, YamlNode value);
  }

  private static final SettingPath TOP = new SettingPath("", List.of());

  /** What the visitor leaves alone stays the same nodes. */
  public YamlNode experiment(YamlNode tree, Visitor visitor) {
    return keys(TOP, ExperimentKeys.SECTION, tree, visitor);
  }

  /** The same for the value of one path. */
  public YamlNode value(SettingPath path, YamlNode node, Visitor visitor) {
    Setting<?> setting = path.setting();
    boolean one = !path.selects(setting).isEmpty();
    if (setting.is(Trait.NAMED) && !one) {
      return entries(node, e -> value(path.member(name(setting, e.key())), e.value(), visitor));
    }
    YamlNode replaced = holdsSettings(path) ? null : visitor.visit(path, node);
    if (replaced != null || setting.inner() == null) {
      return Objects.requireNonNullElse(replaced, node);
    }
    if (setting.is(Trait.LIST) && !one) {
      List<YamlNode> items = new ArrayList<>();
      for (YamlNode item : node.asList()) {
        items.add(value(path.member(String.valueOf(items.size() + 1)), item, visitor));
      }
      return node instanceof Sequence ? new Sequence(node.place(), items) : items.get(0);
    }
    return keys(path, setting.keys(), node, visitor);
  }

  /** Whether it has no value of its own, as a device has none. */
  private static boolean holdsSettings(SettingPath path) {
    Setting<?> setting = path.setting();
    return setting.equals(ExperimentKeys.EVENTS)
        ? !path.selects(setting).isEmpty()
        : ExperimentKeys.GROUPS.contains(setting);
  }

  private String name(Setting<?> setting, String typed) {
    return setting.equals(ExperimentKeys.OPTIONS)
        ? Spelling.match(typed, options.keySet()).orElse(typed)
        : typed;
  }

  private YamlNode keys(SettingPath path, Section section, YamlNode node, Visitor visitor) {
    Section known = section.withWorkloads(workloads);
    return entries(
        node,
        entry ->
            known
                .find(entry.key())
                .or(() -> section.first(Trait.PER_WORKLOAD).map(each -> each.named(entry.key())))
                .filter(setting -> !path.equals(TOP) || ExperimentKeys.VARIABLE.contains(setting))
                .map(setting -> value(path.inner(setting), entry.value(), visitor))
                .orElse(entry.value()));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing whole trees would cost more than walking them.
  private static YamlNode entries(YamlNode node, Function<Entry, YamlNode> change) {
    if (!(node instanceof Mapping mapping)) {
      return node;
    }
    List<Entry> entries = new ArrayList<>();
    boolean changed = false;
    for (Entry entry : mapping.entries()) {
      YamlNode value = change.apply(entry);
      boolean same = value == entry.value();
      entries.add(same ? entry : new Entry(entry.place(), entry.key(), value, entry.anchored()));
      changed |= !same;
    }
    return changed ? new Mapping(node.place(), entries) : node;
  }
}
