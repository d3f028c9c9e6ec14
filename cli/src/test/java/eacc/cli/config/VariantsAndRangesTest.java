package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.runner.trial.Parameter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsAndRangesTest {
  private static final String RIVALS =
      """
      policy: [eacc, {name: Old, policy: eacc, parameters: {M: 70}}, no-cooperation]
      parameters: {M: 900, Rmax: 33}
      baseline: old
      labels: {old: As published, Network.Rate: Channel}
      """;

  @TempDir private Path folder;

  @Test
  void aVariantChangesOnlyItsOwnParametersAndIsKnownByItsName() {
    Experiment experiment =
        Desk.in(folder).read(RIVALS + "expect: [{policy: eacc, at-least: 1, times: old}]");

    assertThat(experiment.conditions())
        .map(
            c ->
                c.name()
                    + " "
                    + c.policy()
                    + " "
                    + c.parameters().m()
                    + " "
                    + c.parameters().get(Parameter.ADMIT_LIMIT))
        .containsExactly(
            "eacc eacc 900.0 33.0",
            "Old eacc 70.0 33.0",
            "no-cooperation no-cooperation 900.0 33.0");
    assertThat(experiment.baseline()).isEqualTo("Old");
    assertThat(experiment.expectations().get(0).relativeTo()).isEqualTo("Old");
    assertThat(experiment.labels())
        .isEqualTo(Map.of("Old", "As published", "network.rate", "Channel"));
  }

  @Test
  void theCommandLineCanPickAVariantOrLeaveTheBaselineOut() {
    Desk desk = Desk.in(folder);

    assertThat(desk.read(RIVALS, set("policy=old")).conditions())
        .map(c -> c.parameters().m())
        .containsExactly(70.0);
    assertThat(desk.read(RIVALS, set("policy=eacc")).baseline()).isNull();
    assertThat(desk.read(RIVALS, set("baseline=eacc")).baseline()).isEqualTo("eacc");
  }

  @Test
  @Tag("slow")
  void aPlugInsWholeOptionGetsWholeValuesInVariantsRangesAndDraws() throws IOException {
    Desk desk = Desk.in(folder);
    desk.writeManualsPlugin("Window");
    String start = "plugins: [Window.java]\npolicy: [eacc, window";

    assertThat(
            windows(
                desk.read(
                    start
                        + ", {name: small, policy: window, options: {window: 5}}]\noptions: {window: 9}")))
        .containsExactly("9", "5");
    assertThat(
            windows(
                desk.read(
                    start + "]\nvary: {options.window: {from: 1, to: 100, steps: 5, scale: log}}")))
        .containsExactly("1", "3", "10", "32", "100");
    Experiment drawn = desk.read(start + "]\nseeds: 30\noptions: {window: {uniform: [1, 3]}}");
    assertThat(windows(drawn)).containsOnly("1", "2", "3");
    assertThat(drawn.conditions()).map(Condition::random).containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          network.delay: {from: 1 ms, to: 0.1 s, steps: 5, scale: log} | 1 ms;3.16 ms;10 ms;31.6 ms;100 ms
          network.rate: {from: 50 Mbps, to: 0.9 Gbps, steps: 3}        | 50 Mbps;475 Mbps;900 Mbps
          network.background: {from: 0 Mbps, to: 4 Mbps, steps: 3}     | none;2 Mbps;4 Mbps
          devices.r1: {battery: {from: 90%, to: 30%, steps: 3}}        | 90%;60%;30%
          parameters.packet-size: {from: 100 B, to: 201 B, steps: 4}   | 100 B;134 B;167 B;201 B
          parameters.M: {from: 1000, to: 1000.2, steps: 3}             | 1000;1000.1;1000.2
          """)
  void aRangeIsSpelledOutWithBothEnds(String line, String labels) {
    assertThat(Desk.in(folder).read("vary: {" + line + "}").conditions())
        .flatMap(condition -> condition.varied().values())
        .containsExactly(labels.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          policy: [{name: mine}]                                  | has no policy
          policy: [{name: cooperation, policy: eacc}]             | means something else
          policy: [eacc, {policy: eacc, parameters: {M: 5}}]      | give each its own name
          policy: [{name: a, policy: eacc, parameters: {alpha: 2}}] | all policies must share it
          policy: [{name: a, policy: eacc, options: {window: 2}}] | eacc has no option "window"
          policy: [{name: a, policy: eacc, M: 2}]                 | unknown key "M"
          {policy: [{name: a, policy: eacc, parameters: {M: 5}}], vary: {parameters.M: [1, 2]}} | the variant a sets it too
          baseline: cooperation                                   | is never "cooperation"
          labels: {eac: Ours}                                     | did you mean "eacc"
          labels: {network.rat: Rate}                             | did you mean "rate"
          {policy: [eacc, cooperation], labels: {cooperation: eacc}} | would look the same
          vary: {network.delay: {from: 1 ms, to: 9 ms}}           | has no steps
          vary: {network.delay: {from: 1 ms, to: 9 ms, step: 3}}  | did you mean "steps"
          vary: {network.delay: {from: 0, to: 9 ms, steps: 3, scale: log}} | needs values above 0
          vary: {parameters.Rmax: {from: 1, to: 3, steps: 9}}     | steps would be equal
          vary: {network.model: {from: wifi, to: ideal, steps: 2}} | is no amount
          """)
  void aMistakeIsRefusedWithItsCause(String lines, String cause) {
    Desk desk = Desk.in(folder);
    String keys = lines.startsWith("{") ? lines.substring(1, lines.length() - 1) : lines;
    Path file = desk.write("run.yaml", "{testbed: lab.yaml, " + keys + "}");

    assertThat(desk.refusal(() -> ExperimentFile.read(file, Overrides.NONE)))
        .startsWith("run.yaml:1: ")
        .contains(cause);
  }

  private static List<String> windows(Experiment experiment) {
    return experiment
        .withDrawn()
        .flatMap(c -> Stream.ofNullable(c.options().get("window")))
        .toList();
  }

  private static Overrides set(String argument) {
    return new Overrides(null, null, null, false, List.of(argument));
  }
}
