package eacc.analysis.simulator.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.Completion;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every receiver here is in the audience. */
class AudienceTest {
  static final List<String> SHARING =
      List.of("eacc", "eacc-adaptive", "work-stealing", "eacc-delay");

  @ParameterizedTest
  @FieldSource("SHARING")
  void fourMembersEachGetFourTimesOneDevicesRateAndProcessEachPartOnce(String policy) {
    TrialLogs trial = simulate(policy, cellular(100, 4), 16);

    for (String member : trial.condition().audience()) {
      assertThat(trial.mbps(member)).isGreaterThan(3.6 * 1.5);
      assertThat(delivery(trial, member).duplicates()).isZero();
      assertThat((double) delivery(trial, member).bytes()).isGreaterThan(0.95 * processed(trial));
    }
  }

  @Test
  void onARoomyChannelTwentyMembersSoonGetTwentyTimesTheRate() {
    TrialLogs trial = simulate("eacc-adaptive", cellular(10_000, 20), 16);

    assertThat(trial.mbps("r1")).isGreaterThan(0.85 * 20 * 1.5);
  }

  @Test
  void underNoCooperationEachMemberDoesEverythingAlone() {
    TrialLogs trial = simulate("no-cooperation", cellular(100, 4), 6);

    for (String member : trial.condition().audience()) {
      assertThat(trial.mbps(member)).isCloseTo(1.5, withinPercentage(1));
      assertThat(work(trial, member).payloadBytes()).isZero();
    }
  }

  @ParameterizedTest
  @FieldSource("SHARING")
  void aMemberThatCanTakeLittleHoldsNobodyBackAndNoQueueGrowsForIt(String policy) {
    Testbed even = cellular(100, 4);
    List<Device> devices = new ArrayList<>(even.devices());
    devices.set(4, devices.get(4).with(Device::wifiRate, Rate.ofMbps(0.5)));
    Network fair = even.network().withWifi(Network.Queues.AIRTIME_FAIR, null);
    TrialLogs trial = simulate(policy, new Testbed("slow", fair, devices), 30);

    assertThat(trial.mbps("r1")).isGreaterThan(0.85 * 3 * 1.5);
    assertThat(trial.mbps("r4")).isGreaterThan(0.85 * 1.5);
    assertThat(trial.entries("r1", LogEntry.QueueSample.class)).allMatch(q -> q.z() * 500 < 1.5e6);
  }

  @ParameterizedTest
  @FieldSource("SHARING")
  void everyMemberGetsItsWholeFileNoSoonerThanTheOptimumWhileHelpersLeave(String policy) {
    for (long seed = 1; seed <= 12; seed++) {
      Testbed testbed = Setups.randomWifi(seed, 40);
      Random random = new Random(seed);
      Event[] leaving =
          testbed.helpers().stream()
              .filter(helper -> random.nextBoolean())
              .map(
                  h ->
                      Event.of(Duration.ofMillis(1 + random.nextInt(300)), h.name())
                          .with(Event::leave, true))
              .toArray(Event[]::new);
      long bytes = 200_000L + random.nextInt(200_000);
      Condition condition =
          audience(
              Setups.condition(
                      policy,
                      testbed,
                      Duration.ofSeconds(60),
                      Duration.ZERO,
                      Parameters.DEFAULTS,
                      leaving)
                  .with(Condition::files, Map.of("r1", new InputFile("lecture", bytes, null))));
      TrialLogs trial = TrialLogs.simulate(condition, seed);

      long last = 0;
      for (String member : condition.audience()) {
        assertThat(delivery(trial, member).bytes()).as("seed %s", seed).isEqualTo(bytes);
        last = Math.max(last, delivery(trial, member).measuredMicros());
      }
      double[] sizes = new double[condition.audience().size()];
      Arrays.fill(sizes, (double) bytes);
      Completion soonest =
          Completion.of(condition.with(Condition::events, List.of()), 1, sizes, true);
      assertThat(last / 1e6 < soonest.seconds()).as("seed %s beats the optimum", seed).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4, 10})
  void whereResultsFillTheChannelEaccAdaptiveSharesAsMuchAsFits(double channelMbps) {
    TrialLogs trial = simulate("eacc-adaptive", cellular(channelMbps, 4), 15);

    assertThat(trial.shareOfOptimum()).isBetween(0.85, 1.0);
    for (String member : trial.condition().audience()) {
      assertThat(trial.mbps(member)).isGreaterThan(1.5);
    }
  }

  @Test
  void underEaccAdaptiveAFastMemberGivesUpOnlyWhatOthersGain() {
    Testbed even = cellular(1, 4);
    List<Device> devices = new ArrayList<>(even.devices());
    devices.set(2, Setups.device("r2", Device.Role.RECEIVER, 10, Parts.link(Rate.ofMbps(20))));
    TrialLogs trial = simulate("eacc-adaptive", even.with(Testbed::devices, devices), 15);

    assertThat(trial.mbps("r2")).as("less the channel's rate").isGreaterThan(10 - 1);
    assertThat(trial.condition().audience().stream().mapToDouble(trial::mbps).sum())
        .isGreaterThan(0.99 * (10 + 3 * 1.5));
    assertThat(trial.shareOfOptimum()).isGreaterThan(0.9);
    assertThat(trial.mbps("r3")).isGreaterThan(0.95 * 1.5);
  }

  @Test
  void everyCrossingIsSentAndNoOther() {
    for (int members : new int[] {2, 6}) {
      TrialLogs trial = simulate("work-stealing", cellular(400, members), 4);
      LogEntry.Work work = work(trial, "r1");
      assertThat((double) work.payloadBytes())
          .isCloseTo((members - 1.0) * work.outputBytes(), withinPercentage(1));
    }
  }

  /** Members of 1.5 Mbps, each on a cellular link of 3 Mbps. */
  private static Testbed cellular(double channelMbps, int members) {
    List<Device> devices = new ArrayList<>(List.of(Setups.source()));
    for (int i = 1; i <= members; i++) {
      devices.add(Setups.device("r" + i, Device.Role.RECEIVER, 1.5, Parts.link(Rate.ofMbps(3))));
    }
    Network network = Network.of(Network.Scenario.CELLULAR, Rate.ofMbps(channelMbps));
    return new Testbed("cellular", network.withWifi(Network.Queues.PER_STATION, null), devices);
  }

  private static Condition audience(Condition condition) {
    return Setups.fitted(condition.withAudience(Device.names(condition.testbed().receivers())));
  }

  private static TrialLogs simulate(String policy, Testbed testbed, int seconds) {
    return TrialLogs.simulate(
        audience(Setups.condition(policy, testbed, seconds, Parameters.DEFAULTS)), 1);
  }

  private static long processed(TrialLogs trial) {
    return trial.condition().audience().stream()
        .mapToLong(member -> work(trial, member).inputBytes())
        .sum();
  }

  private static LogEntry.Delivery delivery(TrialLogs trial, String member) {
    return trial.entries(member, LogEntry.Delivery.class).findFirst().orElseThrow();
  }

  private static LogEntry.Work work(TrialLogs trial, String device) {
    return trial.entries(device, LogEntry.Work.class).findFirst().orElseThrow();
  }
}
