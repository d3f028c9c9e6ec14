package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.Sha256;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * All that a condition's measurements depend on. Trials are pooled only where it is the same.
 *
 * @param labels what names the condition in a report; they may change while the rest stays
 * @param hashes of code and input files; one that only one side knows is no difference
 */
record Identity(
    Map<String, String> labels, Map<String, String> settings, Map<String, String> hashes) {
  private static final String PLUGIN = "plugins.";
  private static final String REVISION = "revision";

  static Identity of(Condition condition, Kind kind, Map<String, String> known) {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("policy", condition.policy());
    labels.put("workload", condition.workload());
    Map<String, String> settings = new LinkedHashMap<>(labels);
    settings.put(REVISION, String.valueOf(condition.revision()));
    settings.putAll(Settings.inEffect(condition, kind));
    labels.put("policy", condition.name());
    labels.put("helpers", String.valueOf(condition.helpers()));
    condition
        .varied()
        .forEach((path, label) -> labels.put("vary." + path, Secrets.withoutFolders(label)));
    return new Identity(labels, settings, withPlugins(condition, known));
  }

  /** Leaves code and input files out. */
  static Identity ofSettings(Condition condition, Kind kind) {
    return of(condition.withPlugins(null, null), kind, Map.of());
  }

  static Map<String, String> withPlugins(Condition condition, Map<String, String> known) {
    Map<String, String> hashes = new TreeMap<>(known);
    for (Plugin plugin : condition.plugins()) {
      // One that ships with eacc is known by its instructions, which a new build leaves the same.
      if (!plugin.equals(condition.workloadPlugin())
          || !known.containsKey(ContentHashes.WORKLOAD_CODE)) {
        hashes.put(PLUGIN + plugin.name(), plugin.sha256());
      }
    }
    return hashes;
  }

  /** Equal wherever {@link #changesTo} finds nothing, and so fit to look a condition up by. */
  Map<String, String> key() {
    Map<String, String> key = new TreeMap<>(settings);
    key.keySet().removeIf(path -> path.startsWith(ContentHashes.FILE));
    return key;
  }

  String settingsHash() {
    return Sha256.of(key().toString().getBytes(UTF_8));
  }

  /** What a trial records of it: the revision, the options and every hash. */
  Map<String, String> summary() {
    Map<String, String> summary = new TreeMap<>(hashes);
    settings.forEach(
        (path, value) -> {
          if (path.equals(REVISION) || path.startsWith("options.") || path.endsWith(".sha256")) {
            summary.put(path, value);
          }
        });
    return summary;
  }

  /** A phrase for each difference in code or in input files. */
  List<String> contentChangesTo(Identity next) {
    List<String> changes = new ArrayList<>();
    hashes.forEach(
        (key, hash) -> {
          if (!hash.equals(next.hashes.getOrDefault(key, hash))) {
            changes.add(changed(key));
          }
        });
    if (!plugins().equals(next.plugins())) {
      changes.add(Differences.change("the list of plug-ins", plugins(), next.plugins()));
    }
    return changes;
  }

  /** A phrase for each difference. */
  List<String> changesTo(Identity next) {
    List<String> changes = contentChangesTo(next);
    Set<String> paths = new LinkedHashSet<>(settings.keySet());
    paths.addAll(next.settings.keySet());
    if (!Objects.equals(settings.get("devices"), next.settings.get("devices"))) {
      paths.removeIf(path -> path.startsWith("devices."));
    }
    for (String path : paths) {
      String was = settings.get(path);
      String is = next.settings.get(path);
      if (Objects.equals(was, is) || renamedFile(path, next)) {
        continue;
      }
      if (path.endsWith(".sha256") && was != null && is != null) {
        changes.add(changed(path.replace(".times.sha256", "")));
      } else {
        String name = path.equals(REVISION) ? "the revision of eacc" : path;
        changes.add(Differences.change(name, was, is));
      }
    }
    return changes;
  }

  private boolean renamedFile(String path, Identity next) {
    String hash = hashes.get(path);
    return path.startsWith(ContentHashes.FILE)
        && hash != null
        && hash.equals(next.hashes.get(path));
  }

  private List<String> plugins() {
    return hashes.keySet().stream()
        .filter(key -> key.startsWith(PLUGIN))
        .map(key -> key.substring(PLUGIN.length()))
        .toList();
  }

  private String changed(String key) {
    return switch (key) {
      case ContentHashes.POLICY_CODE ->
          "the code of the policy " + settings.get("policy") + " has changed";
      case ContentHashes.WORKLOAD_CODE ->
          "the code of the workload " + settings.get("workload") + " has changed";
      case ContentHashes.CHANNEL -> "eacc's model of the channel has changed";
      default ->
          key.startsWith(PLUGIN)
              ? "the plug-in " + key.substring(PLUGIN.length()) + " has changed"
              : "the content of " + key + " has changed";
    };
  }
}
