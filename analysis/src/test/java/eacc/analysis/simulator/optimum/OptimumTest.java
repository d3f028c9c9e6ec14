package eacc.analysis.simulator.optimum;

import static eacc.analysis.model.Device.Role.HELPER;
import static eacc.analysis.model.Device.Role.RECEIVER;
import static eacc.analysis.model.Device.Role.RECEIVER_AND_HELPER;
import static eacc.analysis.model.Network.Scenario.CELLULAR;
import static eacc.analysis.model.Network.Scenario.WIFI_DIRECT;
import static eacc.analysis.model.SourceLink.UNCAPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.model.Access;
import eacc.analysis.model.Background;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network.Scenario;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimumTest {
  private static final Battery FULL = Battery.DEFAULT;

  @ParameterizedTest
  @CsvSource({
    "WIFI_DIRECT, 1.5, 0, 1.5",
    "WIFI_DIRECT, 1.5, 1, 3",
    "WIFI_DIRECT, 1.5, 4, 7.5",
    "WIFI_DIRECT, 1.5, 8, 7.667",
    "WIFI_DIRECT, 1.5, 248, 7.667",
    "WIFI_DIRECT, 6, 4, 10.667",
    "WIFI, 6, 4, 13",
    "WIFI_DIRECT, 400, 4, 20"
  })
  void matchesKnownAnswers(Scenario scenario, double compute, int helpers, double expected) {
    assertShares(new Lab(scenario, 20).add(RECEIVER, compute).helpers(helpers, compute), expected);
  }

  @Test
  void aFarHelpersCrossingsCostItsOwnAirtime() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 6).add(HELPER, 6);
    lab.devices.set(2, lab.devices.get(2).with(Device::wifiRate, Rate.ofMbps(5)));
    // Two crossings at a quarter of the rate, and one at the receiver's.
    assertShares(lab, 6 + 14 / 9.0);
  }

  /** On a channel of 20 Mbps. NaN stands for no optimum. */
  @ParameterizedTest
  @CsvSource({"30, 5, 15", "3, 15, 3", "30, 15, NaN", "6, 15, NaN"})
  void anotherDownloadKeepsItsRateOrLeavesNoOptimum(double compute, double other, double expected) {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, compute);
    Background download = new Background(Rate.ofMbps(other));
    lab.events.add(Event.of(Duration.ZERO, "source").with(Event::background, download));
    if (Double.isNaN(expected)) {
      assertThat(lab.optimum().reason().orElseThrow()).contains("can take airtime");
    } else {
      assertShares(lab, expected);
    }
  }

  @Test
  void onlyTheOptimumWithRelayingLetsASlowHelperLendItsLink() {
    Lab lab =
        new Lab(CELLULAR, 50)
            .add(RECEIVER, 10, Lab.link(2), FULL, 1)
            .add(HELPER, 1, Lab.link(6), FULL, 1);
    assertShares(lab, 3);
    assertThat(Optimum.relaying(lab.condition()).mbps("d1").orElseThrow())
        .isCloseTo(8, within(0.01));
  }

  @Test
  void triplesTheRateOfThePapersFirstExample() {
    Lab lab = new Lab(CELLULAR, 20).add(RECEIVER, 0.5, Lab.link(1), FULL, 1);
    lab.add(HELPER, 0.5, Lab.link(1), FULL, 1).add(HELPER, 0.5, Lab.link(1), FULL, 1);
    assertShares(lab, 1.5);
  }

  @Test
  void aReceiverWithoutCreditsGetsOnlyWhatHelpersProcess() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 1.5, UNCAPPED, Parts.battery(30), 1);
    assertShares(lab, 0);
    assertShares(lab.helpers(1, 1.5), 1.5);
  }

  @Test
  void onlyAReceiverThatHelpsServesAnotherWithoutALink() {
    Lab selfish = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 4);
    assertShares(selfish.add(RECEIVER, 4, SourceLink.NONE, FULL, 1), 4, 0);
    Lab generous = new Lab(WIFI_DIRECT, 20).add(RECEIVER_AND_HELPER, 4);
    assertShares(generous.add(RECEIVER, 4, SourceLink.NONE, FULL, 1), 2, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 2, 10, 50})
  void splitsAirtimeByWeightCostAndFairness(double fairness) {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 400, UNCAPPED, FULL, 1);
    lab.add(RECEIVER, 1, SourceLink.NONE, FULL, 2).helpers(1, 400).fairness = fairness;
    double ratio = Math.pow(2.0 / 3, 1 / fairness);
    assertShares(lab, 20 / (1 + 3 * ratio), 20 * ratio / (1 + 3 * ratio));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 20})
  void aVerySlowReceiverLeavesTheRestToTheOthers(double fairness) {
    Lab lab = new Lab(WIFI_DIRECT, 300).add(RECEIVER, 0.002).add(RECEIVER, 1000);
    lab.add(RECEIVER, 1000, UNCAPPED, FULL, Math.pow(2, fairness)).fairness = fairness;
    assertShares(lab, 0.002, 99.9993, 199.9987);
  }

  @Test
  void alphaScalesOutputAndItsAirtime() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 5).helpers(1, 100);
    lab.alpha = 2;
    assertShares(lab, 2 * (5 + 15 / 5.0));
    lab.workload = "network-coding";
    assertShares(lab, 10);
  }

  @Test
  void creditsCapOutput() {
    Battery capped = battery(80, new EnergyRule(0, 1e6, 0, null), PowerModel.NEXUS_5);
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 5, UNCAPPED, capped, 1);
    lab.alpha = 2;
    assertShares(lab, 1);
  }

  @Test
  void aBudgetSpreadsTheSpareChargeOverItsHorizon() {
    // 600 J over 1,000 s, less 0.1 W idle, runs a 2 W processor a quarter of the time.
    PowerModel.Radio free = new PowerModel.Radio(0, 0);
    Battery budget =
        battery(
            80, new EnergyRule(0, null, 20, 1000.0), new PowerModel(1000, 0.1, 2, 0, free, free));
    assertShares(new Lab(WIFI_DIRECT, 20).add(RECEIVER, 4, UNCAPPED, budget, 1), 1);
  }

  @Test
  void airtimeGoesToWhicheverLinksAreOn() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 400);
    lab.availability = 0.5;
    assertShares(lab, 10);
    assertShares(lab.add(RECEIVER, 400), 7.5, 7.5);
  }

  @Test
  void aLinkIsCappedWhileItIsOn() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 400, Lab.link(15), FULL, 1);
    lab.availability = 0.5;
    assertShares(lab, 7.5);
    assertShares(lab.add(RECEIVER, 400, Lab.link(15), FULL, 1), 6.25, 6.25);
  }

  @Test
  void solvesHundredsOfHelpersOnLinksWithOutages() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 1.5).helpers(124, 1).helpers(124, 30);
    lab.availability = 0.3;
    assertShares(lab, 7.667);
  }

  @Test
  void solvesHundredsOfHelpersThatAllDiffer() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 1.5);
    for (int i = 0; i < 248; i++) {
      lab.add(HELPER, 1 + i / 10.0);
    }
    assertShares(lab, 7.667);
  }

  @Test
  @Tag("slow")
  void solvesHundredsOfReceiversThatAllDiffer() {
    Lab lab = new Lab(WIFI_DIRECT, 20);
    double[] expected = new double[249];
    for (int i = 0; i < expected.length; i++) {
      lab.add(RECEIVER_AND_HELPER, 5, UNCAPPED, FULL, i + 1);
      expected[i] = 20.0 * (i + 1) / (249 * 125);
    }
    assertShares(lab, expected);
  }

  @Test
  void eventsGiveTheMeanOverTheMeasuredSpan() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 1.5).helpers(2, 1.5);
    lab.events.add(Event.of(Duration.ofSeconds(1), "d3").with(Event::batteryPercent, 20.0));
    assertShares(lab, 3);
    assertThat(lab.optimum().steady()).isTrue();

    lab.events.add(Event.of(Duration.ofSeconds(4), "d1").with(Event::compute, Rate.ofMbps(2.5)));
    lab.events.add(Event.of(Duration.ofSeconds(7), "d2").with(Event::leave, true));
    assertShares(lab, 0.2 * 3 + 0.3 * 4 + 0.5 * 2.5);
    assertThat(lab.optimum().steady()).isFalse();

    lab.files = Map.of("d1", new InputFile("/film", 1000, null));
    assertNone(lab, "events change");
  }

  @Test
  void realDevicesNeedMeasuredCapacities() {
    Lab lab = new Lab(WIFI_DIRECT, 20);
    lab.channel = null;
    lab.devices.add(phone(Compute.NONE));
    assertNone(lab, "d1's processing rate for quadratic is unknown; run eacc calibrate");
    lab.devices.set(1, phone(Compute.of(Rate.ofMbps(9))));
    assertNone(lab, "the channel's rate is unknown");
    lab.measuredChannel = 30.0;
    assertShares(lab, 9);
    lab.channel = 5.0;
    assertShares(lab, 5);
  }

  @Test
  void anUnshapedVirtualChannelIsNoLimit() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 50).helpers(1, 50);
    lab.channel = null;
    assertShares(lab, 100);
  }

  @Test
  void inflateNeedsItsMeasuredAlpha() {
    Lab lab = new Lab(WIFI_DIRECT, 20).add(RECEIVER, 2);
    lab.workload = "inflate";
    assertNone(lab, "only after a run");
    assertThat(Optimum.of(lab.condition(), 3, List.of(), false).mbps("d1").orElseThrow())
        .isCloseTo(6, within(1e-6));
    assertThat(Optimum.of(lab.condition(), Double.NaN, List.of(), false).reason()).isPresent();
  }

  @Test
  void aBatteryAboutToCrossItsThresholdLeavesNoOptimum() {
    assertNone(
        new Lab(WIFI_DIRECT, 20).add(RECEIVER, 2, UNCAPPED, Parts.battery(40), 1),
        "can drain until");
  }

  private static Device phone(Compute measured) {
    Access adb = Access.VIRTUAL.with(Access::adb, "serial");
    return Device.of("d1", RECEIVER)
        .with(Device::access, adb)
        .with(Device::measuredCompute, measured)
        .with(Device::battery, FULL);
  }

  private static Battery battery(double percent, EnergyRule rule, PowerModel power) {
    return Battery.DEFAULT
        .with(Battery::percent, percent)
        .with(Battery::rule, rule)
        .with(Battery::power, power);
  }

  private static void assertShares(Lab lab, double... expected) {
    Optimum optimum = lab.optimum();
    assertThat(optimum.reason()).isEmpty();
    for (int i = 0; i < expected.length; i++) {
      assertThat(optimum.mbps("d" + (i + 1)).orElseThrow())
          .isCloseTo(expected[i], within(expected[i] / 1000));
    }
  }

  private static void assertNone(Lab lab, String reason) {
    assertThat(lab.optimum().reason().orElseThrow()).contains(reason);
    assertThat(lab.optimum().mbps("d1")).isEmpty();
  }
}
