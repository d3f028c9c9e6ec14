package eacc.cli.config;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Gates;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentFileTest {
  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
  }

  private List<Condition> conditions(String lines) {
    return desk.read(lines).conditions();
  }

  @Test
  void aTestbedAloneGivesTheDefaults() {
    Experiment experiment = desk.read("");
    Condition only =
        Parts.condition(
            "eacc",
            "quadratic",
            Map.of(),
            experiment.testbed(),
            ofSeconds(10),
            ofSeconds(2),
            // 6 Mbps is 30 packets a slot, and more than the paper's M admits.
            Parameters.DEFAULTS.with(Parameter.M, 1400).with(Parameter.BUFFER_BYTES, 1 << 19),
            null,
            Map.of(),
            List.of());
    assertThat(experiment)
        .isEqualTo(
            new Experiment(
                "run",
                null,
                TestbedFile.read(desk.folder().resolve("lab.yaml")),
                List.of(1L, 2L, 3L),
                List.of(only),
                false,
                2,
                Gates.NONE,
                List.of(),
                null,
                Map.of(),
                Map.of()));
  }

  @Test
  void eachParameterLandsInItsOwnPlace() {
    String lines =
        """
        parameters: {packet-size: 1 KiB, slot: 10 ms, M: 2, Rmax: 3, Dmax: 4, Emax: 5, burst: 6,
          report-period: 50 ms, socket-limit: 7, fairness: 2.5, alpha: 1.5, batch: 8,
          buffer: 9 KiB, sample-period: 1 s}
        """;
    assertThat(conditions(lines).get(0).parameters())
        .isEqualTo(
            Parameters.DEFAULTS
                .with(Parameter.PACKET_BYTES, 1024)
                .with(Parameter.SLOT_MICROS, 10_000)
                .with(Parameter.M, 2)
                .with(Parameter.ADMIT_LIMIT, 3)
                .with(Parameter.PROCESS_LIMIT, 4)
                .with(Parameter.RELEASE_LIMIT, 5)
                .with(Parameter.REPORT_MICROS, 50_000)
                .with(Parameter.BURST, 6)
                .with(Parameter.SOCKET_LIMIT, 7)
                .with(Parameter.FAIRNESS, 2.5)
                .with(Parameter.ALPHA, 1.5)
                .with(Parameter.BATCH, 8)
                .with(Parameter.BUFFER_BYTES, 9 * 1024)
                .with(Parameter.SAMPLE_MICROS, 1_000_000));
  }

  @Test
  void everyCombinationAppearsOnceAndItsLabelsMatchItsSettings() {
    List<Condition> all =
        conditions(
            """
            policy: [eacc, cooperation]
            workload: [linear, constant]
            helpers: [0,1,2]
            vary:
              parameters.M: [100, 1000]
              devices.r1.battery: [30%, 55%, 80%]
              warmup: [20 ms, 1 s]
            """);
    assertThat(all).hasSize(2 * 2 * 3 * 2 * 3 * 2).doesNotHaveDuplicates();
    for (Condition c : all) {
      assertThat(c.varied())
          .containsExactly(
              Map.entry("parameters.M", "" + (int) c.parameters().m()),
              Map.entry(
                  "devices.r1.battery",
                  c.testbed().device("r1").battery().percent().intValue() + "%"),
              Map.entry("warmup", c.warmup().toMillis() + " ms"));
    }
  }

  @Test
  void aSweepChangesOnlyTheDeviceItNamesThoughOthersShareItsAnchor() {
    desk.write("lab.yaml", Desk.LAB.replace("h1: ", "h1: &same ") + "  h3: *same\n");
    Condition only = conditions("vary: {devices.h1.compute.linear: 9 Mbps}").get(0);
    assertThat(only.testbed().helpers())
        .map(helper -> helper.compute().forWorkload("linear").mbps())
        .containsExactly(9.0, 3.0, 1.5);
    assertThat(only.testbed().device("h1").compute().forWorkload("quadratic").mbps())
        .isEqualTo(1.5);
  }

  @Test
  void aStarSweepsAllMatchingDevicesButTheSource() {
    Condition only =
        conditions("vary: {devices.*.link: [2 Mbps], devices.h*.battery: [50%]}").get(0);
    Rate two = Rate.ofMbps(2);
    assertThat(only.testbed().devices())
        .map(d -> d.link().rate())
        .containsExactly(null, two, two, two);
    assertThat(only.testbed().devices())
        .map(d -> d.battery().percent())
        .containsExactly(null, null, 50.0, 50.0);
  }

  @Test
  void aSweptValueMayBeAWholeSection() {
    List<Condition> all = conditions("vary: {devices.h1.energy: [none, {cap: 1000 kbps}]}");
    assertThat(all)
        .map(c -> c.varied().get("devices.h1.energy"))
        .containsExactly("none", "cap 1 Mbps");
    assertThat(all)
        .map(c -> c.testbed().device("h1").battery().rule())
        .containsExactly(new EnergyRule(0, null, 0, null), new EnergyRule(40, 1e6, 0, null));
  }

  @Test
  void eachEnergyKeyKeepsItsOwnDefaultUntilNoneRemovesIt() {
    assertThat(conditions("vary: {devices.h1.energy.cap: [1 Mbps, none]}"))
        .map(c -> c.testbed().device("h1").battery().rule())
        .containsExactly(new EnergyRule(40, 1e6, 0, null), EnergyRule.DEFAULT);
    assertThat(conditions("vary: {devices.h1.energy: [{horizon: 1 h}, {threshold: none}]}"))
        .map(c -> c.testbed().device("h1").battery().rule())
        .containsExactly(new EnergyRule(40, null, 0, 3600.0), new EnergyRule(0, null, 0, null));
  }

  @Test
  void eventsCanBeSweptAndFollowTheirDevices() {
    List<Condition> all =
        conditions(
            """
            helpers: [0, 1]
            events: [{at: 1s, device: h1, leave: true}]
            vary: {events.1.at: [2s, 3s]}
            """);
    assertThat(all)
        .map(c -> c.events().stream().map(Event::at).toList())
        .containsExactly(List.of(), List.of(), List.of(ofSeconds(2)), List.of(ofSeconds(3)));
  }

  @Test
  void weightsAndFairnessApplyOnlyUnderTheirUtility() {
    desk.write("lab.yaml", Desk.LAB.replace("receiver,", "receiver, weight: 3,"));
    List<Condition> all =
        conditions(
            "parameters: {fairness: 2}\nvary: {parameters.utility: [log, weighted-log, alpha-fair]}");
    assertThat(all).map(c -> c.testbed().device("r1").weight()).containsExactly(1.0, 3.0, 1.0);
    assertThat(all).map(c -> c.parameters().fairness()).containsExactly(1.0, 1.0, 2.0);
  }

  @Test
  void alphaAppliesOnlyToTheCountingWorkloads() {
    assertThat(conditions("workload: [linear, decrypt]\nparameters: {alpha: 2}"))
        .map(c -> c.parameters().alpha())
        .containsExactly(2.0, 1.0);
  }

  @Test
  void aFileHasNoWarmUpUnlessOneIsWritten() {
    desk.write("empty.bin", "");
    Condition only = conditions("files: {r1: empty.bin}").get(0);
    assertThat(only.warmup()).isZero();
    assertThat(only.files().get("r1").bytes()).isZero();
  }

  @Test
  void theCommandLineWinsAndAShortDurationShrinksTheWarmUp() {
    Path other = desk.write("other.yaml", Desk.LAB.replace("h2", "h9"));
    Experiment experiment =
        desk.read(
            "seeds: [7, 9]\nduration: 20s\nwarmup: 5s",
            new Overrides(other, List.of(1L), ofSeconds(2), false, List.of()));
    assertThat(experiment.seeds()).containsExactly(1L);
    assertThat(experiment.testbed().helpers()).map(Device::name).containsExactly("h1", "h9");
    assertThat(experiment.conditions().get(0))
        .extracting(Condition::duration, Condition::warmup)
        .containsExactly(ofSeconds(2), ofMillis(500));
  }

  @Test
  void expectationsAndGatesAreReadInTheirUnits() {
    Experiment experiment =
        desk.read(
            """
            policy: [eacc, no-cooperation]
            vary: {devices.r1.battery: [30%, 80%]}
            gates: {min-battery: 50%, max-temperature: 35 C, wait: 1 h}
            expect:
              - {policy: eacc, where: {devices.R1.battery: 80 %}, at-least: 1.9, times: no-cooperation}
              - {policy: no-cooperation, where: {receiver: r1}, at-most: 1600 kbps}
            """);
    assertThat(experiment.gates()).isEqualTo(new Gates(50.0, 35.0, Duration.ofHours(1)));
    assertThat(experiment.expectations())
        .containsExactly(
            new Expectation(
                "eacc", Map.of("devices.r1.battery", "80%"), "no-cooperation", 1.9, null),
            new Expectation("no-cooperation", Map.of("receiver", "r1"), null, null, 1.6));
  }

  @Test
  void anExperimentCanStandForItsTestbed() {
    Experiment experiment = desk.read("");
    assertThat(TestbedFile.read(desk.folder().resolve("run.yaml"))).isEqualTo(experiment.testbed());
  }
}
