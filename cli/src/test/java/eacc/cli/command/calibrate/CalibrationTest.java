package eacc.cli.command.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.Eacc;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.cli.config.TestbedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Calibrates simulated testbeds, whose true limits are known. */
class CalibrationTest {
  private static final List<String> WORKLOADS = List.of("linear", "quadratic");

  @TempDir Path folder;

  @Test
  void tellsProcessorsLinksAndTheChannelApart() throws IOException {
    Testbed twin =
        twin(
            """
            network: {rate: 20 Mbps, availability: 70%}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: {linear: 40 Mbps, quadratic: 1.5 Mbps}, link: 5 Mbps}
              h1: {role: helper, compute: 3 Mbps, battery: 10%}
              h2: {role: helper, compute: 3 Mbps, energy: {cap: 1 Mbps}, link: 12 Mbps}
            """);

    assertRate(twin.network().rate(), 20);
    assertRate(twin.device("r1").compute().forWorkload("linear"), 40);
    assertRate(twin.device("r1").compute().forWorkload("quadratic"), 1.5);
    assertRate(twin.device("r1").link().rate(), 5);
    assertRate(twin.device("h1").compute().forWorkload("linear"), 3);
    assertRate(twin.device("h2").link().rate(), 12);
    assertThat(twin.device("h1").link().rate()).isNull();
    assertThat(twin.device("h1").battery().percent()).isEqualTo(10);
    assertThat(twin.network().availability()).isEqualTo(0.7);
  }

  @ParameterizedTest
  @EnumSource
  void aLinkNearlyAsFastAsTheChannelIsNotTakenForIt(Network.Queues queues) throws IOException {
    Testbed twin =
        twin(
            """
            network: {rate: 20 Mbps, queues: %s}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 3 Mbps, link: 17.5 Mbps}
              h1: {role: helper, compute: 3 Mbps, link: 12 Mbps}
            """
                .formatted(Words.of(queues)));

    assertRate(twin.network().rate(), 20);
    assertRate(twin.device("r1").link().rate(), 17.5);
    assertRate(twin.device("h1").link().rate(), 12);
  }

  @ParameterizedTest
  @EnumSource
  void tellsAFarRadioFromAWeakLinkAndFindsTheQueues(Network.Queues queues) throws IOException {
    Testbed twin =
        twin(
            """
            network: {rate: 20 Mbps, queues: %s}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 3 Mbps}
              h1: {role: helper, compute: 3 Mbps, wifi-rate: 7 Mbps}
              h2: {role: helper, compute: 3 Mbps, link: 7 Mbps}
            """
                .formatted(Words.of(queues)));

    assertThat(twin.network().queues()).isEqualTo(queues);
    assertThat(twin.network().lowerBound()).isNull();
    assertRate(twin.device("h1").wifiRate(), 7);
    assertThat(twin.device("h1").link().rate()).isNull();
    assertRate(twin.device("h2").wifiRate(), 20);
    assertRate(twin.device("h2").link().rate(), 7);
  }

  @ParameterizedTest
  @CsvSource({"5, shared", "5, per-station", "150, shared", "150, per-station"})
  void findsTheQueuesOfASlowChannelAndOfAFastOne(int mbps, String queues) throws IOException {
    Testbed testbed =
        read(
            """
            network: {rate: %d Mbps, queues: %s}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 3 Mbps}
              h1: {role: helper, compute: 3 Mbps}
            """
                .formatted(mbps, queues));

    assertThat(Twin.of(testbed, measure(testbed)).network().queues())
        .isEqualTo(testbed.network().queues());
  }

  @Test
  void findsTheChannelBehindSlowCellularLinks() throws IOException {
    Testbed twin =
        twin(
            """
            network: {scenario: cellular, rate: 20 Mbps}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 0.5 Mbps, link: 1 Mbps}
              r2: {role: receiver, compute: 0.5 Mbps, link: none}
              h1: {role: helper, compute: 0.5 Mbps, link: 1 Mbps}
            """);

    assertRate(twin.network().rate(), 20);
    assertRate(twin.device("h1").link().rate(), 1);
    assertThat(twin.device("r2").link().present()).isFalse();
  }

  @Test
  void countsBothCrossingsWhenTheSourceIsNotTheOwner() throws IOException {
    Testbed twin =
        twin(
            """
            network: {rate: 20 Mbps, owner: r1}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 2 Mbps}
              h1: {role: helper, compute: 2 Mbps}
            """);

    assertRate(twin.network().rate(), 20);
    assertThat(twin.device("h1").link().rate()).isNull();
  }

  @Test
  void callsAChannelThatNothingFilledALowerBound() throws IOException {
    Testbed testbed =
        read(
            """
            network: {rate: 20 Mbps}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 2 Mbps, link: 5 Mbps}
            """);
    MeasuredRates measured = measure(testbed);

    assertThat(String.join("\n", CalibrationText.lines(measured, WORKLOADS, Kind.SIMULATED)))
        .contains("either", "Channel: at least");
    assertThat(Twin.of(testbed, measured).network().lowerBound()).isNotNull();
  }

  /** With links that eacc sets, and with the same links as a real network would hide them. */
  @ParameterizedTest
  @CsvSource({
    "wifi-direct, 4, 2, wifi-rate: 1 Mbps",
    "wifi, 4, 2, wifi-rate: 1 Mbps",
    "wifi-direct, 40, 10, wifi-rate: 6 Mbps",
    "wifi-direct, 20, 17.5, link: 12 Mbps",
    "wifi, 20, 17.5, link: 12 Mbps"
  })
  void aChannelBehindLinksIsFoundOrCalledALowerBound(
      String scenario, double mbps, double link, String helper) throws IOException {
    String yaml =
        """
        network: {scenario: %s, rate: %s Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 3 Mbps, link: %s Mbps}
          h1: {role: helper, compute: 3 Mbps, %s}
        """
            .formatted(scenario, mbps, link, helper);
    Testbed real = read(yaml);
    Testbed unknown = read(yaml.replaceAll(", link: [0-9.]+ Mbps", ""));

    for (Testbed told : List.of(real, unknown)) {
      MeasuredRates measured =
          Calibration.of(
              told,
              WORKLOADS,
              Duration.ofSeconds(3),
              (purpose, probe) -> Simulator.run(withLinksOf(real, probe), 1));
      Testbed twin = read(TestbedFile.write(Twin.of(told, measured)));

      double least = twin.network().lowerBound() != null ? 0 : 0.9 * mbps;
      assertThat(twin.network().rate().mbps()).isBetween(least, 1.1 * mbps);
    }
  }

  @Test
  @Tag("slow")
  void theResultsOfATwinSayWhenItsChannelIsALowerBound() throws IOException {
    Testbed twin =
        twin(
            """
            network: {rate: 4 Mbps}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 3 Mbps, link: 2 Mbps}
              h1: {role: helper, compute: 3 Mbps, wifi-rate: 1 Mbps}
            """);
    Files.writeString(folder.resolve("twin.yaml"), TestbedFile.write(twin));
    Files.writeString(
        folder.resolve("e.yaml"), "{testbed: twin.yaml, workload: linear, duration: 5s, seeds: 1}");

    Eacc.Result result = Eacc.run(folder, "run", "e.yaml", "--simulate", "--out", "out");

    assertThat(result.out()).as(result.err()).containsPattern("a channel of at least [0-9.]+ Mbps");
  }

  @Test
  void theTwinOfAnIdealChannelIsIdeal() throws IOException {
    Testbed twin =
        twin(
            """
            network: {rate: 20 Mbps, model: ideal}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 3 Mbps}
              h1: {role: helper, compute: 3 Mbps, link: 7 Mbps}
            """);

    assertThat(twin.network().model()).isEqualTo(Network.Model.IDEAL);
    assertRate(twin.network().rate(), 20);
    assertRate(twin.device("h1").link().rate(), 7);
    assertThat(twin.devices()).allMatch(device -> device.wifiRate() == null);
  }

  @ParameterizedTest
  @CsvSource({"per-station, airtime-fair", "airtime-fair, per-station"})
  void aFarDeviceShowsWhetherStationsShareAirtime(String actual, String stated) throws IOException {
    String yaml =
        """
        network: {rate: 300 Mbps, queues: %s}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 3 Mbps}
          h1: {role: helper, compute: 3 Mbps, wifi-rate: 30 Mbps}
        """;
    Network real = read(yaml.formatted(actual)).network();

    MeasuredRates measured =
        Calibration.of(
            read(yaml.formatted(stated)),
            WORKLOADS,
            Duration.ofSeconds(3),
            (purpose, probe) ->
                Simulator.run(
                    probe.with(
                        Condition::testbed, new Testbed("real", real, probe.testbed().devices())),
                    2));

    assertThat(measured.queues()).isEqualTo(real.queues());
  }

  @Test
  void measuredRatesGiveRealDevicesAnOptimumAndPaceNothing() throws IOException {
    Testbed phones =
        read(
            """
            devices:
              source: {role: source, adb: a}
              r1: {role: receiver, adb: b}
              h1: {role: helper, adb: c, link: 1 Mbps}
            """);
    Map<String, Rate> compute =
        Map.of("quadratic", Rate.ofMbps(6), "constant", Rate.ofMbps(90_000));
    MeasuredRates measured =
        new MeasuredRates(
            Map.of("r1", compute, "h1", compute),
            Map.of("r1", Rate.ofMbps(20), "h1", Rate.ofMbps(20)),
            Map.of(),
            Rate.ofMbps(20),
            true,
            Map.of(),
            null);
    Testbed copy = read(TestbedFile.write(MeasuredTestbed.of(phones, measured)));
    Path experiment = Files.writeString(folder.resolve("e.yaml"), "testbed: testbed.yaml\n");
    Optimum optimum =
        Optimum.of(ExperimentFile.read(experiment, Overrides.NONE).conditions().get(0));

    assertThat(optimum.mbps("r1").orElseThrow()).isCloseTo(10.667, withinPercentage(0.1));
    assertThat(copy.shaped()).isFalse();
    assertThat(copy.device("r1").compute().forWorkload("quadratic")).isNull();
    Testbed twin = Twin.of(phones, measured);
    assertThat(twin.allVirtual()).isTrue();
    assertThat(twin.device("r1").compute().byWorkload()).containsOnlyKeys("quadratic");
  }

  @Test
  void theChannelsRateIsOneDownloadsThoughSeveralGetALittleMore() throws IOException {
    Testbed testbed =
        read(
            """
            network: {rate: 20 Mbps}
            devices:
              source: {role: source}
              r1: {role: receiver, compute: 3 Mbps}
              h1: {role: helper, compute: 3 Mbps}
            """);
    Network fuller = Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(21.8));
    MeasuredRates measured =
        Calibration.of(
            testbed,
            WORKLOADS,
            Duration.ofSeconds(3),
            (purpose, condition) ->
                Simulator.run(
                    purpose.equals("all links at once")
                        ? condition.with(
                            Condition::testbed,
                            new Testbed("fuller", fuller, condition.testbed().devices()))
                        : condition,
                    1));

    assertRate(measured.channel(), 20);
  }

  private static Condition withLinksOf(Testbed real, Condition probe) {
    List<Device> devices =
        probe.testbed().devices().stream()
            .map(
                d ->
                    Parts.device(
                            d.name(),
                            d.role(),
                            d.compute(),
                            d.link().present() ? real.device(d.name()).link() : d.link(),
                            d.battery())
                        .with(Device::wifiRate, d.wifiRate()))
            .toList();
    return probe.with(Condition::testbed, new Testbed("real", probe.testbed().network(), devices));
  }

  private Testbed twin(String yaml) throws IOException {
    Testbed testbed = read(yaml);
    return read(TestbedFile.write(Twin.of(testbed, measure(testbed))));
  }

  private Testbed read(String yaml) throws IOException {
    return TestbedFile.read(Files.writeString(folder.resolve("testbed.yaml"), yaml));
  }

  private static MeasuredRates measure(Testbed testbed) throws IOException {
    return Calibration.of(
        testbed,
        WORKLOADS,
        Duration.ofSeconds(3),
        (purpose, condition) -> Simulator.run(condition, 1));
  }

  private static void assertRate(Rate rate, double mbps) {
    assertThat(rate.mbps()).isCloseTo(mbps, withinPercentage(3));
  }
}
