package eacc.analysis.simulator.bench;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The policies on random testbeds under the Wi-Fi model, simulated. All seeds are from the design
 * set.
 */
@Tag("slow")
class RandomWifiTest {
  private static final String ADAPTIVE = "eacc-adaptive";

  private static double share(long seed, double mostMbps, Parameters parameters) {
    Condition condition =
        Setups.condition(ADAPTIVE, Setups.randomWifi(seed, mostMbps), 10, parameters);
    return TrialLogs.simulate(condition, seed).shareOfOptimum();
  }

  private static double recovery(long seed, Disturbance.Kind kind) {
    Disturbance disturbance = Disturbance.of(ADAPTIVE, Setups.randomWifi(seed, 300), kind);
    return disturbance.share(TrialLogs.simulate(disturbance.condition(), seed), 2, 3);
  }

  @Test
  void adaptiveNearsTheOptimumOnNineInTen() {
    double[] shares =
        LongStream.rangeClosed(1, 200)
            .parallel()
            .mapToDouble(seed -> share(seed, 300, Parameters.DEFAULTS))
            .toArray();

    assertThat(StatUtils.percentile(shares, 10)).isGreaterThan(0.89);
    assertThat(StatUtils.percentile(shares, 50)).isGreaterThan(0.96);
  }

  /** A round then holds only a few packets. */
  @ParameterizedTest
  @CsvSource({"35", "62", "104", "152"})
  void largePacketsAreNotTakenForOutagesOrWeakLinks(long seed) {
    assertThat(share(seed, 60, Parameters.DEFAULTS.with(Parameter.PACKET_BYTES, 8000)))
        .isGreaterThan(0.8);
  }

  @ParameterizedTest
  @EnumSource
  void itRecoversOnMostWhateverBefallsTheBusiestHelper(Disturbance.Kind kind) {
    double[] shares =
        LongStream.rangeClosed(1, 100)
            .parallel()
            .filter(seed -> !Setups.randomWifi(seed, 300).helpers().isEmpty())
            .mapToDouble(seed -> recovery(seed, kind))
            .toArray();

    assertThat(StatUtils.percentile(shares, 50)).isGreaterThan(0.88);
    assertThat(StatUtils.percentile(shares, 10))
        .isGreaterThan(kind == Disturbance.Kind.WALKS_AWAY ? 0.6 : 0.85);
  }

  /** Its turns beside helpers look like a limit, or its processor is as fast as the channel. */
  @ParameterizedTest
  @CsvSource({"1696", "2019", "2631", "3345", "12504", "18089", "19393"})
  void helpersDoAFastReceiverNoHarm(long seed) {
    Testbed testbed = Setups.randomWifi(seed, 300);
    assertThat(meanMbps(ADAPTIVE, testbed))
        .isGreaterThan(0.97 * meanMbps("no-cooperation", testbed));
  }

  private static double meanMbps(String policy, Testbed testbed) {
    return LongStream.rangeClosed(1, 10)
        .mapToDouble(
            seed -> TrialLogs.simulate(Setups.condition(policy, testbed, 10), seed).mbps("r1"))
        .average()
        .orElseThrow();
  }

  @net.jqwik.api.Tag("slow")
  @Property(seed = "4", tries = 60)
  void noPolicyExceedsTheOptimumThatBoundsIt(@ForAll long seed) {
    Testbed testbed = Setups.randomWifi(seed, 60);
    String policy = Policies.names().get(Math.floorMod(seed, Policies.names().size()));
    boolean outages = testbed.devices().stream().anyMatch(d -> d.link().availability() != null);
    TrialLogs logs = TrialLogs.simulate(Setups.condition(policy, testbed, 20), seed);
    // A seed's outages may be fewer than their mean.
    assertThat(logs.shareOfOptimum()).as(policy).isLessThan(outages ? 1.04 : 1.02);
  }

  @net.jqwik.api.Tag("slow")
  @Property(seed = "5", tries = 40, maxDiscardRatio = 20)
  void norDoesOneBesideAnotherDownload(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 80) int percent) {
    Testbed quiet = Setups.randomWifi(seed, 60);
    Background other = new Background(Rate.ofMbps(quiet.network().rate().mbps() * percent / 100));
    Testbed busy = Setups.withWifi(quiet, quiet.network().queues(), other);
    Condition condition = Setups.condition(ADAPTIVE, busy, 10);
    Assume.that(quiet.devices().stream().allMatch(d -> d.link().availability() == null));
    Assume.that(Optimum.relaying(condition).reason().isEmpty());

    assertThat(TrialLogs.simulate(condition, seed).shareOfOptimum()).isLessThan(1.02);
  }
}
