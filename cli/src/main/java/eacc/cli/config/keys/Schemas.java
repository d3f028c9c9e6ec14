package eacc.cli.config.keys;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

/** The JSON Schemas that editors use, made from the declarations of the settings. */
public final class Schemas {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String TESTBED_FILE = "testbed.schema.json";

  private final ObjectNode definitions = JSON.createObjectNode();

  private Schemas() {}

  /** Each schema's text, by the name of its file. */
  public static Map<String, String> files() {
    ObjectNode experiment = new Schemas().root(ExperimentKeys.SECTION);
    // Only a plug-in can add to the names of policies and workloads.
    experiment.putObject("if").putArray("required").add(ExperimentKeys.PLUGINS.key());
    ObjectNode shipped = experiment.putObject("else").putObject("properties");
    shipped.set(ExperimentKeys.POLICY.key(), oneOrList(Policies.names()));
    shipped.set(ExperimentKeys.WORKLOAD.key(), oneOrList(Plugins.shippedWorkloads()));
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
    root.setAll(keys(section));
    return root.set("definitions", definitions);
  }

  private ObjectNode keys(Section section) {
    ObjectNode schema = JSON.createObjectNode().put("type", "object");
    ObjectNode properties = schema.putObject("properties");
    for (Setting<?> setting : section.withWorkloads(Plugins.shippedWorkloads()).settings()) {
      properties
          .putObject(setting.key())
          .put("description", setting.description())
          .putArray("anyOf")
          .addAll(choices(setting));
      if (setting.is(Trait.REQUIRED)) {
        schema.withArrayProperty("required").add(setting.key());
      }
    }
    schema.putObject("patternProperties").put("^(x-|\\.|<<$)", true);
    // A plug-in adds to the names of workloads.
    String others = section.first(Trait.PER_WORKLOAD).map(s -> s.form().schema()).orElse("false");
    return schema.set("additionalProperties", parse(others));
  }

  private List<JsonNode> choices(Setting<?> setting) {
    List<JsonNode> choices = new ArrayList<>();
    if (setting.takesValue()) {
      choices.add(parse(setting.form().schema()));
    }
    if (setting.inner() != null) {
      choices.add(reference(setting.inner()));
    }
    if (setting.is(Trait.NAMED)) {
      choices.replaceAll(
          each -> JSON.createObjectNode().put("type", "object").set("additionalProperties", each));
    }
    if (setting.is(Trait.LIST)) {
      choices.add(listOf(choices.get(0)));
    }
    if (setting.is(Trait.OR_NONE)) {
      choices.add(JSON.createObjectNode().put("const", "none"));
    }
    return choices;
  }

  private JsonNode reference(Section section) {
    if (section.equals(ExperimentKeys.TESTBED_KEYS)) {
      return JSON.createObjectNode().put("$ref", TESTBED_FILE);
    }
    definitions.set(section.name(), keys(section));
    return JSON.createObjectNode().put("$ref", "#/definitions/" + section.name());
  }

  private static JsonNode oneOrList(List<String> words) {
    JsonNode word = parse(ValueForms.oneOf(words).schema());
    ObjectNode schema = JSON.createObjectNode();
    schema.putArray("anyOf").add(word).add(listOf(word));
    return schema;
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
