package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.tables.TableFiles;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ResultsFolder;
import eacc.cli.plugin.PluginFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The power model and its batteries, from YAML to tables. The sums use the Nexus 5's watts: 0.079
 * idle, 1.468 for the processor, 0.278 for Wi-Fi and 0.704 for cellular.
 */
class BatteryLifeTest {
  private static final String WIFI_DIRECT = "rate: 20 Mbps";
  private static final String CELLULAR = "scenario: cellular, rate: 20 Mbps";
  private static final String WEAK_LINK =
      "r1: {role: receiver, compute: 10 Mbps, link: 1 Mbps}, h1: {role: helper, compute: 1 Mbps, link: 4 Mbps, %s}";

  @TempDir Path folder;
  private Path tables;

  private Path file(String network, String devices, String rest) throws IOException {
    String yaml =
        "testbed:\n  network: {%s}\n  devices: {source: {role: source}, %s}\nworkload: constant\n%s\n";
    String seeds = rest.contains("seeds") ? "" : "seeds: 1\n";
    return Files.writeString(
        folder.resolve("study.yaml"), seeds + yaml.formatted(network, devices, rest));
  }

  /** Writes the tables but no charts, and returns the finding. */
  private String simulate(String network, String devices, String rest) throws IOException {
    tables = Files.createTempDirectory(folder, "run");
    Samples.complete(file(network, devices, rest), tables.resolve("out"), null);
    Study study =
        TableFiles.write(
            new MergedResults(List.of(ResultsFolder.open(tables.resolve("out")))), tables);
    return Sentences.of(study, Finding.of(study, Gain.all(study))).plain();
  }

  /** A cell of the first row that has all these values. */
  private String cell(String table, String column, String... values) throws IOException {
    Map<String, String> row =
        Samples.rows(tables.resolve(table + ".csv")).stream()
            .filter(each -> each.values().containsAll(List.of(values)))
            .findFirst()
            .orElseThrow();
    return row.get(column);
  }

  private double number(String table, String column, String... values) throws IOException {
    return Double.parseDouble(cell(table, column, values));
  }

  @Test
  void nothingIsRelayedThroughAnEmptyPhone() throws IOException {
    simulate(CELLULAR, WEAK_LINK.formatted("battery: 0%"), "policy: cooperation\nduration: 5s");

    assertThat(number("summary", "rate_mbps")).isCloseTo(1, within(0.02));
    assertThat(number("summary", "optimum_relaying_mbps")).isCloseTo(1, within(1e-3));
    assertThat(number("devices", "energy_j", "h1")).isZero();
    assertThat(number("devices", "empty_s", "h1")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"eacc", "eacc-adaptive", "cooperation", "work-stealing"})
  void anEmptyReceiverGetsNothingUntilItIsCharged(String policy) throws IOException {
    String devices =
        "r1: {role: receiver, compute: 1 Mbps, battery: 0%}, h1: {role: helper, compute: 1 Mbps}";
    String finding = simulate(WIFI_DIRECT, devices, "duration: 3s\npolicy: " + policy);

    assertThat(number("summary", "delivered_mb")).isZero();
    assertThat(finding).contains("its battery is empty, so it is off");

    Files.write(folder.resolve("file"), new byte[500_000]);
    String events =
        "files: {r1: file}\nevents: [{at: 1s, device: r1, battery: 80%}, {at: 2s, device: r1, battery: 0%}, {at: 9s, device: r1, battery: 80%}]";
    simulate(WIFI_DIRECT, devices, events + "\nduration: 20s\npolicy: " + policy);

    assertThat(number("summary", "completion_s")).isBetween(9.5, 13.0);
  }

  @Test
  void aBatteryGivesWhatItHoldsAndNoMore() throws IOException {
    String small = "power: {capacity: 1 mAh}";
    simulate(CELLULAR, WEAK_LINK.formatted(small), "policy: cooperation\nduration: 30s");

    assertThat(number("devices", "energy_j", "h1")).isCloseTo(13.68, within(1e-6));
    assertThat(number("devices", "empty_s", "h1")).isCloseTo(13.68 / 1.061, withinPercentage(2));
    assertThat(cell("devices", "stopped_s", "h1")).isEmpty();
    assertThat(cell("summary", "lifetime_s")).isEmpty();
  }

  @Test
  void onlyCooperationRelaysBelowTheThresholdAndEachPolicyHasItsOwnBound() throws IOException {
    String finding =
        simulate(
            CELLULAR,
            WEAK_LINK.formatted("battery: 39%"),
            "policy: [cooperation, eacc-adaptive]\nduration: 8s");

    assertThat(number("summary", "rate_mbps", "cooperation")).isCloseTo(5, within(0.15));
    assertThat(number("summary", "optimum_relaying_mbps", "cooperation"))
        .isCloseTo(5, within(1e-3));
    assertThat(number("summary", "optimum_relaying_mbps", "eacc-adaptive"))
        .isCloseTo(1, within(1e-3));
    assertThat(number("conditions", "fraction_of_bound", "eacc-adaptive"))
        .isCloseTo(1, within(0.03));
    assertThat(finding).contains("The helpers of cooperation ignore their energy rules");
  }

  @Test
  void aCapLimitsWhatAPlugInRelaysAsItLimitsTheOptimum() throws IOException {
    PluginFiles.policy(folder, "Window", "");
    PluginFiles.source(
        folder,
        "Relay",
        "public class Relay extends Window { public Help help() { return Help.RELAY; } }");
    simulate(
        CELLULAR,
        WEAK_LINK.formatted("energy: {cap: 2 Mbps}"),
        "plugins: [Window.java, Relay.java]\npolicy: relay\nduration: 8s");

    assertThat(number("summary", "optimum_relaying_mbps")).isCloseTo(3, within(1e-3));
    assertThat(number("summary", "rate_mbps")).isCloseTo(3, within(0.06));
  }

  @Test
  void aCellularRadioDrawsItsActivePowerAtALowRate() throws IOException {
    simulate(
        CELLULAR,
        "r1: {role: receiver, compute: 10 Mbps, link: 1 Mbps, power: nexus-5}",
        "policy: no-cooperation\nduration: 10s");

    assertThat(number("devices", "energy_j", "r1") / 10)
        .isCloseTo(0.079 + 0.704 + 0.1468, withinPercentage(1));
    assertThat(cell("energy", "battery_end_percent", "source")).isEmpty();
  }

  @Test
  void withoutATailARadioCostsOnlyItsAirtime() throws IOException {
    simulate(
        WIFI_DIRECT,
        "r1: {role: receiver, compute: 50 Mbps, link: 5 Mbps, power: {idle: 0 W, processor: 0 W, wifi: {active: 1 W, tail: 0s}}}",
        "policy: no-cooperation\nduration: 10s");

    assertThat(number("devices", "energy_j", "r1")).isCloseTo(10 * 5 / 20.0, withinPercentage(2));
  }

  @Test
  void aRadioSleepsOneTailAfterItsLastTransfer() throws IOException {
    // One second of transfer and three of tail. The link is then gone, so nothing wakes it.
    simulate(
        CELLULAR + ", owner: h1",
        "h1: {role: helper, compute: 1 Mbps, link: 1 Mbps}, r1: {role: receiver, compute: 50 Mbps, link: 1 Mbps, power: {idle: 0 W, processor: 0 W, cellular: {active: 1 W, tail: 3s}}}",
        "policy: no-cooperation\nduration: 10s\nevents: [{at: 1s, device: r1, leave: true}]");

    assertThat(number("devices", "energy_j", "r1")).isCloseTo(4, within(0.1));
  }

  @Test
  void theOwnerPaysForEachByteThatItForwards() throws IOException {
    // Only the bits cost here: 2 Mbps for 10 s, in and out again, at 100 nJ.
    simulate(
        WIFI_DIRECT + ", owner: h1",
        "r1: {role: receiver, compute: 50 Mbps, link: 2 Mbps}, h1: {role: helper, compute: 1 Mbps, power: {idle: 0 W, radio: 100 nJ/bit, wifi: {active: 0 W}}}",
        "policy: no-cooperation\nduration: 10s");

    assertThat(number("devices", "energy_j", "h1")).isCloseTo(4, withinPercentage(2));
  }

  @Test
  void aLonePhoneAt400MbpsDrawsAFewWatts() throws IOException {
    simulate(
        "rate: 1 Gbps",
        "r1: {role: receiver, compute: 400 Mbps}",
        "policy: no-cooperation\nduration: 2s");

    assertThat(number("summary", "rate_mbps")).isCloseTo(400, withinPercentage(2));
    assertThat(number("devices", "energy_j", "r1") / 2).isCloseTo(1.825, withinPercentage(1));
  }

  @Test
  void aReceiverWithoutARuleDeliversUntilItIsEmpty() throws IOException {
    // Its processor is busy a quarter of the time: 0.079 + 0.704 + 1.468 / 4 = 1.15 W. So 50 J last
    // 43.48 s, and bring 5.435 MB at 1 Mbps. The radio never rests, so no policy could do better.
    simulate(
        CELLULAR,
        "r1: {role: receiver, compute: 4 Mbps, link: 1 Mbps, energy: none, power: {capacity: 50 J}}",
        "policy: no-cooperation\nduration: 60s");

    assertThat(number("summary", "lifetime_s")).isCloseTo(43.48, withinPercentage(2));
    assertThat(number("devices", "empty_s", "r1")).isCloseTo(43.48, withinPercentage(2));
    assertThat(cell("devices", "stopped_s", "r1")).isEmpty();
    assertThat(number("summary", "delivered_mb")).isCloseTo(5.435, withinPercentage(2));
    assertThat(number("conditions", "optimum_delivered_mb"))
        .isCloseTo(5.435, withinPercentage(0.1));
  }

  @Test
  void aHelperCarriesOnAfterTheReceiverHasStopped() throws IOException {
    // Under eacc a device reports every 100 ms, so a busy one draws 0.079 + 1.468 + 0.278 = 1.825
    // W.
    // Above 40 % of 500 J, r1 has 50 J, for 27.40 s. h1 has 100 J, for 54.79 s.
    // At 1.5 Mbps each, they deliver 15.41 MB.
    String finding =
        simulate(
            WIFI_DIRECT,
            "r1: {role: receiver, compute: 1.5 Mbps, battery: 50%, power: {capacity: 500 J}}, h1: {role: helper, compute: 1.5 Mbps, battery: 60%, power: {capacity: 500 J}}",
            "policy: [eacc, no-cooperation]\nduration: 70s\nseeds: 3");

    assertThat(number("devices", "stopped_s", "eacc", "r1")).isCloseTo(27.40, withinPercentage(2));
    assertThat(number("devices", "stopped_s", "eacc", "h1")).isCloseTo(54.79, withinPercentage(2));
    assertThat(number("summary", "lifetime_s", "eacc")).isCloseTo(54.79, withinPercentage(2));
    assertThat(number("summary", "delivered_mb", "eacc")).isCloseTo(15.41, withinPercentage(2));
    assertThat(cell("conditions", "judged_by")).isEqualTo("delivered_mb");
    assertThat(cell("conditions", "limited_by")).isEqualTo("credits");
    assertThat(finding)
        .startsWith("eacc beat no-cooperation: delivered volume 15.")
        .containsPattern(
            "Under eacc, 15.\\d MB arrived, and delivery ended for want of energy after 54.\\d s")
        .containsPattern(
            "Under no-cooperation, 5.\\d+ MB arrived, and delivery ended .* after 29.\\d s")
        .doesNotContain("times the rate", "not settled", "No optimum");
  }

  @Test
  void theTimeAfterDeliveryEndedChangesNeitherTheLifetimeNorTheCostOfAMegabyte()
      throws IOException {
    // At 1.15 W, the 5 J above the threshold last 4.35 s and bring 0.543 MB: 9.2 J for each.
    String receiver =
        "r1: {role: receiver, compute: 4 Mbps, link: 1 Mbps, battery: 45%, power: {capacity: 100 J}}";
    for (String duration : List.of("6s", "30s")) {
      simulate(CELLULAR, receiver, "policy: no-cooperation\nduration: " + duration);

      assertThat(number("conditions", "working_energy_j_per_mb"))
          .isCloseTo(9.2, withinPercentage(2));
      assertThat(number("summary", "energy_j_per_mb")).isCloseTo(9.2, withinPercentage(2));
      assertThat(number("summary", "lifetime_s")).isCloseTo(4.35, within(0.05));
    }
    assertThat(number("devices", "energy_j", "r1")).isGreaterThan(10);
  }

  @Test
  void aLifetimeIsNotRoundedUpToTheSamplePeriod() throws IOException {
    simulate(
        CELLULAR,
        "r1: {role: receiver, compute: 4 Mbps, link: 1 Mbps, energy: none, power: {capacity: 5 J}}",
        "policy: no-cooperation\nduration: 8s\nparameters: {sample-period: 1s}");

    assertThat(number("summary", "lifetime_s")).isCloseTo(4.35, within(0.05));
  }

  @Test
  void aTraceIsNamedWhereItLeavesDrainingBatteriesWithoutABound() throws IOException {
    Files.writeString(folder.resolve("cpu.csv"), "time_s,rate_Mbps\n0,1\n1,2\n");

    assertThat(
            simulate(
                WIFI_DIRECT,
                "r1: {role: receiver, compute: 1 Mbps, power: {capacity: 5 J}}, h1: {role: helper, compute: {trace: cpu.csv}}",
                "policy: eacc\nduration: 4s"))
        .contains("No optimum: h1 follows a trace");
  }

  @Test
  void aGroupEndsWithItsOwner() throws IOException {
    // The owner only forwards, which keeps its radio active: 0.079 + 0.278 = 0.357 W.
    // So 10 J last 28.01 s.
    simulate(
        WIFI_DIRECT + ", owner: h1",
        "r1: {role: receiver, compute: 50 Mbps, link: 1 Mbps}, h1: {role: helper, compute: 1 Mbps, power: {capacity: 10 J}}",
        "policy: no-cooperation\nduration: 40s");

    assertThat(number("devices", "empty_s", "h1")).isCloseTo(28.01, withinPercentage(2));
    assertThat(number("summary", "lifetime_s")).isCloseTo(28.01, withinPercentage(2));
  }

  @Test
  void aBudgetLastsToItsHorizonThoughTheRadioCostsPower() throws IOException {
    simulate(
        CELLULAR,
        "r1: {role: receiver, compute: 2 Mbps, link: 5 Mbps, energy: {threshold: none, reserve: 50%, horizon: 60s}, power: {capacity: 150 J}}",
        "policy: eacc\nduration: 58s");

    assertThat(number("energy", "battery_end_percent", "r1")).isBetween(50.0, 53.0);
    assertThat(cell("devices", "stopped_s", "r1")).isEmpty();
  }

  @Test
  void aLevelThatWasSetLeavesTheRateToJudge() throws IOException {
    simulate(
        WIFI_DIRECT,
        "r1: {role: receiver, compute: 1 Mbps}",
        "policy: eacc\nduration: 6s\nevents: [{at: 4s, device: r1, battery: 10%}]");

    assertThat(cell("conditions", "judged_by")).isEqualTo("equivalent_mbps");
    assertThat(number("devices", "stopped_s", "r1")).isEqualTo(4);
    assertThat(number("summary", "lifetime_s")).isCloseTo(4, within(0.11));
  }

  @Test
  @Tag("slow")
  void theReportChartsEachConditionsBatteriesAndWhatItsSpeedCosts() throws IOException {
    Path file =
        file(
            WIFI_DIRECT,
            "r1: {role: receiver, compute: 1 Mbps, power: {capacity: 10 J}}, h1: {role: helper, compute: 1 Mbps}",
            "policy: [eacc, no-cooperation]\nduration: 8s\nvary: {devices.h1.compute: [1 Mbps, 3 Mbps]}");
    Samples.eacc("run", file, "--simulate", "--out", folder.resolve("out"));
    Path figures = folder.resolve("out/report/figures");

    assertThat(figures.toFile().list())
        .filteredOn(name -> name.matches("battery-over-time.*csv"))
        .hasSize(4);
    assertThat(Samples.rows(figures.resolve("rate-vs-energy-per-megabyte.csv")))
        .allSatisfy(row -> assertThat(row).containsKey("delivered_mb"))
        .extracting(row -> row.get("series") + " at " + row.get("label"))
        .containsExactly(
            "eacc at 1 Mbps",
            "eacc at 3 Mbps",
            "no-cooperation at 1 Mbps",
            "no-cooperation at 3 Mbps");
  }

  @Test
  @Tag("slow")
  void aVirtualOwnerPaysForForwardingAndSwitchesOffLikeASimulatedOne() throws IOException {
    // 1 J at 0.357 W lasts 2.8 s. Without the forwarding it would outlast the trial.
    Path file =
        file(
            WIFI_DIRECT + ", owner: h1",
            "r1: {role: receiver, compute: 50 Mbps, link: 4 Mbps}, h1: {role: helper, compute: 1 Mbps, power: {capacity: 1 J}}",
            "policy: eacc\nhelpers: 1\nduration: 5s\nvary: {devices.h1.link: [none]}");
    assertThat(Samples.eacc("run", file, "--out", folder.resolve("out")).exitCode()).isZero();
    tables = folder.resolve("out/report");

    assertThat(cell("trials", "status")).isEqualTo("ok");
    assertThat(number("devices", "energy_j", "h1")).isCloseTo(1, within(1e-6));
    assertThat(number("devices", "empty_s", "h1")).isCloseTo(2.8, within(0.4));
    assertThat(number("summary", "lifetime_s")).isBetween(2.4, 4.5);
  }
}
