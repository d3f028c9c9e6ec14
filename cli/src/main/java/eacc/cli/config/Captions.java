package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;
import static eacc.cli.config.keys.ExperimentKeys.LABELS;

import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.results.Secrets;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.sweep.SettingPaths;
import eacc.cli.config.sweep.Sweep;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code baseline} and {@code labels}, which change only the report.
 *
 * @param known the names of all policies, variants and workloads, even those that do not run
 */
record Captions(Fields experiment, List<String> known) {
  private static final List<String> COLUMNS = List.of("policy", "workload", "helpers");

  /** Null if there is none, or if {@code --set} has left the file's own baseline out. */
  @Nullable String baseline(List<String> running, Mapping file) {
    YamlNode listed = file.get(ExperimentKeys.POLICY.key());
    YamlNode named = experiment.node(ExperimentKeys.BASELINE);
    if (!Objects.equals(listed, experiment.node(ExperimentKeys.POLICY))
        && named instanceof Scalar name
        && name.equals(file.get(ExperimentKeys.BASELINE.key()))
        && Spelling.match(name.text(), known).isPresent()) {
      return Spelling.match(name.text(), running).orElse(null);
    }
    return experiment.readBy(ExperimentKeys.BASELINE, Words.among(running, "policy"));
  }

  /** By the standard spelling of what they label. */
  Map<String, String> labels(SettingPaths paths, List<String> running, List<Sweep> sweeps) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (Entry entry : experiment.named(LABELS, "{network.rate: Channel rate}")) {
      String key = experiment.key(LABELS, entry, typed -> key(typed, paths, sweeps));
      String label = experiment.read(LABELS, entry.value(), LABELS.form().reading());
      if (key != null && label != null && labels.put(key, label) != null) {
        experiment.refuse(entry.place(), LABELS, quote(key) + " has two labels; remove one");
      }
    }
    Map<String, String> shown = new HashMap<>();
    for (String name : running) {
      String other = shown.put(labels.getOrDefault(name, name), name);
      if (other != null) {
        experiment.refuse(
            LABELS, other + " and " + name + " would look the same; change one label");
      }
    }
    return Collections.unmodifiableMap(labels);
  }

  private String key(String typed, SettingPaths paths, List<Sweep> sweeps) {
    String command = Secrets.hiddenCommand(typed);
    if (sweeps.stream().anyMatch(sweep -> sweep.labels().contains(command))) {
      return command;
    }
    List<String> names = Stream.concat(known.stream(), COLUMNS.stream()).toList();
    Optional<String> name = Spelling.match(typed, names);
    if (name.isPresent()) {
      return name.get();
    }
    try {
      return paths.name(typed);
    } catch (IllegalArgumentException noPath) {
      throw typed.contains(".") ? noPath : Spelling.unknown(typed, names);
    }
  }
}
