package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Parts;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.config.DrawnExperiment.Member;
import eacc.cli.plugin.PluginCache;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What must hold of every simulated experiment. {@code -Deacc.experiments=2000} draws more than the
 * usual sample.
 */
class LawsTest {
  /** A frame or a piece of a trace is carried whole, so two amounts can differ by a few. */
  private static final double ROUNDING_BYTES = 4 * 1500;

  private static Desk desk;

  @BeforeAll
  static void layOutTheDesk(@TempDir Path folder) throws IOException {
    desk = Desk.in(folder);
    desk.writeManualsPlugin("Window");
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("eacc.experiments", 40));
  }

  /** One trial of an experiment, with the text that a failure shows. */
  private record Trial(String text, Condition condition, Map<String, List<LogEntry>> logs) {
    static Trial of(DrawnExperiment experiment) {
      String text = experiment.write(desk);
      return new Trial(text, read(text), Map.of()).withSeed(1);
    }

    Trial withSeed(long seed) {
      return new Trial(text, condition, Simulator.run(condition, seed, PluginCache.folder()));
    }

    LogEntry.Delivery delivery(String receiver) {
      return logs.get(receiver).stream()
          .filter(LogEntry.Delivery.class::isInstance)
          .map(LogEntry.Delivery.class::cast)
          .findFirst()
          .orElseThrow();
    }

    double mbps(String receiver) {
      return 8.0 * delivery(receiver).bytes() / delivery(receiver).measuredMicros();
    }

    /** The rate that a few frames amount to. */
    double rounding(String receiver) {
      return 8 * ROUNDING_BYTES / delivery(receiver).measuredMicros();
    }

    List<String> receivers() {
      return condition.testbed().receivers().stream().map(Device::name).toList();
    }
  }

  private static Condition read(String text) {
    return ExperimentFile.read(desk.write("run.yaml", text), Overrides.SIMULATE)
        .conditions()
        .get(0);
  }

  /** The optimum of the same devices with endless streams, over the time that is given. */
  private static Optimum optimum(Condition c, Duration time, boolean relaying) {
    Condition streams =
        Parts.condition(
            c.policy(),
            c.workload(),
            Map.of(),
            c.testbed(),
            time,
            Duration.ZERO,
            c.parameters(),
            null,
            Map.of(),
            List.of());
    return Optimum.of(streams.withAudience(c.audience()), 1, List.of(1L), relaying);
  }

  /** Rates are feasible only if their shares of the logarithm's optimum average 1 at most. */
  @ParameterizedTest
  @MethodSource("seeds")
  void noPolicyBeatsItsBound(long seed) {
    DrawnExperiment experiment = new DrawnExperiment(seed);
    Trial trial = Trial.of(experiment);
    long micros =
        trial.receivers().stream()
            .mapToLong(r -> trial.delivery(r).measuredMicros())
            .max()
            .orElseThrow();
    boolean relaying = List.of("cooperation", "eacc-adaptive").contains(experiment.policy);
    Optimum optimum = optimum(trial.condition(), Duration.ofNanos(1000 * micros), relaying);
    assertThat(optimum.reason()).as(trial.text()).isEmpty();

    double shares = 0;
    int served = 0;
    for (String receiver : trial.receivers()) {
      double bound = optimum.mbps(receiver).orElseThrow() * micros / 8;
      long bytes = trial.delivery(receiver).bytes();
      if (bound > 0) {
        shares += bytes / bound;
        served++;
      } else {
        assertThat(bytes).as(trial.text()).isZero();
      }
    }
    assertThat(shares)
        .as(trial.text())
        .isLessThanOrEqualTo(served * (1.002 + luck(experiment, micros)));
  }

  /** Four standard deviations of the time for which the least available link is ON, as a share. */
  private static double luck(DrawnExperiment experiment, long micros) {
    double least = experiment.availability;
    for (Member member : experiment.members) {
      least = Math.min(least, member.availability);
    }
    return 4 * Math.sqrt((1 - least) / least / (micros / 20e3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nothingGainsWithoutAHelper(long seed) {
    DrawnExperiment experiment = new DrawnExperiment(seed);
    experiment.members.subList(1, experiment.members.size()).clear();
    Trial trial = Trial.of(experiment);
    experiment.policy = "no-cooperation";
    Trial alone = Trial.of(experiment);

    assertThat(trial.mbps("r1"))
        .as(trial.text())
        .isLessThanOrEqualTo(1.03 * alone.mbps("r1") + trial.rounding("r1"));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anUnusedHelperChangesNothing(long seed) {
    DrawnExperiment experiment = new DrawnExperiment(seed);
    Trial without = Trial.of(experiment);
    Member unused = experiment.member("unused", "helper");
    unused.linked = experiment.policy.equals("no-cooperation");
    unused.wifiRate = experiment.wifi ? experiment.rate / 1000 : 0;
    experiment.members.add(unused);
    Trial with = Trial.of(experiment);

    if (experiment.policy.equals("eacc-adaptive")) {
      // Its own random numbers go by the count of devices.
      assertEqualMeans(without, with, UnaryOperator.identity());
      return;
    }
    for (String receiver : without.receivers()) {
      assertThat(with.delivery(receiver)).as(with.text()).isEqualTo(without.delivery(receiver));
    }
  }

  /** Names decide a seed's draws, so single trials differ. */
  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("slow")
  void renamingAndReorderingDevicesChangesNoMean(long seed) {
    DrawnExperiment experiment = new DrawnExperiment(seed);
    Trial original = Trial.of(experiment);
    Collections.reverse(experiment.members);
    for (Member member : experiment.members) {
      member.name = renamed(member.name);
    }
    Trial changed = Trial.of(experiment);

    assertEqualMeans(original, changed, LawsTest::renamed);
  }

  /** A case that three seeds leave in doubt gets forty. */
  private static void assertEqualMeans(Trial original, Trial changed, UnaryOperator<String> names) {
    if (excessDifference(original, changed, names, 3, 0) > 0) {
      assertThat(excessDifference(original, changed, names, 40, 4))
          .as(changed.text())
          .isNotPositive();
    }
  }

  private static String renamed(String name) {
    return (char) ('z' - name.charAt(1) + '0') + name;
  }

  /** By how much a receiver's means differ at most, beyond 2 % and so many standard errors. */
  private static double excessDifference(
      Trial original, Trial changed, UnaryOperator<String> names, int seeds, int errors) {
    List<Trial> before = LongStream.rangeClosed(1, seeds).mapToObj(original::withSeed).toList();
    List<Trial> after = LongStream.rangeClosed(1, seeds).mapToObj(changed::withSeed).toList();
    double excess = Double.NEGATIVE_INFINITY;
    for (String receiver : original.receivers()) {
      double[] one = before.stream().mapToDouble(trial -> trial.mbps(receiver)).toArray();
      double[] other =
          after.stream().mapToDouble(trial -> trial.mbps(names.apply(receiver))).toArray();
      double error = Math.sqrt((StatUtils.variance(one) + StatUtils.variance(other)) / seeds);
      double difference = Math.abs(StatUtils.mean(one) - StatUtils.mean(other));
      excess = Math.max(excess, difference - 0.02 * StatUtils.mean(one) - errors * error);
    }
    return excess;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFasterLinkNeverLowersTheOptimum(long seed) {
    DrawnExperiment experiment = new DrawnExperiment(seed);
    Condition before = read(experiment.write(desk));
    Member member = experiment.members.get(experiment.random.nextInt(experiment.members.size()));
    double factor = experiment.between(1, 4);
    switch (experiment.random.nextInt(5)) {
      case 0 -> member.link *= member.traced ? 1 : factor;
      case 1 -> member.wifiRate *= factor;
      case 2 -> experiment.availability = Math.min(1, factor * experiment.availability);
      case 3 -> experiment.cellRate *= factor;
      default -> experiment.rate *= factor;
    }
    String text = experiment.write(desk);

    for (boolean relaying : List.of(false, true)) {
      assertThat(utility(read(text), relaying))
          .as(text)
          .isGreaterThanOrEqualTo(utility(before, relaying) - 0.003);
    }
  }

  /** Of the receivers that can be served at all. */
  private static double utility(Condition condition, boolean relaying) {
    Optimum optimum = optimum(condition, condition.duration(), relaying);
    return condition.testbed().receivers().stream()
        .mapToDouble(receiver -> optimum.mbps(receiver.name()).orElseThrow())
        .filter(mbps -> mbps > 0)
        .map(Math::log)
        .sum();
  }
}
