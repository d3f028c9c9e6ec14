package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Error;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import eacc.analysis.model.Network;
import eacc.cli.config.Examples.Block;
import eacc.runner.policy.Policies;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class SchemasTest {
  private static final String BASE = "memory:/";

  private static SchemaRegistry registry;
  private static JsonNode experiment;
  private static JsonNode testbed;

  @BeforeAll
  static void load() throws IOException {
    Path folder = Desk.PROJECT.resolve("schemas");
    experiment = new ObjectMapper().readTree(folder.resolve("experiment.schema.json").toFile());
    testbed = new ObjectMapper().readTree(folder.resolve("testbed.schema.json").toFile());
    Map<String, String> texts =
        Map.of(
            BASE + "experiment.schema.json", experiment.toString(),
            BASE + "testbed.schema.json", testbed.toString());
    registry =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7, b -> b.schemas(texts));
  }

  private static List<Error> errors(String yaml) {
    String kind = yaml.matches("(?sm).*^devices:.*") ? "testbed" : "experiment";
    return registry
        .getSchema(SchemaLocation.of(BASE + kind + ".schema.json"))
        .validate(new ObjectMapper().<JsonNode>valueToTree(new Yaml().load(yaml)));
  }

  private static List<String> words(JsonNode schema) {
    List<String> words = new ArrayList<>();
    schema.findValue("enum").forEach(word -> words.add(word.asText()));
    return words;
  }

  @ParameterizedTest
  @EnumSource
  void aSchemaHasExactlyTheKeysThatAreRead(Section section) {
    String pointer = "/definitions/" + Words.of(section);
    JsonNode schema =
        switch (section) {
          case EXPERIMENT -> experiment;
          case TESTBED -> testbed;
          default -> testbed.at(pointer).isObject() ? testbed.at(pointer) : experiment.at(pointer);
        };
    assertThat(schema.get("properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(section.keys());
  }

  @Test
  void theSchemasOfferExactlyTheWordsThatAreRead() {
    assertThat(words(experiment.at("/definitions/policy"))).hasSameElementsAs(Policies.names());
    assertThat(words(experiment.at("/properties/workload"))).hasSameElementsAs(Workloads.names());
    assertThat(testbed.at("/definitions/compute").findValue("properties").fieldNames())
        .toIterable()
        .containsAll(Workloads.names());
    assertThat(words(experiment.at("/definitions/parameters/properties/utility")))
        .isEqualTo(SettingsReader.UTILITIES);
    assertThat(words(testbed.at("/definitions/network/properties/scenario")))
        .isEqualTo(Arrays.stream(Network.Scenario.values()).map(Words::of).toList());
    assertThat(words(testbed.at("/definitions/network/properties/join")))
        .isEqualTo(Arrays.stream(Network.Join.values()).map(Words::of).toList());
  }

  @Test
  void theReadyFilesAndTheReferenceConform() throws IOException {
    for (Path file : Examples.readyFiles()) {
      assertThat(errors(Files.readString(file))).as(file.toString()).isEmpty();
    }
    for (Block block : Examples.blocks()) {
      if (block.page().endsWith("yaml.md")) {
        assertThat(errors(block.yaml())).as(block.toString()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duration: 10",
        "polcy: eacc",
        "policy: [eac]",
        "testbed: {devices: {s: {role: source}, r: {role: receiver, compute: 2 s}}}"
      })
  void anEditorFlagsWhatIsRefused(String yaml) {
    assertThat(errors(yaml)).isNotEmpty();
  }
}
