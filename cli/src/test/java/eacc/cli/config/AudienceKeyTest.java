package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.results.Settings;
import eacc.analysis.simulator.Simulator;
import eacc.cli.plugin.PluginCache;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AudienceKeyTest {
  private Desk desk;

  @BeforeEach
  void writeTheClass(@TempDir Path folder) {
    desk = Desk.in(folder);
    desk.write(
        "lab.yaml",
        """
        network: {scenario: cellular, rate: 100 Mbps}
        devices:
          source: {role: source}
          s: {role: receiver, count: 3, compute: 1 Mbps}
          h1: {role: helper, compute: 1 Mbps}
        """);
    desk.write("a.bin", "one");
    desk.write("b.bin", "another");
  }

  private Condition read(String lines) {
    return desk.read(lines).conditions().get(0);
  }

  @Test
  void membersHelpEachOtherAndWantTheFileOfAnyOfThem() {
    Condition condition = read("policy: eacc\naudience: [s2, s1]\nfiles: {s2: a.bin}");

    assertThat(Settings.of(condition)).containsEntry("audience", "s1, s2");
    assertThat(condition.files()).containsOnlyKeys("s1", "s2");
    assertThat(condition.testbed().device("s1").role().helps()).isTrue();
    assertThat(condition.testbed().device("s3").role().helps()).isFalse();
  }

  @Test
  void allFollowsASweptCount() {
    assertThat(
            desk.read("policy: eacc\naudience: all\nvary: {devices.s.count: [1, 4]}").conditions())
        .extracting(condition -> condition.audience().size())
        .containsExactly(1, 4);
  }

  @Test
  void whatCannotBeAnAudienceIsRefusedWithTheRemedy() {
    assertThat(desk.refusal("policy: eacc\naudience: [s1, h1]"))
        .contains("run.yaml:2", "h1 is no receiver");
    assertThat(desk.refusal("policy: eacc\naudience: [s1, s11]")).contains("s11", "did you mean");
    assertThat(desk.refusal("policy: eacc\naudience: all\nfiles: {s1: a.bin, s3: b.bin}"))
        .contains("name it for one member only");
    assertThat(desk.refusal("policy: eacc-ideal\naudience: all"))
        .contains("eacc-ideal cannot schedule an audience");
  }

  @Test
  void theManualsPluginSharesItsResultsWithoutAChange() throws IOException {
    desk.writeManualsPlugin("Window");
    Condition condition = read("plugins: Window.java\npolicy: window\naudience: all\nduration: 2s");

    assertThat(Simulator.run(condition, 1, PluginCache.folder()).get("s2"))
        .anyMatch(
            entry ->
                entry instanceof LogEntry.Delivery got
                    && 8.0 * got.measuredBytes() / got.measuredMicros() > 3.8);
  }
}
