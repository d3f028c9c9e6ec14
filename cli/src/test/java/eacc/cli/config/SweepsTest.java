package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Rate;
import eacc.analysis.results.Settings;
import eacc.cli.Eacc;
import eacc.runner.trial.EnergyRule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What people bring from other sweep tools: ranges of seeds, lists of maps, and --set. */
class SweepsTest {
  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
  }

  private Experiment set(String lines, String... settings) {
    return desk.read(lines, new Overrides(null, null, null, false, List.of(settings)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3           | [1, 2, 3]
          1..4        | [1, 2, 3, 4]
          11-13       | [11, 12, 13]
          11 – 13     | [11, 12, 13]
          4 to 5      | [4, 5]
          7..7        | [7]
          1,2,3       | [1, 2, 3]
          9, 0        | [9, 0]
          100,200,300 | [100, 200, 300]
          4..6, 9     | [4, 5, 6, 9]
          [1..2, 8]   | [1, 2, 8]
          [7]         | [7]
          """)
  void seedsMayBeACountRangesOrAList(String typed, String seeds) {
    assertThat(desk.read("seeds: " + typed).seeds()).hasToString(seeds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seeds: 6..4                                       | runs backwards; write "4..6"
          seeds: 1..3, 2                                    | "2" is listed twice
          seeds: 1,000                                      | decimals or thousands
          seeds: 1:10                                       | seeds such as 4..6
          seeds: 1..99999999999                             | limit of 100,000 trials
          vary: {parameters: [500, 600]}                    | list maps such as
          vary: {parameters: [{M: 5}, {m: 5.0}]}            | "M 5" is listed twice
          vary: {parameters: [{Rmx: 5}]}                    | did you mean "Rmax"?
          vary: {parameters: [{M: 5}], parameters.M: [6]}   | parameters sets it too
          vary: {together: [{M: 5}]}                        | did you mean "parameters.M"?
          vary: {network: [{join: relay}]}                  | holds for a whole run
          vary: {devices.r1: [{link: none, link.trace: a}]} | twice
          """)
  void aBadSweepGetsItsLineAndCause(String lines, String cause) {
    assertThat(desk.refusal(lines)).startsWith("run.yaml:1: ").contains(cause).hasLineCount(1);
  }

  @Test
  void aListOfMapsMovesSettingsTogetherAndLeavesTheOthersAsWritten() {
    Experiment experiment =
        desk.read(
            """
            parameters: {Dmax: 7, M: 60}
            vary: {parameters: [{M: 500, Rmax: 100}, {rmax: 1000, M: 5e3}, {}]}
            expect: [{where: {parameters: {M: 5000, Rmax: 1000}}, at-least: 1 Mbps}]
            """);
    assertThat(experiment.conditions())
        .map(
            c -> c.varied().get("parameters"),
            c -> c.parameters().m(),
            c -> c.parameters().admitLimit(),
            c -> c.parameters().processLimit())
        .containsExactly(
            tuple("M 500, Rmax 100", 500.0, 100, 7),
            tuple("M 5000, Rmax 1000", 5000.0, 1000, 7),
            tuple("as written", 60.0, 100, 7));
    assertThat(experiment.expectations().get(0).where())
        .isEqualTo(Map.of("parameters", "M 5000, Rmax 1000"));
  }

  @Test
  void aMapMayReachIntoTheTestbedAndTheExperimentAtOnce() {
    String maps = "[{network.rate: 5 Mbps, parameters.M: 9}, {devices: {h*: {compute: 2 Mbps}}}]";
    List<Condition> conditions = desk.read("vary: " + maps).conditions();
    assertThat(conditions)
        .map(
            c -> c.varied().get("together"),
            c -> c.testbed().network().rate(),
            c -> c.parameters().m(),
            c -> c.testbed().device("h2").compute().otherwise())
        .containsExactly(
            tuple("network.rate 5 Mbps, parameters.M 9", Rate.ofMbps(5), 9.0, Rate.ofMbps(3)),
            tuple("devices.h*.compute 2 Mbps", Rate.ofMbps(20), 840.0, Rate.ofMbps(2)));
    assertThat(desk.read("vary: {together: " + maps + "}").conditions()).isEqualTo(conditions);
  }

  @Test
  void aMapOfListsIsASweepOfEach() {
    assertThat(desk.read("vary: {parameters: {M: [1, 2], Rmax: [3, 4]}}"))
        .isEqualTo(desk.read("vary: {parameters.M: [1, 2], parameters.Rmax: [3, 4]}"));
  }

  @Test
  void setGivesWhatWritingTheValueInTheFileWould() {
    Experiment overridden =
        set(
            "parameters: {M: 1, Rmax: 2}\npolicy: cooperation",
            "parameters.M=3",
            "Parameters.m = 4",
            "network.rate=5Mbps",
            "network.band=5GHz",
            "devices.h*.energy={cap: 1 Mbps}",
            "events=[{at: 1s, device: h1, leave: true}]",
            "events.1.at=2s",
            "policy=[eacc, no-cooperation]",
            "seeds=4..5");
    desk.write(
        "lab.yaml",
        Desk.LAB
            .replace("20 Mbps", "5 Mbps, band: 5 GHz")
            .replace("helper,", "helper, energy: {cap: 1 Mbps},"));
    assertThat(overridden)
        .isEqualTo(
            desk.read(
                """
                parameters: {M: 4, Rmax: 2}
                policy: [eacc, no-cooperation]
                seeds: [4, 5]
                events: [{at: 2s, device: h1, leave: true}]
                """));
  }

  @Test
  void eachSettingThatResultsListCanBeSetAsItIsListed() {
    String keys =
        "link: 4 Mbps, availability: 0.7, wifi-rate: 7 Mbps, battery: 55.5%, power: {radio: 3 nJ/bit},"
            + " energy: {cap: 1 Mbps, reserve: 20%, horizon: 2 h}, compute: {linear: 2 Mbps, default: 1 Mbps}";
    String events = "events: [{at: 1500 ms, device: h2, compute: 1 Mbps}]";
    desk.write("lab.yaml", Desk.LAB.replace("compute: 3 Mbps", keys));
    Condition written = desk.read(events).conditions().get(0);
    String[] listed =
        Settings.of(written).entrySet().stream()
            .filter(
                setting ->
                    setting.getKey().matches("(devices.h2|network|events|duration|warmup).*"))
            .map(setting -> setting.getKey() + "=" + setting.getValue())
            .toArray(String[]::new);

    desk.write("lab.yaml", Desk.LAB);
    assertThat(set("events: [{at: 1s}]", listed).conditions()).containsExactly(written);
  }

  @Test
  void aRateForOneWorkloadLeavesTheOthersAsWritten() {
    assertThat(set("", "devices.h2.compute.linear=9Mbps").testbed().device("h2").compute())
        .isEqualTo(new Compute(Map.of("linear", Rate.ofMbps(9)), Rate.ofMbps(3), null));
  }

  @Test
  void aMeterThatIsSwitchedOffDoesNotBecomeACommand() {
    desk.write("lab.yaml", Desk.LAB.replace("helper,", "helper, meter: none,"));

    assertThat(desk.refusal(() -> set("", "devices.h1.meter.folder=."))).contains("has no command");
  }

  @Test
  void settingACapBringsBackNoThresholdThatTheTestbedRemoved() {
    desk.write("lab.yaml", Desk.LAB.replace("helper,", "helper, energy: none,"));
    assertThat(set("", "devices.h1.energy.cap=1Mbps").testbed().device("h1").battery().rule())
        .isEqualTo(new EnergyRule(0, 1e6, 0, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parameters.M | 500,5000    | [500, 5000]
          parameters.M | 100,200,500 | [100, 200, 500]
          parameters.M | 5，50        | [5, 50]
          network.rate | 10,20Mbps   | [10Mbps, 20Mbps]
          """)
  void numbersJoinedByCommasNeverPassForOneValue(String path, String values, String list) {
    String remedy = "write \"" + list + "\" for several";
    assertThat(desk.refusal(() -> set("", path + "=" + values))).contains(remedy);
    assertThat(desk.refusal("vary:\n  " + path + ": " + values)).contains(remedy);
    assertThat(set("", path + "=" + list).conditions()).hasSameSizeAs(list.split(","));
  }

  @Test
  void setReplacesTheValuesOfASweepOrAddsOne() {
    Experiment experiment =
        set(
            "vary: {parameters.M: [1, 2], network.delay: [1 ms]}",
            "parameters.M=7",
            "warmup=[1s, 2s]");
    assertThat(experiment.conditions())
        .map(condition -> condition.varied().toString())
        .containsExactly(
            "{parameters.M=7, network.delay=1 ms, warmup=1 s}",
            "{parameters.M=7, network.delay=1 ms, warmup=2 s}");
    assertThat(experiment.conditions()).allMatch(condition -> condition.parameters().m() == 7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          network.rate            | write PATH=VALUE
          network.rate=           | write PATH=VALUE
          network.rate=5          | "5" has no unit
          rate=5Mbps              | did you mean "network.rate"?
          devices.r9.battery=5%   | "r9" is unknown
          devices.r1.adb=[X, Y]        | holds for a whole run
          devices.r1.energy={cap  | lacks a comma or its }
          parameters.M=5          | parameters sets it too
          policy=eac              | did you mean "eacc"?
          """)
  void aBadSetIsBlamedOnTheCommandLine(String setting, String cause) {
    assertThat(desk.refusal(() -> set("vary: {parameters: [{M: 1}]}", setting)))
        .startsWith("--set: ")
        .contains(cause)
        .hasLineCount(1);
  }

  @Test
  void theCommandTakesSetAndSeedsAndFindsAFileInTheWorkingFolder() throws IOException {
    desk.write("study/run.yaml", "testbed: ../lab.yaml");
    desk.write("link.down", "4\n");
    Eacc.Result result =
        Eacc.run(
            desk.folder(),
            Map.of(),
            "plan",
            "study/run.yaml",
            "--seeds",
            "11-20",
            "--set",
            "devices.r1.link.trace=link.down",
            "--set",
            "helpers=0",
            "--set",
            "devices.r1.compute=9Mbps");
    assertThat(result.out()).containsPattern("r1 +3.000").contains("1 condition x 10 seeds");
  }
}
