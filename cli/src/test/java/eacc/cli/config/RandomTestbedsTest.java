package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.simulator.optimum.Constants;
import eacc.runner.trial.Parameters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomTestbedsTest {
  private static final String RATE = "  network: {rate: {log-uniform: [10 Mbps, 300 Mbps]}}\n";
  private static final String R1 = "r1: {role: receiver, compute: {uniform: [1 Mbps, 20 Mbps]}}";
  private static final String H =
      "h: {role: helper, count: {one-of: [1, 2, 4]}, compute: {exponential: 5 Mbps}}";

  @TempDir private Path folder;

  @Test
  void everyPolicyAndSweptValueMeetsTheSeedsDevices() {
    Experiment experiment =
        read(
            "seeds: 20\npolicy: [eacc, {name: big, policy: eacc, parameters: {M: 9000}}]\nvary: {network.delay: [1 ms, 9 ms]}",
            R1,
            H);

    experiment
        .draws()
        .forEach(
            (seed, conditions) -> {
              assertThat(conditions).hasSize(4);
              assertThat(conditions.stream().map(c -> c.testbed().devices()).distinct()).hasSize(1);
              assertThat(conditions.stream().map(c -> c.testbed().network().rate()).distinct())
                  .hasSize(1);
            });
    assertThat(drawn(experiment).stream().distinct()).hasSize(20);
  }

  @Test
  void aSeedDrawsTheSameWhicheverSeedsRunBesideIt() {
    Experiment all = read("seeds: 20", R1, H);
    Experiment some = read("seeds: [17, 3]", R1, H);

    assertThat(some.conditions()).isEqualTo(all.conditions());
    assertThat(some.condition(0, 17)).isEqualTo(all.condition(0, 17));
    assertThat(some.condition(0, 3)).isEqualTo(all.condition(0, 3));
  }

  @Test
  void otherRandomSettingsAndTheOrderOfLinesChangeNoDraw() {
    List<String> devices =
        List.of(
            H,
            "g: {role: helper, compute: 1 Mbps, battery: {uniform: [50%, 90%]}}",
            "k: {role: helper, count: {uniform: [0, 2]}, compute: {one-of: [1 Mbps, 2 Mbps]}}");
    List<Map<String, String>> whole = drawn(read("seeds: 8", R1, String.join("\n    ", devices)));
    Random random = new Random(5);

    for (int round = 0; round < 6; round++) {
      List<String> some = new ArrayList<>(devices);
      Collections.shuffle(some, random);
      some.set(random.nextInt(3), R1);
      List<Map<String, String>> part = drawn(read("seeds: 8", some.toArray(String[]::new)));
      for (int i = 0; i < whole.size(); i++) {
        assertThat(whole.get(i)).containsAllEntriesOf(part.get(i));
      }
    }
  }

  @Test
  void reorderedEventsKeepTheirDraws() {
    String slow = "{at: {uniform: [1s, 4s]}, device: h1, compute: 1 Mbps}";
    String gone = "{at: {uniform: [5s, 9s]}, device: h1, leave: true}";

    assertThat(read("events: " + List.of(slow, gone), R1, H).condition(0, 2).events())
        .isEqualTo(read("events: " + List.of(gone, slow), R1, H).condition(0, 2).events());
  }

  /** If this fails, users' saved studies no longer pair with the trials that they add. */
  @Test
  void aSeedDrawsTheSameInEveryRelease() {
    assertThat(read("seeds: [3]", R1, H).condition(0, 3).drawn())
        .containsOnly(
            Map.entry("network.rate", "131.5 Mbps"),
            Map.entry("devices.r1.compute", "13.33 Mbps"),
            Map.entry("devices.h.count", "1"),
            Map.entry("devices.h1.compute", "11.35 Mbps"));
  }

  @Test
  void drawsFollowTheirDistributionsAndNotEachOther() {
    List<Map<String, String>> drawn =
        drawn(read("seeds: 400\nparameters: {Rmax: {uniform: [1, 3]}}", R1, H));

    // At 400 draws, a share has a standard deviation of at most 0.025.
    assertThat(share(drawn, d -> number(d, "network.rate") < Math.sqrt(10 * 300)))
        .isCloseTo(0.5, within(0.08));
    assertThat(share(drawn, d -> number(d, "devices.r1.compute") < 5.75))
        .isCloseTo(0.25, within(0.08));
    assertThat(share(drawn, d -> number(d, "devices.h1.compute") > 5))
        .isCloseTo(1 / Math.E, within(0.08));
    assertThat(share(drawn, d -> number(d, "devices.h.count") == 4))
        .isCloseTo(1 / 3.0, within(0.08));
    assertThat(share(drawn, d -> number(d, "parameters.Rmax") == 3))
        .isCloseTo(1 / 3.0, within(0.08));
    assertThat(
            share(
                drawn,
                d ->
                    number(d, "devices.r1.compute") < 10.5
                        && number(d, "network.rate") < Math.sqrt(10 * 300)))
        .isCloseTo(0.25, within(0.08));
  }

  @Test
  void theRecordedValueIsTheOneThatRunsAndTheConstantsFitIt() {
    Experiment experiment = read("seeds: 10", R1, H);

    for (long seed : experiment.seeds()) {
      Condition condition = experiment.condition(0, seed);
      assertThat(condition.helpers()).isEqualTo((int) number(condition.drawn(), "devices.h.count"));
      for (Device helper : condition.testbed().helpers()) {
        assertThat(helper.compute().otherwise())
            .isEqualTo(
                Quantities.rate(
                    Objects.requireNonNull(
                        condition.drawn().get("devices." + helper.name() + ".compute"))));
      }
      assertThat(condition.parameters())
          .isEqualTo(
              Constants.fitted(
                  condition.with(Condition::parameters, Parameters.DEFAULTS), Set.of()));
    }
  }

  @Test
  void aCountCanBeSweptAndKeepsEachHelpersDraw() {
    Experiment experiment = read("vary: {devices.h.count: [0, 2, 6]}", R1, H);

    assertThat(experiment.conditions()).map(Condition::helpers).containsExactly(0, 2, 6);
    assertThat(experiment.condition(2, 1).drawn())
        .containsAllEntriesOf(experiment.condition(1, 1).drawn());
  }

  @Test
  void aSeedIgnoresTheEventsOfAHelperThatItLacks() {
    Experiment experiment = read("seeds: 10\nevents: [{at: 1s, device: h4, leave: true}]", R1, H);

    assertThat(experiment.withDrawn().map(c -> c.helpers() + " " + c.events().size()).distinct())
        .containsExactlyInAnyOrder("1 0", "2 0", "4 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compute: {uniform: [9 Mbps, 1 Mbps]}       | its bounds are reversed
          compute: {uniform: [9 Mbps]}               | uniform needs two bounds
          compute: {uniform: [1, 9 Mbps]}            | has no unit
          compute: {unifrom: [1 Mbps, 9 Mbps]}       | did you mean "uniform"
          compute: {normal: [5 Mbps, 1 Mbps]}        | use one of uniform, log-uniform
          compute: {one-of: []}                      | one-of takes a list
          compute: {exponential: 1 Mbps, linear: 2 Mbps} | a distribution is one key
          battery: {uniform: [50%, 120%]}            | is out of range
          battery: {exponential: 50%}                | among the values that can be drawn, battery
          battery: {one-of: [50%, 5 Mbps]}           | among the values that can be drawn, battery
          battery: {log-uniform: [0%, 50%]}          | needs values above 0
          link: {uniform: [none, 5 Mbps]}            | is no amount
          note: {one-of: [a, b]}                     | holds for a whole run
          count: 1001                                | is out of range
          count: {uniform: [1, 999]}                 | more than the limit of 1,000
          count: {uniform: [1.5, 3]}                 | not a whole number
          count: 2, adb: serial                      | a real device cannot be copied
          """)
  void aDistributionThatCannotWorkIsRefusedAtItsLine(String keys, String cause) {
    assertThat(refusal("", R1, "h: {role: helper, " + keys + "}"))
        .startsWith("run.yaml:6: ")
        .contains(cause);
  }

  @Test
  void countsThatWouldFillTheMemoryAreRefusedBeforeTheyAreMade() {
    assertThat(refusal("vary: {devices.h.count: {from: 1, to: 900, steps: 900}}", R1, H))
        .contains("pass the limit of 250,000");
    assertThat(refusal("seeds: 5000", R1, "h: {role: helper, count: 900}"))
        .contains("pass the limit of 2,000,000");
  }

  @Test
  void aCountMayNotMakeANameThatIsTaken() {
    assertThat(refusal("", R1, H, "h2: {role: helper}")).contains("two devices would be named h2");
  }

  @Test
  void aNumberOfHelpersThatSomeDrawLacksIsRefused() {
    assertThat(refusal("helpers: [0, 2]", R1, H)).contains("can be drawn", "it asks for 2");
  }

  @Test
  void allHelpersAndTheirNumberNeverMakeOneConditionTwice() {
    String two = "h: {role: helper, count: 2}";

    assertThat(read("helpers: [2, all]", R1, two).conditions()).hasSize(1);
    assertThat(refusal("helpers: [2, all]\nvary: {devices.h.count: [2, 3]}", R1, two))
        .contains("2 and all are the same");
  }

  @Test
  void valuesThatClashOnlyInSomeSeedsAreRefusedWithTheSeed() {
    String lines = "seeds: 50\nduration: {uniform: [2s, 9s]}\nwarmup: {uniform: [1s, 8s]}";

    assertThat(refusal(lines, R1))
        .containsPattern("as seed \\d+ draws it, warmup .* leaves nothing");
  }

  @Test
  void realDevicesRefuseToDrawWhatTheHostCannotEnforce() {
    Desk desk = new Desk(folder);
    desk.write(
        "lab.yaml",
        RATE.strip() + "\ndevices: {s: {role: source, adb: a}, r1: {role: receiver, adb: b}}");

    assertThat(desk.refusal(""))
        .startsWith("lab.yaml:1: cannot draw \"network.rate\": the host cannot");
    assertThat(desk.refusal(() -> TestbedFile.fixed(folder.resolve("lab.yaml"))))
        .contains("network.rate is random");
  }

  private static double share(
      List<Map<String, String>> drawn, Predicate<Map<String, String>> holds) {
    return drawn.stream().filter(holds).count() / (double) drawn.size();
  }

  private static double number(Map<String, String> drawn, String path) {
    return Double.parseDouble(Objects.requireNonNull(drawn.get(path)).replace(" Mbps", ""));
  }

  private static List<Map<String, String>> drawn(Experiment experiment) {
    return experiment.seeds().stream().map(seed -> experiment.condition(0, seed).drawn()).toList();
  }

  private String refusal(String lines, String... devices) {
    return new Desk(folder).refusal(() -> read(lines, devices));
  }

  private Experiment read(String lines, String... devices) {
    String testbed =
        "testbed:\n"
            + RATE
            + "  devices:\n    source: {role: source}\n    "
            + String.join("\n    ", devices);
    return ExperimentFile.read(
        new Desk(folder).write("run.yaml", testbed + "\n" + lines), Overrides.NONE);
  }
}
