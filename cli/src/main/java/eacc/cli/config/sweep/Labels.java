package eacc.cli.config.sweep;

import static java.util.stream.Collectors.joining;

import eacc.analysis.keys.Amount;
import eacc.analysis.keys.Section;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Trait;
import eacc.analysis.results.Secrets;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.runner.workload.Command;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Names a swept value in one way, however it was spelled, so that results compare and resume. */
final class Labels {
  private Labels() {}

  /** Puts the times of one sweep in one unit, so that they can form an axis. */
  static List<String> inOneUnit(List<String> labels) {
    if (labels.stream().noneMatch(label -> label.matches("[\\d.]+ ms"))) {
      return labels;
    }
    return labels.stream().map(l -> l.matches("[\\d.]+ s") ? millis(l) : l).toList();
  }

  /** The label of one value of the sweep with this name. */
  static String of(String name, List<PathValue> value) {
    if (value.isEmpty()) {
      return "as written";
    }
    return value.stream()
        .map(each -> prefix(name, each.path().name()) + label(each.path(), each.value()))
        .collect(joining(", "));
  }

  /** What a path adds to the sweep's name. */
  private static String prefix(String name, String path) {
    if (path.equals(name)) {
      return "";
    }
    return (path.startsWith(name + ".") ? path.substring(name.length() + 1) : path) + " ";
  }

  /** A command's is its hash, since labels are stored and shown. */
  static String label(SettingPath path, YamlNode value) {
    if (value instanceof Sequence list) {
      return list.items().isEmpty()
          ? "none"
          : list.items().stream().map(item -> label(path, item)).collect(joining("; "));
    }
    if (value instanceof Mapping mapping) {
      Optional<String> shape = RandomValue.shapeOf(mapping);
      if (shape.isPresent()) {
        List<String> values =
            mapping.entries().get(0).value().asList().stream().map(v -> label(path, v)).toList();
        return shape.get() + " " + (values.size() == 1 ? values.get(0) : values);
      }
      return mapping.entries().stream()
          .map(e -> e.key().toLowerCase(Locale.ROOT) + " " + label(inner(path, e.key()), e.value()))
          .collect(joining(", "));
    }
    String text = ((Scalar) value).text();
    if (Words.isNone(text)) {
      return "none";
    }
    try {
      String standard = path.setting().form().respell(text);
      return path.selects(ExperimentKeys.OPTIONS).stream()
              .anyMatch(name -> Spelling.same(name, Command.NAME))
          ? Secrets.hiddenCommand(standard)
          : standard;
    } catch (IllegalArgumentException reportedWhenApplied) {
      return text;
    }
  }

  /** An unknown key is a plug-in's workload, or else is reported when it is applied. */
  private static SettingPath inner(SettingPath path, String key) {
    Section section = path.setting().inner();
    return section == null
        ? path
        : section
            .find(key)
            .or(() -> section.first(Trait.PER_WORKLOAD))
            .map(path::inner)
            .orElse(path);
  }

  private static String millis(String seconds) {
    return Amount.format(Amount.of(seconds, "").times(1e3)) + " ms";
  }
}
