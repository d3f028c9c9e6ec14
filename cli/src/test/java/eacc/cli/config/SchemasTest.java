package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Error;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import eacc.cli.config.Examples.Block;
import eacc.cli.config.keys.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class SchemasTest {
  private static final String BASE = "memory:/";

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_7,
          b ->
              b.schemas(
                  Schemas.files().entrySet().stream()
                      .collect(
                          Collectors.toMap(file -> BASE + file.getKey(), Map.Entry::getValue))));

  private static List<Error> errors(String yaml) {
    String kind = yaml.matches("(?sm).*^devices:.*") ? "testbed" : "experiment";
    return REGISTRY
        .getSchema(SchemaLocation.of(BASE + kind + ".schema.json"))
        .validate(new ObjectMapper().<JsonNode>valueToTree(new Yaml().load(yaml)));
  }

  @Test
  void theReadyFilesAndTheReferenceConform() throws IOException {
    for (Path file : Examples.readyFiles()) {
      assertThat(errors(Files.readString(file))).as(file.toString()).isEmpty();
    }
    for (Block block : Examples.blocks()) {
      if (block.page().getFileName().toString().matches("(yaml|sweeps|links)\\.md")) {
        assertThat(errors(block.yaml())).as(block.toString()).isEmpty();
      }
    }
  }

  @Test
  void aPlugInBringsNamesOfItsOwn() {
    assertThat(
            errors("plugins: [RoundRobin.java]\npolicy: [round-robin, eacc]\noptions: {window: 5}"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duration: 10",
        "polcy: eacc",
        "policy: [{name: mine}]",
        "policy: [{name: mine, policy: eac}]",
        "duration: {uniform: [1s]}",
        "duration: {normal: [1s, 2s]}",
        "retries: {one-of: [1, 2]}",
        "vary: {network.delay: {from: 1 ms, to: 9 ms}}",
        "testbed: {devices: {h: {role: {one-of: [helper]}}}}",
        "testbed: {devices: {h: {role: helper, count: 1001}}}",
        "policy: [eac]",
        "workload: round-robin",
        "parameters: {slot: 5}",
        "parameters: {Rmax: 0}",
        "events: [{background: greedy}]",
        "testbed: {devices: {r: {link: {start: random}}}}",
        "testbed: {network: {queues: fair}, devices: {}}",
        "testbed: {devices: {s: {role: source}, r: {role: receiver, compute: 2 s}}}"
      })
  void anEditorFlagsWhatIsRefused(String yaml) {
    assertThat(errors(yaml)).isNotEmpty();
  }
}
