package eacc.analysis.results;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Kind;
import eacc.runner.trial.Parameter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Lists all that can affect a condition's measurements, under the names that users write. It walks
 * the records' JSON, so a setting that is added to them counts unless it is exempted here.
 */
public final class Settings {
  /** What feeds only the report, or only says how to reach the same device. */
  private static final Set<String> HARMLESS =
      Set.of(
          "name",
          "note",
          "volts",
          "folder",
          "current_unit",
          "discharge_sign",
          "identity",
          "known_hosts",
          "java");

  /** An empty name leaves that level out of the path. */
  private static final Map<String, String> WRITTEN_AS =
      Map.ofEntries(
          entry("access", ""),
          entry("battery", ""),
          entry("percent", "battery"),
          entry("battery_percent", "battery"),
          entry("rule", "energy"),
          entry("by_workload_bits_per_second", ""),
          entry("otherwise_bits_per_second", ""),
          entry("present", ""));

  private static final List<Unit> UNITS =
      List.of(
          new Unit("_bits_per_second", -6, " Mbps"),
          new Unit("_seconds", 0, " s"),
          new Unit("percent", 0, "%"),
          new Unit("_joules_per_bit", 9, " nJ/bit"),
          new Unit("_joules", 0, " J"),
          new Unit("_watts", 0, " W"));

  private record Unit(String suffix, int exponent, String symbol) {}

  private static final Unit PLAIN = new Unit("", 0, "");

  private final Map<String, String> values = new LinkedHashMap<>();

  /** A calibrated rate feeds only the optimum, except that a simulation runs at it. */
  private final boolean withMeasured;

  private Settings(boolean withMeasured) {
    this.withMeasured = withMeasured;
  }

  /** Returns each setting's value as text, by its path. */
  public static Map<String, String> of(Condition condition) {
    return list(condition, false, Json.MAPPER::valueToTree);
  }

  /**
   * Returns what a trial of this kind runs with, which leaves out the devices' rates for other
   * workloads. Internal to eacc.
   */
  public static Map<String, String> inEffect(Condition condition, Kind kind) {
    return list(
        condition,
        kind == Kind.SIMULATED,
        device -> {
          ObjectNode tree = Json.MAPPER.valueToTree(device);
          tree.set("compute", rate(device.compute(), condition));
          tree.set("measured_compute", rate(device.measuredCompute(), condition));
          return tree;
        });
  }

  private static JsonNode rate(Compute compute, Condition condition) {
    return Json.MAPPER.valueToTree(
        new Compute(Map.of(), compute.forWorkload(condition.workload())));
  }

  private static Map<String, String> list(
      Condition condition, boolean withMeasured, Function<Device, JsonNode> tree) {
    Settings settings = new Settings(withMeasured);
    settings.add("", "duration_seconds", condition.duration());
    settings.add("", "warmup_seconds", condition.warmup());
    for (Parameter parameter : Parameter.values()) {
      settings.values.put(
          "parameters." + parameter.key(), parameter.text(condition.parameters().get(parameter)));
    }
    if (condition.arrivals() != null) {
      settings.add("parameters", "arrivals_bits_per_second", condition.arrivals());
    }
    settings.add("", "network", condition.testbed().network());
    List<Device> devices = condition.testbed().devices();
    settings.values.put(
        "devices", devices.stream().map(Device::name).collect(Collectors.joining(", ")));
    for (Device device : devices) {
      settings.walk("devices." + device.name(), PLAIN, tree.apply(device));
    }
    condition
        .files()
        .forEach(
            (receiver, file) ->
                settings.values.put(
                    "files." + receiver, fileName(file.path()) + " (" + file.bytes() + " B)"));
    for (int i = 0; i < condition.events().size(); i++) {
      settings.add("events", String.valueOf(i + 1), condition.events().get(i));
    }
    new TreeMap<>(condition.options())
        .forEach(
            (name, value) -> settings.values.put("options." + name, Secrets.withoutFolders(value)));
    return settings.values;
  }

  /** The last part of a path from any system. */
  static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private void add(String parent, String key, Object value) {
    visit(parent, key, PLAIN, Json.MAPPER.valueToTree(value));
  }

  private void visit(String parent, String key, Unit inherited, JsonNode node) {
    Unit unit = UNITS.stream().filter(u -> key.endsWith(u.suffix())).findFirst().orElse(inherited);
    String bare =
        key.endsWith(unit.suffix()) ? key.substring(0, key.length() - unit.suffix().length()) : key;
    String name = WRITTEN_AS.getOrDefault(key, bare.replace('_', '-').replaceAll("-$", ""));
    String path = parent.isEmpty() || name.isEmpty() ? parent + name : parent + "." + name;
    if (key.equals("background") && node.isObject() && node.isEmpty()) {
      // It has no rate, and would otherwise leave no trace.
      values.put(path, "greedy");
    } else {
      walk(path, unit, node);
    }
  }

  private void walk(String path, Unit unit, JsonNode node) {
    if (node.isObject()) {
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        if (!HARMLESS.contains(field.getKey())
            && (withMeasured || !field.getKey().startsWith("measured_"))) {
          visit(path, field.getKey(), unit, field.getValue());
        }
      }
    } else if (node.isNumber() && Double.isFinite(node.doubleValue())) {
      BigDecimal value = node.decimalValue().scaleByPowerOfTen(unit.exponent());
      values.put(path, value.stripTrailingZeros().toPlainString() + unit.symbol());
    } else {
      values.put(path, node.isValueNode() ? node.asText() : node.toString());
    }
  }
}
