package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Settings;
import eacc.analysis.simulator.Simulator;
import eacc.cli.plugin.PluginCache;
import eacc.runner.log.LogEntry;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChurnKeysTest {
  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
    desk.write("a.bin", "one");
  }

  private void churn(String device, String value) {
    desk.write("lab.yaml", Desk.LAB.replace(device + ": {", device + ": {churn: " + value + ", "));
  }

  @Test
  void aDistributionIsKeptForEachStayAndSurvivesWritingTheTestbed() {
    churn("h1", "{stay: {exponential: 30s}, away: {uniform: [500ms, 2s]}}");
    Condition condition = desk.read("policy: eacc").conditions().get(0);
    Testbed testbed = condition.testbed();

    assertThat(condition.random()).isFalse();
    assertThat(Settings.of(condition))
        .containsEntry("devices.h1.churn.stay", "{exponential: 30 s}")
        .containsEntry("devices.h1.churn.away", "{uniform: [500 ms, 2 s]}");
    assertThat(TestbedFile.read(desk.write("copy.yaml", TestbedFile.write(testbed))))
        .isEqualTo(testbed);
  }

  @Test
  void aStayCanBeSwept() {
    churn("h1", "{stay: 1s, away: 1s}");

    assertThat(
            desk.read("vary: {devices.h1.churn.stay: [2s, {exponential: 3s}]}\npolicy: eacc")
                .conditions())
        .extracting(condition -> Settings.of(condition).get("devices.h1.churn.stay"))
        .containsExactly("2 s", "{exponential: 3 s}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h1     | {stay: 3s}                          | policy: eacc | away
          h1     | {stay: 0s, away: 1s}                | policy: eacc | 10 ms
          h1     | {stay: {}, away: 1s}                | policy: eacc | it is empty
          h1     | {stay: {normal: 1s}, away: 1s}      | policy: eacc | normal
          h1     | {stay: 10ms, away: 10ms}            | duration: 1h | 10,000 absences
          source | {stay: 1s, away: 1s}                | policy: eacc | must stay
          h1     | {stay: 1s, away: 1s}                | events: [{at: 1s, device: h1, leave: true}] | churn decides
          r1     | {stay: 1s, away: 1s}                | tasks: {r1: {size: 1 kB, count: 5}} | can only leave
          h1     | none | events: [{at: 1s, device: h1, enter: true}, {at: 2s, device: h1, enter: true}] | take turns
          h1     | none | events: [{at: 1s, device: h1, kill: true}, {at: 2s, device: h1, enter: true}]  | for good
          h1     | none | events: [{at: 1s, device: h1, leave: true, enter: true}]                       | comes or goes
          """)
  void whatCannotComeAndGoIsRefused(String device, String value, String line, String message) {
    churn(device, value);

    assertThat(desk.refusal(line)).contains(message);
  }

  @Test
  void aReceiverMayLeaveItsFileOnlyIfItReturns() {
    String leaves = "files: {r1: a.bin}\nevents: [{at: 1s, device: r1, leave: true}";

    assertThat(desk.refusal(leaves + "]")).contains("must stay to get its file");
    assertThat(desk.read(leaves + ", {at: 2s, device: r1, enter: true}]").conditions())
        .isNotEmpty();
  }

  @Test
  void aViewerThatReturnsDoesNotStallForWhatItMissed() {
    Condition condition =
        desk.read(
                """
                policy: work-stealing
                workload: video
                options: {scale: 4}
                duration: 20s
                events: [{at: 4s, device: r1, leave: true}, {at: 14s, device: r1, enter: true}]
                """,
                Overrides.SIMULATE)
            .conditions()
            .get(0);

    assertThat(Simulator.run(condition, 1, PluginCache.folder()).get("r1"))
        .anyMatch(
            entry ->
                entry instanceof LogEntry.Playback seen
                    && seen.stallMicros() > 0
                    && seen.stallMicros() < 2_000_000);
  }
}
