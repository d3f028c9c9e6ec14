package eacc.cli.config;

import static eacc.analysis.keys.Words.quote;
import static eacc.cli.config.keys.ExperimentKeys.OPTIONS;
import static eacc.cli.config.keys.ExperimentKeys.PARAMETERS;
import static eacc.cli.config.keys.ExperimentKeys.POLICY;
import static eacc.cli.config.keys.ExperimentKeys.VARIANT_NAME;
import static eacc.cli.config.keys.ExperimentKeys.VARIANT_POLICY;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.ParameterKeys;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.SettingPath;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlTree;
import eacc.cli.plugin.Plugins;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code policy}, whose items are policies' names or variants of them. */
record VariantReader(Plugins plugins, Problems problems) {
  /** Policies can be compared only on one problem, measured in one way. */
  private static final List<Setting<?>> SHARED =
      List.of(
          ParameterKeys.UTILITY,
          ParameterKeys.ARRIVALS,
          ParameterKeys.of(Parameter.FAIRNESS),
          ParameterKeys.of(Parameter.ALPHA),
          ParameterKeys.of(Parameter.SAMPLE_MICROS));

  private static final Variant USUAL = new Variant("eacc", "eacc", List.of());

  /**
   * Takes the file as it is written too, so that {@code --set} can name a variant of the file's.
   */
  List<Variant> read(Fields experiment, Mapping file) {
    YamlNode node = experiment.node(POLICY);
    if (node == null) {
      return List.of(USUAL);
    }
    if (node.asList().isEmpty()) {
      experiment.refuse(POLICY, "the list is empty; add a value, or remove the key");
    }
    Map<String, YamlNode> written = named(file);
    Map<String, Variant> all = new LinkedHashMap<>();
    for (YamlNode item : node.asList()) {
      YamlNode meant = item;
      if (item instanceof Scalar name && !node.equals(file.get(POLICY.key()))) {
        meant = Spelling.match(name.text(), written.keySet()).map(written::get).orElse(item);
      }
      Variant variant = meant instanceof Mapping ? variant(meant) : plain(experiment, meant);
      if (variant != null && all.putIfAbsent(Spelling.fold(variant.name()), variant) != null) {
        boolean plain = variant.equals(all.get(Spelling.fold(variant.name())));
        experiment.refuse(
            item.place(),
            POLICY,
            quote(variant.name())
                + " is listed twice; "
                + (plain ? "remove one" : "give each its own name"));
      }
    }
    return all.isEmpty() ? List.of(USUAL) : List.copyOf(all.values());
  }

  /** The variants that a file names, by those names. */
  static Map<String, YamlNode> named(Mapping file) {
    Map<String, YamlNode> named = new LinkedHashMap<>();
    YamlNode list = file.get(POLICY.key());
    for (YamlNode item : list == null ? List.<YamlNode>of() : list.asList()) {
      if (item instanceof Mapping keys && keys.get(VARIANT_NAME.key()) instanceof Scalar name) {
        named.put(name.text(), item);
      }
    }
    return named;
  }

  private @Nullable Variant plain(Fields experiment, YamlNode item) {
    String policy = experiment.item(POLICY, item, Words.pluginOrOneOf(plugins.policies()));
    return policy == null ? null : new Variant(policy, policy, List.of());
  }

  private @Nullable Variant variant(YamlNode item) {
    Fields fields = new Fields(item, POLICY.keys(), "the variant", problems);
    fields.require(VARIANT_POLICY, "eacc");
    String policy = fields.readBy(VARIANT_POLICY, Words.pluginOrOneOf(plugins.policies()));
    if (policy == null) {
      return null;
    }
    String name = fields.value(VARIANT_NAME, policy);
    if (!Spelling.same(name, policy)
        && (Spelling.same(name, "optimum")
            || Spelling.match(name, plugins.policies()).isPresent())) {
      fields.refuse(VARIANT_NAME, quote(name) + " means something else in results; choose another");
    }
    List<PathValue> own = new ArrayList<>(parameters(fields.section(PARAMETERS)));
    own.addAll(options(fields, policy));
    return new Variant(name, policy, List.copyOf(own));
  }

  private static List<PathValue> parameters(Fields fields) {
    List<PathValue> own = new ArrayList<>();
    for (Setting<?> setting : ParameterKeys.SECTION.settings()) {
      YamlNode value = fields.node(setting);
      if (value != null && SHARED.contains(setting)) {
        fields.refuse(
            setting,
            "all policies must share it; move it from the variant to the experiment, or to \"vary\"");
      } else if (value != null) {
        own.add(
            new PathValue(fields.place(setting), SettingPath.of(PARAMETERS).inner(setting), value));
      }
    }
    return own;
  }

  private List<PathValue> options(Fields fields, String policy) {
    // That workload has no options, so these are the policy's.
    Set<String> declared =
        plugins.options(policy, "constant", Parameters.DEFAULTS, Map.of()).keySet();
    Map<String, PathValue> own = new LinkedHashMap<>();
    for (Entry entry : fields.named(OPTIONS, "{window: 50}")) {
      String name = Spelling.match(entry.key(), declared).orElse(null);
      if (name == null) {
        problems.add(
            entry.place(),
            policy
                + " has no option "
                + quote(entry.key())
                + "; "
                + (declared.isEmpty() ? "remove it" : Spelling.advice(entry.key(), declared)));
        continue;
      }
      PathValue first =
          own.put(
              name,
              new PathValue(entry.place(), SettingPath.of(OPTIONS).member(name), entry.value()));
      if (first != null) {
        problems.add(entry.place(), YamlTree.repeated(entry.key(), first.place()));
      }
    }
    return List.copyOf(own.values());
  }
}
