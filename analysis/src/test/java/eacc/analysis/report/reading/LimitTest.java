package eacc.analysis.report.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.TrialId;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.bench.Setups;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks each named limit by simulating again with a fifth more of it. */
class LimitTest {
  /** With the paper's constants, which hold it back on a fast testbed. */
  private static final String UNFITTED = "eacc, unfitted";

  private static final List<String> POLICIES =
      List.of("eacc-adaptive", "eacc", "work-stealing", "cooperation", "no-cooperation", UNFITTED);
  private static final int TESTBEDS = Integer.getInteger("eacc.testbeds", 8);
  private static final long FIRST_SEED = Long.getLong("eacc.seed", 1);
  private static final double MOST_MBPS = 100;
  private static final double MORE = 1.2;

  /** A smaller rise could be chance. */
  private static final double RISE = 1.01;

  private record Run(Usage usage, double mbps, double ofOptimum) {
    Optional<Limit> limit() {
      return Limit.of(usage, ofOptimum);
    }
  }

  private record Check(@Nullable Limit limit, boolean right) {}

  @Test
  @Tag("slow")
  void aFifthMoreOfTheNamedResourceRaisesTheRate() {
    for (String policy : POLICIES) {
      Map<Check, Long> counts =
          LongStream.range(FIRST_SEED, FIRST_SEED + TESTBEDS)
              .mapToObj(seed -> check(policy, seed))
              .collect(Collectors.groupingBy(check -> check, Collectors.counting()));
      System.out.println(policy + ": " + counts);
      counts.keySet().removeIf(Check::right);

      long wrong = counts.values().stream().mapToLong(Long::longValue).sum();
      assertThat(wrong).as(policy).isLessThanOrEqualTo(Math.max(1, TESTBEDS / 20));
    }
  }

  @Test
  void eachResourceIsNamedWhereItAloneIsFull() {
    Testbed roomy = Setups.even(20, 2, 1);
    Testbed capped = withEach(roomy, d -> d.with(Device::link, Parts.link(Rate.ofMbps(1))));

    assertThat(limit(roomy)).contains(Limit.PROCESSOR);
    assertThat(limit(Setups.even(3, 2, 1))).contains(Limit.CHANNEL);
    assertThat(limit(capped)).contains(Limit.LINK);
    assertThat(limit(withEach(roomy, d -> credited(d, 1e6)))).contains(Limit.CREDITS);
  }

  @Test
  void theIdealChannelIsBusyForAsLongAsItsPayloadTakes() {
    Usage usage = run(Setups.condition("work-stealing", Setups.even(20, 2, 1), 10), 1).usage();

    // The helper's 2 Mbps cross three times, and the receiver's once.
    assertThat(usage.channel()).isCloseTo(8.0 / 20, within(0.02));
    assertThat(usage.airtimeShare("h1")).isCloseTo(0.75, within(0.01));
  }

  @Test
  void withoutTheChannelsUseNeitherItNorThePolicyIsBlamed() {
    Usage known = run(Setups.condition("work-stealing", Setups.even(3, 20, 1), 4), 1).usage();
    Usage unknown = new Usage(known.devices(), known.flows(), false, Double.NaN, Double.NaN, 1);

    assertThat(Limit.of(unknown, 0.5)).isEmpty();
  }

  private static Check check(String policy, long seed) {
    Testbed testbed = testbed(seed);
    Condition condition =
        policy.equals(UNFITTED)
            ? Setups.condition("eacc", testbed, 10, Parameters.DEFAULTS)
            : Setups.condition(policy, testbed, 10);
    Run run = run(condition, seed);
    Limit limit = run.limit().orElse(null);
    if (limit == null || limit == Limit.POLICY) {
      return new Check(limit, limit != null && run.ofOptimum() < 1 / RISE);
    }
    Run again = run(condition.with(Condition::testbed, raised(condition.testbed(), limit)), seed);
    return new Check(limit, again.mbps() > RISE * run.mbps());
  }

  /** Half are on the Wi-Fi model. In a fifth, credits allow 20 % to 100 % of each processor. */
  private static Testbed testbed(long seed) {
    Random random = new Random(Seeds.draw(seed, 2));
    Testbed testbed =
        random.nextBoolean() ? Setups.random(seed, MOST_MBPS) : Setups.randomWifi(seed, MOST_MBPS);
    if (random.nextInt(5) > 0) {
      return testbed;
    }
    return withEach(
        testbed,
        d -> {
          double compute = Objects.requireNonNull(d.compute().otherwise()).bitsPerSecond();
          return credited(d, compute * Setups.between(random, 0.2, 1));
        });
  }

  private static Testbed raised(Testbed testbed, Limit limit) {
    return switch (limit) {
      case PROCESSOR ->
          withEach(
              testbed, d -> d.with(Device::compute, Compute.of(more(d.compute().otherwise()))));
      case CHANNEL ->
          withEach(testbed, d -> d.with(Device::wifiRate, more(d.wifiRate())))
              .with(
                  Testbed::network,
                  testbed.network().with(Network::rate, more(testbed.network().rate())));
      case LINK ->
          withEach(
              testbed,
              d -> d.with(Device::link, d.link().with(SourceLink::rate, more(d.link().rate()))));
      case CREDITS ->
          withEach(
              testbed,
              d ->
                  credited(
                      d, MORE * Objects.requireNonNull(d.battery().rule().capBitsPerSecond())));
      case POLICY -> testbed;
    };
  }

  private static @Nullable Rate more(@Nullable Rate rate) {
    return rate == null ? null : new Rate(MORE * rate.bitsPerSecond());
  }

  private static Device credited(Device device, double bitsPerSecond) {
    EnergyRule rule = new EnergyRule(0, bitsPerSecond, 0, null);
    return device.with(Device::battery, device.battery().with(Battery::rule, rule));
  }

  private static Testbed withEach(Testbed testbed, UnaryOperator<Device> change) {
    List<Device> devices = new ArrayList<>(testbed.devices());
    devices.replaceAll(d -> d.role() == Device.Role.SOURCE ? d : change.apply(d));
    return testbed.with(Testbed::devices, devices);
  }

  private static Optional<Limit> limit(Testbed testbed) {
    return run(Setups.condition("eacc-adaptive", testbed, 6), 1).limit();
  }

  private static Run run(Condition condition, long seed) {
    Map<String, List<LogEntry>> logs = Simulator.run(condition, seed);
    TrialFigures trial =
        TrialReading.of(new TrialId(0, seed), condition, logs, null, null).figures();
    Optimum optimum =
        Policies.mayRelay(condition.policy()) ? Optimum.relaying(condition) : Optimum.of(condition);
    List<Totals> receivers = trial.receivers();
    Utility utility = Utility.of(condition);
    double mbps = utility.equivalent(receivers.stream().mapToDouble(Totals::mbps).toArray());
    double[] best =
        receivers.stream()
            .mapToDouble(t -> optimum.mbps(t.device().name()).orElse(Double.NaN))
            .toArray();
    return new Run(trial.usage(), mbps, mbps / utility.equivalent(best));
  }
}
