package eacc.analysis.simulator.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Churn;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Presence;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class AbsenceTest {
  static final List<String> POLICIES = List.copyOf(Policies.names());
  static final List<String> HELPED = List.of("eacc-adaptive", "eacc", "work-stealing");
  static final List<String> SHARING = AudienceTest.SHARING;

  @ParameterizedTest
  @FieldSource("HELPED")
  void aHelperThatReturnsIsBackAtItsShareWithinThreeSeconds(String policy) {
    Testbed testbed = Setups.even(40, 2, 2);
    Condition all = Setups.fitted(Setups.condition(policy, testbed, 12));
    Condition condition = all.with(Condition::events, List.of(leave(3, "h1"), enter(7, "h1")));
    TrialLogs trial = TrialLogs.simulate(condition, 1);

    assertThat(trial.shareOfOptimum(all, 5, 7)).isCloseTo(2 / 3.0, withinPercentage(10));
    assertThat(trial.shareOfOptimum(all, 9, 10)).isGreaterThan(0.9);
  }

  @Test
  void aDeviceWhoseFirstMoveIsToEnterStartsAbsent() {
    Condition condition =
        Setups.condition("work-stealing", Setups.even(40, 2, 1), 10, enter(6, "h1"))
            .with(Condition::duration, Duration.ofSeconds(10))
            .with(Condition::warmup, Duration.ZERO);

    assertThat(Optimum.of(condition).mbps("r1").orElseThrow())
        .isCloseTo(2.8, withinPercentage(0.1));
    assertThat(TrialLogs.simulate(condition, 1).mbps("r1")).isBetween(2.7, 2.8);
  }

  @ParameterizedTest
  @FieldSource("POLICIES")
  void everyFileCompletesWhileAllButTheOwnerComeAndGo(String policy) {
    for (long seed = 1; seed <= Long.getLong("eacc.seeds", 6); seed++) {
      Testbed testbed = churning(Setups.randomWifi(seed, 20), 0.4, 0.1);
      Condition condition =
          Setups.condition(
                  policy, testbed, Duration.ofMinutes(5), Duration.ZERO, Parameters.DEFAULTS)
              .with(Condition::files, Map.of("r1", new InputFile("lecture", 300_001, null)));
      List<String> receivers = Device.names(testbed.receivers());
      boolean shared = seed % 2 == 0 && SHARING.contains(policy);
      Condition audience = condition.withAudience(receivers);
      TrialLogs trial =
          TrialLogs.simulate(
              Setups.fitted(shared ? audience : condition.with(Condition::files, audience.files())),
              seed);

      for (String receiver : receivers) {
        assertThat(delivery(trial, receiver).bytes()).as("seed %s", seed).isEqualTo(300_001);
      }
    }
  }

  @ParameterizedTest
  @FieldSource("SHARING")
  void anAbsentMemberHoldsNobodyBackAndGoesOnFromThePresent(String policy) {
    Condition all =
        Setups.fitted(
            Setups.condition(policy, lecture(), 30).withAudience(List.of("r1", "r2", "r3")));
    TrialLogs trial =
        TrialLogs.simulate(
            all.with(Condition::events, List.of(leave(4, "r3"), enter(24, "r3"))), 1);

    assertThat(mbps(trial, "r1", 8, 24)).isCloseTo(3, withinPercentage(5));
    assertThat(mbps(trial, "r3", 4.5, 24)).isZero();
    for (String member : all.audience()) {
      assertThat(mbps(trial, member, 27, 30)).isGreaterThan(0.9 * 4.5);
    }
    assertThat(trial.entries("source", LogEntry.Supply.class))
        .as("what it missed is no backlog")
        .allMatch(s -> s.admitted() * 500 - delivery(trial, s.receiver()).bytes() < 2e6);
    assertThat(trial.entries("r1", LogEntry.QueueSample.class)).allMatch(q -> q.z() * 500 < 1e6);
    assertThat(trial.entries("r3", LogEntry.OrderedDelayBin.class))
        .allMatch(bin -> bin.micros() < 10_000_000);
    assertThat(
            trial
                    .entries("r3", LogEntry.OrderedDelayBin.class)
                    .filter(bin -> !bin.cutOff())
                    .mapToLong(bin -> bin.packets())
                    .sum()
                * 500.0)
        .isGreaterThan(0.7 * delivery(trial, "r3").measuredBytes());
  }

  @Test
  void absencesFollowFromTheSeedAndTheNameAlone() {
    Condition one = Setups.condition("eacc", churning(Setups.even(40, 2, 1), 2, 1), 600);
    Condition other = Setups.condition("cooperation", churning(Setups.even(9, 5, 3), 2, 1), 600);
    List<Event> events = of("h1", Presence.churn(one, 7));

    assertThat(events).isEqualTo(of("h1", Presence.churn(other, 7)));
    assertThat(events).isNotEqualTo(of("h1", Presence.churn(one, 8)));
    assertThat(events.get(0).at()).isNotEqualTo(of("h2", Presence.churn(other, 7)).get(0).at());
    assertThat(events.size()).isCloseTo(400, withinPercentage(15));
  }

  @Test
  void theOptimumCountsAHelperForTheTimeThatTheSeedsHaveItPresent() {
    Testbed even = Setups.even(40, 2, 1);
    List<Device> devices =
        even.devices().stream()
            .map(d -> d.name().equals("h1") ? d.with(Device::churn, churn(3, 1)) : d)
            .toList();
    Condition condition =
        Setups.condition("eacc", even.with(Testbed::devices, devices), 100)
            .with(Condition::duration, Duration.ofSeconds(100))
            .with(Condition::warmup, Duration.ZERO);
    double away = 0;
    for (long seed : List.of(1L, 2L)) {
      for (Event event : Presence.churn(condition, seed)) {
        away += (event.enter() ? 1 : -1) * Math.min(100, event.at().toNanos() / 1e9) / 200;
      }
    }

    assertThat(Optimum.of(condition, 1, List.of(1L, 2L), false).mbps("r1").orElseThrow())
        .isCloseTo(4 - 2 * away, withinPercentage(0.1));
  }

  private static List<Event> of(String device, List<Event> events) {
    return events.stream().filter(event -> event.device().equals(device)).toList();
  }

  private static Testbed lecture() {
    List<Device> devices = new ArrayList<>(List.of(Setups.source()));
    for (int i = 1; i <= 3; i++) {
      devices.add(Setups.device("r" + i, Device.Role.RECEIVER, 1.5, Parts.link(Rate.ofMbps(3))));
    }
    return new Testbed("lecture", Network.of(Network.Scenario.CELLULAR, Rate.ofMbps(100)), devices);
  }

  private static Testbed churning(Testbed testbed, double stay, double away) {
    List<Device> devices = new ArrayList<>(testbed.devices());
    devices.replaceAll(
        d ->
            d.role().supplies() || d.name().equals(testbed.owner())
                ? d
                : d.with(Device::churn, churn(stay, away)));
    return testbed.with(Testbed::devices, devices);
  }

  private static Churn churn(double stay, double away) {
    return new Churn(
        new Distribution(Distribution.Shape.EXPONENTIAL, List.of(stay)),
        new Distribution(Distribution.Shape.EXPONENTIAL, List.of(away)));
  }

  private static Event leave(int seconds, String device) {
    return Event.of(Duration.ofSeconds(seconds), device).with(Event::leave, true);
  }

  private static Event enter(int seconds, String device) {
    return Event.of(Duration.ofSeconds(seconds), device).with(Event::enter, true);
  }

  private static double mbps(TrialLogs trial, String receiver, double from, double to) {
    return trial
            .entries(receiver, LogEntry.RateSample.class)
            .filter(sample -> sample.micros() > from * 1e6 && sample.micros() <= to * 1e6)
            .mapToLong(LogEntry.RateSample::bytes)
            .sum()
        * 8e-6
        / (to - from);
  }

  private static LogEntry.Delivery delivery(TrialLogs trial, String receiver) {
    return trial.entries(receiver, LogEntry.Delivery.class).findFirst().orElseThrow();
  }
}
