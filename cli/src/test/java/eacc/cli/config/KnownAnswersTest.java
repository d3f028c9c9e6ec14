package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Network;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.plugin.PluginCache;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated experiments, as users write them, whose rates can be worked out by hand. */
class KnownAnswersTest {
  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
  }

  private void testbed(String network, String... devices) {
    desk.write(
        "lab.yaml",
        "network: {"
            + network
            + "}\ndevices:\n  source: {role: source}\n  "
            + String.join("\n  ", devices));
  }

  private static String device(String name, double mbps, String more) {
    String role = name.startsWith("r") ? "receiver" : "helper";
    return name + ": {role: " + role + ", compute: " + mbps + " Mbps, " + more + "}";
  }

  /** A receiver's mean rate in each condition. */
  private List<Double> mbps(String receiver, String lines) {
    Experiment experiment = desk.read(lines, Overrides.SIMULATE);
    return experiment.conditions().stream()
        .map(
            condition ->
                experiment.seeds().stream()
                    .mapToDouble(seed -> mbps(receiver, condition, seed))
                    .average()
                    .orElseThrow())
        .toList();
  }

  private static double mbps(String receiver, Condition condition, long seed) {
    return Simulator.run(condition, seed, PluginCache.folder()).get(receiver).stream()
        .filter(LogEntry.Delivery.class::isInstance)
        .map(LogEntry.Delivery.class::cast)
        .mapToDouble(delivery -> 8.0 * delivery.measuredBytes() / delivery.measuredMicros())
        .sum();
  }

  /** Forty packets keep a processor of 20 Mbps busy for 8 ms, which outlasts a round trip. */
  @Test
  void aShortRoundTripIsNotRoundedUpToAStep() throws IOException {
    desk.writeManualsPlugin("Window");
    testbed("rate: 100 Mbps, model: ideal", device("r1", 20, ""), device("h1", 20, ""));

    assertThat(mbps("r1", "plugins: [Window.java]\npolicy: window\noptions: {window: 40}").get(0))
        .isCloseTo(40, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"window", "no-cooperation", "cooperation", "eacc-adaptive", "eacc-delay"})
  void theSlotChangesNothingUnlessThePolicyHasSlots(String policy) throws IOException {
    desk.writeManualsPlugin("Window");
    testbed("rate: 100 Mbps, availability: 80%", device("r1", 20, ""), device("h1", 20, ""));

    List<Double> rates =
        mbps(
            "r1",
            "plugins: [Window.java]\nvary: {parameters.slot: [1ms, 20ms, 1s]}\npolicy: " + policy);
    assertThat(rates).containsOnly(rates.get(0));
  }

  @ParameterizedTest
  @CsvSource({"0.3, none", "1, none", "20, none", "400, none", "20, 1 kbps"})
  void anOutageTakesTheLinkAway(double channel, String background) {
    testbed(
        "rate: " + channel + " Mbps, availability: 20%, background: " + background,
        device("r1", 1000, ""));

    assertThat(mbps("r1", "policy: no-cooperation\nduration: 200s").get(0))
        .isCloseTo(channel / 5, withinPercentage(5));
  }

  @Test
  void theDefaultChannelIsWifiOnWhichEaccWastesAFullChannel() {
    testbed("rate: 10 Mbps", device("r1", 4, ""), device("h1", 4, ""), device("h2", 4, ""));
    String policies = "policy: [no-cooperation, eacc]\n";

    assertThat(desk.read(policies).testbed().network().model()).isEqualTo(Network.Model.WIFI);
    List<Double> rates = mbps("r1", policies + "vary: {network.model: [wifi, ideal]}");
    assertThat(rates.get(1) / rates.get(0)).isBetween(0.6, 0.85);
    assertThat(rates.get(3) / rates.get(2)).isGreaterThan(1.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "wifi"})
  void theOrderOfTheDevicesFavoursNobody(String model) {
    String network = "scenario: cellular, rate: 10 Mbps, owner: r1, model: " + model;
    String r1 = "r1: {role: [receiver, helper], compute: 7 Mbps, link: 1.5 Mbps}";
    String r2 = "r2: {role: [receiver, helper], compute: 6 Mbps, link: 2.5 Mbps}";
    String r3 = device("r3", 12, "link: 4 Mbps");
    testbed(network, r1, r2, r3);
    List<Double> forwards = mbps("r1", "policy: [cooperation, work-stealing]");
    testbed(network, r3, r2, r1);

    assertThat(mbps("r1", "policy: [cooperation, work-stealing]")).isEqualTo(forwards);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eacc-ideal", "work-stealing", "cooperation"})
  void aCellBoundsAllItsLinksTogether(String policy) {
    testbed(
        "scenario: cellular, rate: 100 Mbps, cell-rate: 6 Mbps",
        device("r1", 10, "link: 4 Mbps"),
        device("h1", 10, "link: 4 Mbps"));
    String lines = "policy: " + policy;

    assertThat(
            Optimum.of(desk.read(lines, Overrides.SIMULATE).conditions().get(0))
                .mbps("r1")
                .orElseThrow())
        .isCloseTo(6, withinPercentage(0.1));
    assertThat(mbps("r1", lines).get(0)).isCloseTo(6, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"20, 4", "1000, 500"})
  void aLongDelayDoesNotHoldADownloadBack(int channel, double compute) {
    testbed("rate: " + channel + " Mbps, delay: 500 ms", device("r1", compute, ""));

    assertThat(mbps("r1", "policy: [no-cooperation, cooperation]"))
        .allSatisfy(rate -> assertThat(rate).isCloseTo(compute, withinPercentage(1)));
  }

  @Test
  void aDownloadFillsItsBufferWhileItCan() {
    // 12 Mbps and 0.12 Mbps by turns, a second each.
    desk.write(
        "turns.txt",
        IntStream.rangeClosed(1, 2000)
            .filter(millis -> millis <= 1000 || millis % 100 == 0)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining("\n")));
    testbed("rate: 20 Mbps", device("r1", 4, "link: {trace: turns.txt}"));

    assertThat(mbps("r1", "policy: no-cooperation").get(0)).isCloseTo(4, withinPercentage(1));
  }

  @Test
  void aHelperThatIsNotUsedCostsNoAirtime() {
    testbed("rate: 2 Mbps", device("r1", 1.5, ""), device("h1", 1.5, "wifi-rate: 1 kbps"));

    assertThat(mbps("r1", "policy: no-cooperation").get(0)).isCloseTo(1.5, withinPercentage(0.1));
  }
}
