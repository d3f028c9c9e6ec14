package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import eacc.analysis.model.Condition;
import eacc.cli.command.plan.PlanText;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTextTest {
  private static final String PICKY =
      """
      import eacc.runner.trial.Options;
      import eacc.runner.workload.*;
      import java.io.*;

      public class Picky implements Workload {
        public void configure(Options options) { options.integer("window", 5, 1, 99); }
        public Shape shape() { return new Shape(1, 500, 500, false); }
        public void check(File file) throws IOException {
          if (file.length() < 3) throw new IOException("it is too short; use a longer one");
        }
        public int process(long index, byte[] in, int inAt, byte[] out, int outAt) { return 500; }
      }
      """;
  private static final String WITH_PLUGIN = "plugins: Picky.java\nworkload: [picky, linear]\n";

  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
    desk.write("Picky.java", PICKY);
  }

  private String plan(String lines) {
    Path file = desk.write("run.yaml", lines + "\ntestbed: lab.yaml");
    return String.join("\n", PlanText.lines(ExperimentFile.planned(file, Overrides.NONE), false));
  }

  private void giveR1(String keys) {
    desk.write("lab.yaml", Desk.LAB.replace("role: receiver", "role: receiver, " + keys));
  }

  @Test
  void aWeightWithoutItsUtilityGetsAWarningWithTheRemedy() {
    giveR1("weight: 3");
    assertThat(plan(""))
        .contains(
            "Warning: the weight of r1 is ignored; add \"parameters: {utility: weighted-log}\"");
    assertThat(plan("parameters: {utility: weighted-log}")).doesNotContain("Warning");
    assertThat(plan("vary: {parameters.utility: [log, weighted-log]}")).doesNotContain("Warning");
  }

  @Test
  void theAudienceIsNamed() {
    desk.write("lab.yaml", Desk.LAB + "  s: {role: receiver, count: 2, compute: 1 Mbps}\n");
    assertThat(plan("")).doesNotContain("Audience");
    assertThat(plan("audience: [s1, s2]")).contains("\nAudience    the same data goes to s1, s2\n");
    assertThat(plan("audience: all\nvary: {devices.s.count: [1, 9]}"))
        .contains("goes to 10 devices; some trials have fewer");
  }

  @Test
  void aWifiRateThatNoCrossingUsesGetsAWarning() {
    giveR1("wifi-rate: 5 Mbps");
    assertThat(plan("")).doesNotContain("Warning");
    String cellular = "vary: {network.scenario: [cellular]}\n";
    assertThat(plan(cellular)).doesNotContain("Warning");
    assertThat(plan(cellular + "helpers: 0")).contains("Warning: the wifi-rate of r1 is ignored");
  }

  @Test
  void phonesThatWouldNeedMobileDataBesideAnAccessPointAreToldToFormAGroup() {
    String lab =
        """
        network: {scenario: cellular, join: existing}
        devices:
          source: {role: source, ssh: server}
          r1: {role: receiver, adb: A}
          h1: {role: helper, adb: B}
        """;
    desk.write("lab.yaml", lab);
    assertThat(plan("")).contains("the phones h1, r1 cannot run this", "use \"join: form\"");
    desk.write("lab.yaml", lab.replace("existing", "form"));
    assertThat(plan("")).doesNotContain("cannot run this");
    desk.write("lab.yaml", lab.replace("adb: ", "ssh: "));
    assertThat(plan("")).doesNotContain("cannot run this");
  }

  @Test
  void theOwnersWifiRateLimitsEveryCrossingAndGetsNoWarning() {
    desk.write("lab.yaml", Desk.LAB.replace("role: source", "role: source, wifi-rate: 1 Mbps"));
    assertThat(plan("")).doesNotContain("Warning").contains(" 1.000");
    assertThat(plan("vary: {network.scenario: [cellular]}"))
        .contains("Warning: the wifi-rate of source is ignored");
  }

  @Test
  void theOptimumWithRelayingIsShownOnlyWhereItDiffers() {
    assertThat(plan("")).doesNotContain("relaying");
    // Only h1's 1.5 Mbps of output can reach r1, unless h1 also relays what r1 can process.
    giveR1("link: none");
    assertThat(plan("helpers: 1"))
        .containsPattern("optimum_mbps +optimum_relaying_mbps\n.* 1.500 +3.000\n");
  }

  @Test
  void metersAndCapturesAreListedAndNotExecuted() {
    Path mark = desk.folder().resolve("mark");
    giveR1("meter: 'touch " + mark + "', capture: {up.txt: uptime}");
    assertThat(plan(""))
        .contains("meter of r1, on this computer: touch " + mark)
        .contains("capture up.txt, on r1 (this computer): uptime");
    assertThat(mark).doesNotExist();
  }

  @Test
  void aConditionCarriesOnlyTheOptionsThatItsCodeDeclares() {
    String sweep = WITH_PLUGIN + "vary: {options.Window: [10.0, 50]}";
    assertThat(desk.read(sweep).conditions())
        .map(Condition::workload, c -> c.varied().get("options.window"), Condition::options)
        .containsExactly(
            tuple("picky", "10", Map.of("window", "10")),
            tuple("picky", "50", Map.of("window", "50")),
            tuple("linear", "10", Map.of()),
            tuple("linear", "50", Map.of()));
    assertThat(plan(sweep)).contains("window = 10, 50 (a whole number from 1 to 99; default 5)");
  }

  @Test
  void aBadOptionOrFileIsRefusedAtItsLine() {
    assertThat(desk.refusal(WITH_PLUGIN + "options: {windw: 5}"))
        .isEqualTo("run.yaml:3: unknown option \"windw\"; did you mean \"window\"?");
    assertThat(desk.refusal(WITH_PLUGIN + "vary:\n  options.window:\n  - 5\n  - 100"))
        .isEqualTo("run.yaml:6: option window must be a whole number from 1 to 99, not \"100\"");
    assertThat(desk.refusal("options: {window: 5}"))
        .contains("no policy or workload of this experiment has options");
    desk.write("tiny.bin", "x");
    assertThat(desk.refusal(WITH_PLUGIN + "files:\n  r1: tiny.bin"))
        .startsWith("run.yaml:4: files in the experiment: ")
        .endsWith("it is too short; use a longer one");
  }

  @Test
  void aTestbedMayGiveARateForAPlugInsWorkload() {
    Path testbed = desk.write("lab.yaml", Desk.LAB.replace("3 Mbps", "{picky: 3 Mbps}"));
    assertThat(TestbedFile.read(testbed).device("h2").compute().byWorkload()).containsKey("picky");
    assertThat(desk.read(WITH_PLUGIN + "vary: {devices.h2.compute.picky: [1 Mbps]}").conditions())
        .hasSize(2);
    assertThat(desk.refusal("")).contains("unknown key \"picky\" in compute of device h2");
  }
}
