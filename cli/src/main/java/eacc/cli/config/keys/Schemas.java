package eacc.cli.config.keys;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.model.Trait;
import eacc.cli.plugin.Plugins;
import eacc.runner.plugin.Policies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The JSON Schemas that editors use, made from the declarations of the settings. */
public final class Schemas {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String TESTBED_FILE = "testbed.schema.json";

  private static final List<Setting<?>> VARIABLE =
      Stream.concat(
              ExperimentKeys.VARIABLE.stream(),
              Stream.of(ExperimentKeys.NETWORK, ExperimentKeys.DEVICES))
          .toList();
  private static final String DISTRIBUTION =
      """
      {"type": "object", "minProperties": 1, "maxProperties": 1, "additionalProperties": false,
       "properties": {
        "uniform": {"description": "Each seed draws a value from [least, most].",
                    "type": "array", "minItems": 2, "maxItems": 2},
        "log-uniform": {"description": "Like uniform, but 1 to 10 is as likely as 10 to 100.",
                        "type": "array", "minItems": 2, "maxItems": 2},
        "exponential": {"description": "Each seed draws a value with this mean.",
                        "type": ["string", "number"]},
        "one-of": {"description": "Each seed draws one of these values.",
                   "type": "array", "minItems": 1}}}
      """;

  private final ObjectNode definitions = JSON.createObjectNode();

  private Schemas() {}

  /** Each schema's text, by the name of its file. */
  public static Map<String, String> files() {
    ObjectNode experiment = new Schemas().root(ExperimentKeys.SECTION);
    // Only a plug-in can add to the names of policies and workloads.
    experiment.putObject("if").putArray("required").add(ExperimentKeys.PLUGINS.key());
    ObjectNode shipped = experiment.putObject("else").putObject("properties");
    JsonNode policy = parse(ValueForms.oneOf(Policies.names()).schema());
    ObjectNode variant = JSON.createObjectNode().put("type", "object");
    variant.putObject("properties").set(ExperimentKeys.VARIANT_POLICY.key(), policy);
    shipped.set(ExperimentKeys.POLICY.key(), oneOrList(anyOf(List.of(policy, variant))));
    shipped.set(
        ExperimentKeys.WORKLOAD.key(),
        oneOrList(parse(ValueForms.oneOf(Plugins.shippedWorkloads()).schema())));
    ObjectNode testbed = new Schemas().root(ExperimentKeys.TESTBED_KEYS);
    return new TreeMap<>(
        Map.of("experiment.schema.json", text(experiment), TESTBED_FILE, text(testbed)));
  }

  public static void writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, String> file : files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  private ObjectNode root(Section section) {
    ObjectNode root = JSON.createObjectNode();
    root.put("$schema", "http://json-schema.org/draft-07/schema#");
    root.put("title", "An eacc " + section.name());
    root.setAll(keys(section, false));
    return root.set("definitions", definitions);
  }

  /** Takes whether the section lies within a setting that may be drawn. */
  private ObjectNode keys(Section section, boolean variable) {
    ObjectNode schema = JSON.createObjectNode().put("type", "object");
    ObjectNode properties = schema.putObject("properties");
    for (Setting<?> setting : section.withWorkloads(Plugins.shippedWorkloads()).settings()) {
      properties
          .putObject(setting.key())
          .put("description", setting.description())
          .putArray("anyOf")
          .addAll(
              choices(
                  setting, (variable || VARIABLE.contains(setting)) && !setting.is(Trait.FIXED)));
      if (setting.is(Trait.REQUIRED)) {
        schema.withArrayProperty("required").add(setting.key());
      }
    }
    schema.putObject("patternProperties").put("^(x-|\\.|<<$)", true);
    // A plug-in adds to the names of workloads.
    return schema.set(
        "additionalProperties",
        section
            .first(Trait.PER_WORKLOAD)
            .map(each -> anyOf(choices(each, variable)))
            .orElse(parse("false")));
  }

  private List<JsonNode> choices(Setting<?> setting, boolean variable) {
    if (setting.equals(ExperimentKeys.VARY)) {
      return List.of(sweeps());
    }
    List<JsonNode> choices = new ArrayList<>();
    if (setting.takesValue()) {
      choices.add(parse(setting.form().schema()));
    }
    if (setting.inner() != null) {
      choices.add(reference(setting.inner(), variable));
    }
    if (variable && !ExperimentKeys.GROUPS.contains(setting)) {
      definitions.set("distribution", parse(DISTRIBUTION));
      choices.add(JSON.createObjectNode().put("$ref", "#/definitions/distribution"));
    }
    if (setting.equals(ExperimentKeys.OPTIONS)) {
      // The option "ship" lists files.
      choices.add(listOf(parse(setting.form().schema())));
    }
    if (setting.is(Trait.NAMED)) {
      choices.replaceAll(
          each -> JSON.createObjectNode().put("type", "object").set("additionalProperties", each));
    }
    if (setting.is(Trait.LIST)) {
      choices.add(listOf(anyOf(choices)));
    }
    if (setting.is(Trait.OR_NONE)) {
      choices.add(JSON.createObjectNode().put("const", "none"));
    }
    return choices;
  }

  /** A line of {@code vary} that has any key of a range must be a whole one. */
  private JsonNode sweeps() {
    ObjectNode schema = (ObjectNode) parse(ExperimentKeys.VARY.form().schema());
    ObjectNode line = schema.putObject("additionalProperties");
    ArrayNode any = line.putObject("if").put("type", "object").putArray("anyOf");
    ExperimentKeys.RANGE.keys().forEach(key -> any.addObject().putArray("required").add(key));
    line.set("then", reference(ExperimentKeys.RANGE, false));
    return schema;
  }

  private JsonNode reference(Section section, boolean variable) {
    if (section.equals(ExperimentKeys.TESTBED_KEYS)) {
      return JSON.createObjectNode().put("$ref", TESTBED_FILE);
    }
    definitions.set(section.name(), keys(section, variable));
    return JSON.createObjectNode().put("$ref", "#/definitions/" + section.name());
  }

  private static JsonNode oneOrList(JsonNode item) {
    return anyOf(List.of(item, listOf(item)));
  }

  private static JsonNode anyOf(List<JsonNode> choices) {
    return JSON.createObjectNode().set("anyOf", JSON.createArrayNode().addAll(choices));
  }

  private static JsonNode listOf(JsonNode item) {
    return JSON.createObjectNode().put("type", "array").set("items", item);
  }

  private static JsonNode parse(String schema) {
    try {
      return JSON.readTree(schema);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(JsonNode schema) {
    return schema.toPrettyString().replace("\r\n", "\n") + "\n";
  }
}
