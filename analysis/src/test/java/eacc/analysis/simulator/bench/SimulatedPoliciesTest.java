package eacc.analysis.simulator.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.Obstacles;
import eacc.analysis.simulator.Simulator;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The claims that scripts/bench prints for simulated trials, which repeat exactly. */
class SimulatedPoliciesTest {
  private static TrialLogs simulate(String policy, Testbed testbed) {
    return TrialLogs.simulate(Setups.condition(policy, testbed, 10), 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.75, 1.5, 3})
  void oneHelperDoublesTheRateUnderEaccAndAdaptiveHasLessDelay(double mbps) {
    Testbed testbed = Setups.even(20, mbps, 1);
    TrialLogs eacc = simulate("eacc", testbed);
    TrialLogs adaptive = simulate("eacc-adaptive", testbed);

    assertThat(simulate("no-cooperation", testbed).mbps("r1")).isCloseTo(mbps, withinPercentage(1));
    assertThat(simulate("cooperation", testbed).mbps("r1")).isCloseTo(mbps, withinPercentage(1));
    assertThat(eacc.mbps("r1")).isCloseTo(2 * mbps, withinPercentage(3));
    assertThat(adaptive.mbps("r1")).isCloseTo(2 * mbps, withinPercentage(1));
    assertThat(adaptive.medianDelayMillis("r1")).isLessThan(eacc.medianDelayMillis("r1") / 1.5);
  }

  @Test
  void thePapersConstantsCapAFastReceiver() {
    // S alternates between Rmax and M / Rmax: 52.5 packets a slot.
    assertThat(
            TrialLogs.simulate(
                    Setups.condition("eacc", Setups.even(20, 400, 0), 10, Parameters.DEFAULTS), 1)
                .mbps("r1"))
        .isCloseTo(10.5, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"eacc-adaptive, 0.8, 0.97", "eacc-delay, 0.95, 0.95"})
  @Tag("slow")
  void nearsTheOptimumOnEveryRandomTestbedOfTheIdealChannel(
      String policy, double least, double mean) {
    assertThat(
            LongStream.rangeClosed(1, 200)
                .parallel()
                .mapToDouble(seed -> simulate(policy, Setups.random(seed, 300)).shareOfOptimum())
                .toArray())
        .hasSize(200)
        .satisfies(
            shares ->
                assertThat(Arrays.stream(shares).boxed())
                    .allSatisfy(share -> assertThat(share).isBetween(least, 1.02)))
        .satisfies(shares -> assertThat(Arrays.stream(shares).sum() / 200).isGreaterThan(mean));
  }

  @ParameterizedTest
  @EnumSource(names = "WALKS_AWAY", mode = EnumSource.Mode.EXCLUDE)
  void eaccDelayRecoversWithinASecondOnTheIdealChannel(Disturbance.Kind kind) {
    List<Disturbance> disturbances =
        LongStream.rangeClosed(1, 30)
            .mapToObj(seed -> Setups.random(seed, 300))
            .filter(testbed -> !testbed.helpers().isEmpty())
            .map(testbed -> Disturbance.of("eacc-delay", testbed, kind))
            .toList();
    assertThat(disturbances)
        .isNotEmpty()
        .allSatisfy(
            disturbance -> {
              TrialLogs logs = TrialLogs.simulate(disturbance.condition(), 1);
              for (double from : new double[] {0.8, 1.2, 1.6}) {
                assertThat(disturbance.share(logs, from, from + 0.4)).isGreaterThan(0.9);
              }
            });
  }

  @Test
  void theSameSeedGivesTheSameLogsAndOutagesFollowTheSeed() {
    Condition condition = Setups.condition("eacc", over(Setups.even(20, 6, 2), 0.6, 3), 5);

    assertThat(Simulator.run(condition, 4))
        .isEqualTo(Simulator.run(condition, 4))
        .isNotEqualTo(Simulator.run(condition, 5));
  }

  @Test
  void aDelayIsAddedToEveryPacket() {
    Testbed near = Setups.even(20, 1.5, 0);
    assertThat(simulate("no-cooperation", over(near, 1, 200)).medianDelayMillis("r1"))
        .isGreaterThan(200);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0", "0.7, 10", "1, 100"})
  void neitherOutagesNorDelayHoldBackAdaptiveOrTheBaseline(double availability, int delayMillis) {
    assertThat(
            simulate("eacc-adaptive", over(Setups.even(20, 1.5, 2), availability, delayMillis))
                .shareOfOptimum())
        .isGreaterThan(0.95);
    assertThat(
            simulate("no-cooperation", over(Setups.even(20, 1.5, 0), availability, delayMillis))
                .shareOfOptimum())
        .isGreaterThan(0.95);
  }

  private static Testbed over(Testbed testbed, double availability, int delayMillis) {
    Network network = testbed.network();
    return new Testbed(
        testbed.name(),
        Network.of(network.scenario(), network.rate())
            .with(Network::delay, Duration.ofMillis(delayMillis))
            .with(Network::availability, availability),
        testbed.devices());
  }

  @Test
  void aTestbedWithoutLimitsIsRefused() {
    Device unlimited =
        Parts.device(
            "r1", Device.Role.RECEIVER, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT);
    Testbed testbed =
        new Testbed(
            "open", Network.of(Network.Scenario.WIFI, null), List.of(Setups.source(), unlimited));
    assertThat(Obstacles.first(Setups.condition("eacc", testbed, 5)))
        .get()
        .asString()
        .contains("r1", "compute");
  }

  @Property(seed = "9", tries = 150)
  void noPacketIsLostOrCountedTwiceWhateverBefallsTheHelpers(@ForAll long seed) {
    Random random = new Random(seed);
    Testbed testbed = Setups.random(seed, 40);
    String policy = Policies.names().get(random.nextInt(Policies.names().size()));
    List<Event> events = new ArrayList<>();
    for (Device device : testbed.devices().subList(1, testbed.devices().size())) {
      Duration at = Duration.ofMillis(random.nextInt(1500));
      int fate = random.nextInt(3);
      if (fate == 0 && !device.role().receives()) {
        events.add(Event.of(at, device.name()).with(Event::leave, true));
      } else if (fate == 1) {
        events.add(Event.of(at, device.name()).with(Event::batteryPercent, 10.0));
        if (device.role().receives() || random.nextBoolean()) {
          events.add(
              Event.of(at.plusMillis(1 + random.nextInt(2000)), device.name())
                  .with(Event::batteryPercent, 90.0));
        }
      }
    }
    Map<String, InputFile> files = new HashMap<>();
    testbed
        .receivers()
        .forEach(
            r -> files.put(r.name(), new InputFile("unread", random.nextInt(2_000_000), null)));
    String workload = random.nextBoolean() ? "constant" : "network-coding";

    TrialLogs outcome =
        TrialLogs.simulate(
            Parts.condition(
                policy,
                workload,
                Map.of(),
                testbed,
                Duration.ofMinutes(5),
                Duration.ZERO,
                Parameters.DEFAULTS,
                null,
                files,
                events),
            seed);

    outcome
        .entries("source", LogEntry.Supply.class)
        .forEach(
            supply -> {
              long size = files.get(supply.receiver()).bytes();
              LogEntry.Delivery delivery =
                  outcome
                      .entries(supply.receiver(), LogEntry.Delivery.class)
                      .findFirst()
                      .orElseThrow();
              assertThat(delivery.complete()).as(policy).isTrue();
              assertThat(delivery.bytes()).isEqualTo(size);
              assertThat(delivery.duplicates()).isLessThanOrEqualTo(supply.resent());
              assertThat(
                      outcome
                          .entries(supply.receiver(), LogEntry.RateSample.class)
                          .mapToLong(LogEntry.RateSample::bytes)
                          .sum())
                  .isEqualTo(size);
              assertThat(
                      outcome
                          .entries(supply.receiver(), LogEntry.DelayBin.class)
                          .mapToLong(LogEntry.DelayBin::packets)
                          .sum())
                  .isEqualTo(supply.admitted());
            });
  }
}
