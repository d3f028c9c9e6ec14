package eacc.analysis.simulator.bench;

import static eacc.analysis.simulator.bench.SmallGroups.device;
import static eacc.analysis.simulator.bench.SmallGroups.simulate;
import static eacc.analysis.simulator.bench.SmallGroups.testbed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code eacc-adaptive} and the baselines under the Wi-Fi model, simulated. */
class AdaptiveTest {
  private static final String ADAPTIVE = "eacc-adaptive";

  private static long forwarded(TrialLogs logs, String helper) {
    return logs.entries(helper, LogEntry.Work.class).findFirst().orElseThrow().payloadBytes();
  }

  @ParameterizedTest
  @EnumSource
  void helpersDoAFastReceiverNoHarm(Network.Queues queues) {
    Testbed testbed =
        testbed(
            queues,
            null,
            device("r1", 400),
            device("h1", 400),
            device("h2", 400),
            device("h3", 400));
    // Its acknowledgements and part-filled frames take about 1 % of the airtime.
    assertThat(simulate("no-cooperation", testbed).mbps("r1")).isCloseTo(19.8, withinPercentage(1));
    assertThat(simulate(ADAPTIVE, testbed).mbps("r1")).isGreaterThan(0.97 * 20);
  }

  @ParameterizedTest
  @CsvSource({"eacc-adaptive", "no-cooperation"})
  void idleHelpersTakeHardlyAnyAirtime(String policy) {
    Stream<Device> idle =
        IntStream.range(0, 16)
            .mapToObj(
                i ->
                    Parts.device(
                        "h" + i,
                        Device.Role.HELPER,
                        Compute.of(Rate.ofMbps(5)),
                        SourceLink.UNCAPPED,
                        Parts.battery(20)));
    Device[] devices = Stream.concat(Stream.of(device("r1", 400)), idle).toArray(Device[]::new);
    TrialLogs logs = simulate(policy, testbed(Network.Queues.PER_STATION, null, devices));
    assertThat(logs.mbps("r1")).isGreaterThan(0.97 * 20);
    assertThat(logs.entries("source", LogEntry.Note.class)).as("devices given up").isEmpty();
  }

  @Test
  void delayIsNoPriceWhereEachStationHasAQueue() {
    Testbed testbed = Setups.perStation(20, 10, 4);
    assertThat(simulate("eacc-delay", testbed).mbps("r1")).isLessThan(7);
    assertThat(simulate(ADAPTIVE, testbed).shareOfOptimum()).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @EnumSource
  void itLearnsToPreferTheNearHelper(Network.Queues queues) {
    TrialLogs logs =
        simulate(
            ADAPTIVE,
            testbed(
                queues,
                null,
                device("r1", 6),
                device("h1", 8).with(Device::wifiRate, Rate.ofMbps(6)),
                device("h2", 8)));
    assertThat(logs.shareOfOptimum()).isGreaterThan(0.95);
    assertThat(forwarded(logs, "h1")).isLessThan(forwarded(logs, "h2") / 10);
  }

  @ParameterizedTest
  @EnumSource
  void itRelaysForAFastReceiverBehindAWeakLink(Network.Queues queues) {
    Device weak = Setups.device("r1", Device.Role.RECEIVER, 100, Parts.link(Rate.ofMbps(2)));
    TrialLogs logs = simulate(ADAPTIVE, testbed(queues, null, weak, device("h1", 1)));
    assertThat(Optimum.of(logs.condition()).mbps("r1").orElseThrow())
        .isCloseTo(3, withinPercentage(0.1));
    assertThat(logs.mbps("r1")).isCloseTo(8, withinPercentage(4));
  }

  @ParameterizedTest
  @EnumSource
  void aWeakLinksBacklogIsNotTakenForAFullChannel(Network.Queues queues) {
    double mean = 0;
    for (double link = 2; link < 6; link += 0.25) {
      Device weak = Setups.device("r1", Device.Role.RECEIVER, 11, Parts.link(Rate.ofMbps(link)));
      Device far = device("h2", 18).with(Device::wifiRate, Rate.ofMbps(7.5));
      mean +=
          simulate(ADAPTIVE, testbed(queues, null, weak, device("h1", 2), far)).shareOfOptimum()
              / 16;
    }

    assertThat(mean).isGreaterThan(0.82);
  }

  @Test
  void aHelperWithoutCreditsNeitherProcessesNorRelays() {
    Device weak = Setups.device("r1", Device.Role.RECEIVER, 100, Parts.link(Rate.ofMbps(2)));
    Device low =
        Parts.device(
            "h1",
            Device.Role.HELPER,
            Compute.of(Rate.ofMbps(5)),
            SourceLink.UNCAPPED,
            Parts.battery(20));
    assertThat(
            forwarded(
                simulate(ADAPTIVE, testbed(Network.Queues.PER_STATION, null, weak, low)), "h1"))
        .isZero();
  }

  /** Each station's queue gives both the same number of turns, whatever they cost. */
  @ParameterizedTest
  @EnumSource
  void aFarReceiverDoesNotHoldANearOneToItsRate(Network.Queues queues) {
    Device far = device("r2", 400).with(Device::wifiRate, Rate.ofMbps(6));
    TrialLogs logs = simulate(ADAPTIVE, testbed(queues, null, device("r1", 400), far));
    assertThat(logs.mbps("r1")).isGreaterThan(2 * logs.mbps("r2"));
    assertThat(logs.shareOfOptimum()).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @CsvSource({
    "SHARED, 2",
    "PER_STATION, 2",
    "SHARED, 6",
    "PER_STATION, 6",
    "SHARED, 400",
    "PER_STATION, 400"
  })
  void twoIdenticalReceiversGetAboutTheSame(Network.Queues queues, double mbps) {
    Testbed testbed =
        testbed(
            queues,
            null,
            device("r1", mbps),
            device("r2", mbps),
            device("h1", 2),
            device("h2", 3),
            device("h3", 3));
    double difference = 0;
    for (long seed = 1; seed <= 5; seed++) {
      TrialLogs logs = TrialLogs.simulate(Setups.condition(ADAPTIVE, testbed, 10), seed);
      difference += Math.abs(Math.log(logs.mbps("r1") / logs.mbps("r2"))) / 5;
    }

    assertThat(difference).isLessThan(0.08);
  }

  @ParameterizedTest
  @EnumSource
  void weightsDivideTheChannel(Network.Queues queues) {
    TrialLogs logs =
        simulate(
            ADAPTIVE,
            testbed(queues, null, device("r1", 400).with(Device::weight, 3.0), device("r2", 400)));
    assertThat(logs.mbps("r1")).isCloseTo(15, withinPercentage(4));
    assertThat(logs.mbps("r2")).isCloseTo(5, withinPercentage(8));
  }

  @ParameterizedTest
  @EnumSource(names = "WALKS_AWAY", mode = EnumSource.Mode.EXCLUDE)
  void itIsBackNearTheOptimumWithinTwoSeconds(Disturbance.Kind kind) {
    for (Network.Queues queues : Network.Queues.values()) {
      for (double mbps : new double[] {1.5, 4, 8}) {
        Testbed testbed =
            testbed(
                queues,
                null,
                device("r1", mbps),
                device("h1", mbps),
                device("h2", mbps),
                device("h3", mbps));
        Disturbance disturbance = Disturbance.of(ADAPTIVE, testbed, kind);
        assertThat(disturbance.share(TrialLogs.simulate(disturbance.condition(), 1), 2, 3))
            .as("%s, %s Mbps", queues, mbps)
            .isGreaterThan(0.9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void itRecoversInWhicheverRoundAHelperLeaves(Network.Queues queues) {
    Testbed testbed =
        testbed(queues, null, device("r1", 4), device("h1", 4), device("h2", 4), device("h3", 4));
    for (int millis = 500; millis < 6000; millis += 100) {
      Event leave = Event.of(Duration.ofMillis(millis), "h1").with(Event::leave, true);
      TrialLogs logs = simulate(ADAPTIVE, testbed, leave);
      assertThat(logs.shareOfOptimum(Setups.condition(ADAPTIVE, testbed, 10), 8, 10))
          .as("at %d ms", millis)
          .isGreaterThan(0.9);
    }
  }

  @ParameterizedTest
  @CsvSource({"eacc-adaptive, 1.5", "eacc-adaptive, 8", "no-cooperation, 1.5", "no-cooperation, 8"})
  void aStallOfHalfASecondLeavesNoDelayFiveSecondsLater(String policy, double mbps) {
    assertThat(delayAfterGap(policy, mbps, 500)).isLessThan(delayAfterGap(policy, mbps, 0) + 5);
  }

  /** The receiver's link is dead until 9 s, or gives 3 and 6 Mbps by turns. */
  @ParameterizedTest
  @CsvSource({"9000, 0.88", "0, 0.9"})
  void helpersMakeUpForALinkThatFailsOrVaries(int deadMillis, double share) {
    int[] times =
        IntStream.range(deadMillis + 1, 20_000)
            .filter(millis -> millis % (millis / 1000 % 2 == 0 ? 4 : 2) == 0)
            .toArray();
    SourceLink link = Parts.link(RateTrace.of("poor", new DeliveryTimes(times)));
    Device receiver = Setups.device("r1", Device.Role.RECEIVER, 20, link);
    Testbed testbed = testbed(Network.Queues.PER_STATION, null, receiver, device("h1", 20));
    assertThat(simulate(ADAPTIVE, testbed).shareOfOptimum()).isGreaterThan(share);
  }

  /** On real Wi-Fi a lost frame stalls it as long. The link is otherwise as fast as the channel. */
  @Test
  void briefStallsOfAFastReceiverGiveItsHelpersLittle() {
    int[] times =
        IntStream.range(4, 4 * 20_000)
            .map(i -> i / 4)
            .filter(millis -> millis < 3000 || millis % 2000 >= 300)
            .toArray();
    SourceLink link = Parts.link(RateTrace.of("stalls", new DeliveryTimes(times)));
    Device receiver = Setups.device("r1", Device.Role.RECEIVER, 400, link);
    TrialLogs logs =
        simulate(ADAPTIVE, testbed(Network.Queues.PER_STATION, null, receiver, device("h1", 20)));
    assertThat(forwarded(logs, "h1")).isLessThan(Math.round(0.07 * 20e6 / 8 * 10));
  }

  @Test
  void aWeakLinkIsFoundWhenResultsAreSmall() {
    Device receiver = Setups.device("r1", Device.Role.RECEIVER, 20, Parts.link(Rate.ofMbps(3)));
    Testbed testbed = testbed(Network.Queues.PER_STATION, null, receiver, device("h1", 20));
    Parameters halved = Parameters.DEFAULTS.with(Parameter.ALPHA, 0.5);
    Condition condition = Setups.condition(ADAPTIVE, testbed, 10, halved);
    assertThat(TrialLogs.simulate(condition, 1).shareOfOptimum()).isGreaterThan(0.92);
  }

  /** The receiver's link stops at 3 s. The delay is measured from 8.5 s on. */
  private static double delayAfterGap(String policy, double mbps, int gapMillis) {
    int[] times =
        IntStream.range(4, 4 * 20_000)
            .map(i -> i / 4)
            .filter(millis -> millis < 3000 || millis >= 3000 + gapMillis)
            .toArray();
    Device receiver =
        Setups.device(
            "r1",
            Device.Role.RECEIVER,
            mbps,
            Parts.link(RateTrace.of("gap", new DeliveryTimes(times))));
    Condition condition =
        Parts.condition(
            policy,
            "constant",
            Map.of(),
            testbed(Network.Queues.PER_STATION, null, receiver, device("h1", mbps)),
            Duration.ofMillis(10_500),
            Duration.ofMillis(8500),
            Parameters.DEFAULTS,
            null,
            Map.of(),
            List.of());
    return TrialLogs.simulate(condition, 1).medianDelayMillis("r1");
  }

  @Test
  void everyHelperRelaysUnderCooperation() {
    TrialLogs logs = simulate("cooperation", Setups.perStation(20, 400, 2));
    assertThat(forwarded(logs, "h1"))
        .isPositive()
        .isCloseTo(forwarded(logs, "h2"), withinPercentage(10));
    assertThat(logs.entries("h1", LogEntry.Work.class).findFirst().orElseThrow().inputBytes())
        .isZero();
  }
}
