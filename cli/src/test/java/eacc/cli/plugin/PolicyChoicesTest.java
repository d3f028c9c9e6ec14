package eacc.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.simulator.Simulator;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Choices that the interface allows, and that no built-in policy makes. */
class PolicyChoicesTest {
  private static final String POLICY =
      """
      import eacc.runner.policy.*;
      public class Odd implements Policy {
        %s
        public void schedule(SourceView source, long now) {
          for (int path = 0; path < source.paths(); path++) {
            source.feed(path, Math.max(0, 100 - source.outstanding(path)));
          }
        }
      }
      """;

  /** Only the helper has a link from the source, and it is far slower than the receiver. */
  private static final String EXPERIMENT =
      """
      testbed:
        network: {rate: 20 Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 2 Mbps, link: none}
          h1: {role: helper, compute: 100 kbps}
      plugins: [Odd.java]
      policy: odd
      duration: 4s
      """;

  @TempDir Path folder;

  private Map<String, List<LogEntry>> simulate(String methods) throws IOException {
    PluginFiles.source(folder, "Odd", POLICY.formatted(methods));
    Path file = Files.writeString(folder.resolve("odd.yaml"), EXPERIMENT);
    return Simulator.run(
        ExperimentFile.read(file, Overrides.NONE).conditions().get(0), 1, PluginCache.folder());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void helpersRelayWhetherOrNotThePolicyIsSlotted(boolean slotted) throws IOException {
    Map<String, List<LogEntry>> logs =
        simulate(
            "public Help help() { return Help.RELAY; } public boolean slotted() { return %s; }"
                .formatted(slotted));

    assertThat(logs.get("r1"))
        .filteredOn(LogEntry.Delivery.class::isInstance)
        .map(entry -> ((LogEntry.Delivery) entry).bytes())
        .singleElement()
        .satisfies(bytes -> assertThat(bytes).isCloseTo(1_000_000, withinPercentage(5)));
    assertThat(logs.get("h1"))
        .anyMatch(entry -> entry instanceof LogEntry.Work work && work.inputBytes() == 0);
  }

  @ParameterizedTest
  @CsvSource({
    "chooseToProcess, 0, 'flow 0 in chooseToProcess, and it has no packet waiting'",
    "chooseToRelease, 0, 'flow 0 in chooseToRelease, and it has no packet waiting'",
    "chooseToProcess, 7, flow 7; choose from 0 to 0"
  })
  void choosingAnEmptyOrUnknownFlowIsAnErrorWithARemedy(String method, int flow, String text) {
    assertThatThrownBy(
            () -> simulate("public int %s(DeviceView d) { return %d; }".formatted(method, flow)))
        .hasMessageContainingAll("policy odd", text, "Policy.NONE");
  }
}
