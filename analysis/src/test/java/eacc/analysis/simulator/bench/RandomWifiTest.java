package eacc.analysis.simulator.bench;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Network;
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

  private static double meanOfSeeds(long testbed) {
    Condition condition = Setups.condition(ADAPTIVE, Setups.randomWifi(testbed, 300), 10);
    return LongStream.rangeClosed(1, 20)
        .parallel()
        .mapToDouble(seed -> TrialLogs.simulate(condition, seed).shareOfOptimum())
        .average()
        .orElseThrow();
  }

  @Test
  void adaptiveNearsTheOptimumOnNineInTen() {
    double[] shares =
        LongStream.rangeClosed(1, 200)
            .parallel()
            .mapToDouble(seed -> share(seed, 300, Parameters.DEFAULTS))
            .toArray();

    assertThat(StatUtils.percentile(shares, 10)).isGreaterThan(0.92);
    assertThat(StatUtils.percentile(shares, 50)).isGreaterThan(0.97);
  }

  /** Three receivers and many helpers on a slow channel, where every part-filled frame counts. */
  @ParameterizedTest
  @CsvSource({"478", "1097", "159"})
  void manySmallStreamsLeaveTheChannelToTheData(long seed) {
    assertThat(share(seed, 300, Parameters.DEFAULTS)).isGreaterThan(0.92);
  }

  /** A round then holds only a few packets, and most ticks none. */
  @ParameterizedTest
  @CsvSource({"35", "62", "104", "152"})
  void largePacketsAreNotTakenForOutagesOrWeakLinks(long seed) {
    assertThat(share(seed, 60, Parameters.DEFAULTS.with(Parameter.PACKET_BYTES, 8000)))
        .isGreaterThan(0.85);
  }

  @ParameterizedTest
  @EnumSource
  void itRecoversOnNineInTenWhateverBefallsTheBusiestHelper(Disturbance.Kind kind) {
    double[] shares =
        LongStream.rangeClosed(1, 100)
            .parallel()
            .filter(seed -> !Setups.randomWifi(seed, 300).helpers().isEmpty())
            .mapToDouble(seed -> recovery(seed, kind))
            .toArray();

    assertThat(StatUtils.percentile(shares, 10)).isGreaterThan(0.9);
  }

  /** They take turns with a receiver whose packets cost far less, which hides their own costs. */
  @Test
  void twoIdenticalFarReceiversGetTheSame() {
    TrialLogs logs =
        TrialLogs.simulate(
            Setups.condition(ADAPTIVE, Setups.withTwin(Setups.randomWifi(938, 300)), 10), 938);
    assertThat(logs.mbps("r1") / logs.mbps("r2")).isBetween(0.97, 1.03);
  }

  /** After the check at 10 s, this testbed's traffic falls although the budget is not cut. */
  @Test
  void anotherDownloadIsNoticedAgainBeforeItStarvesTheReceivers() {
    Testbed busy =
        Setups.withWifi(Setups.randomWifi(308, 40), Network.Queues.SHARED, Background.GREEDY);
    double alone = TrialLogs.simulate(Setups.condition("no-cooperation", busy, 30), 308).meanMbps();
    assertThat(TrialLogs.simulate(Setups.condition(ADAPTIVE, busy, 30), 308).meanMbps())
        .isGreaterThan(0.75 * alone);
  }

  /** Its own link is the cheapest way to its processor, and yet another receiver needs it more. */
  @Test
  void aReceiverGivesUpItsWeakLinkToOneThatCanOnlyBeHelpedThroughIt() {
    assertThat(meanOfSeeds(12660)).isGreaterThan(0.93);
  }

  /** Their backlogs pass for a full channel at first, and their rates never stand out. */
  @ParameterizedTest
  @CsvSource({"1499", "1984", "1710"})
  void weakLinksAreFoundAndTheCostsRecover(long testbed) {
    assertThat(meanOfSeeds(testbed)).isGreaterThan(0.92);
  }

  /** Its turns beside helpers look like a limit, or its processor is as fast as the channel. */
  @ParameterizedTest
  @CsvSource({"1696", "2019", "2631", "3345", "12504", "18089", "19393"})
  void helpersDoAFastReceiverNoHarm(long seed) {
    Testbed testbed = Setups.randomWifi(seed, 300);
    double alone =
        TrialLogs.simulate(Setups.condition("no-cooperation", testbed, 10), seed).mbps("r1");
    assertThat(TrialLogs.simulate(Setups.condition(ADAPTIVE, testbed, 10), seed).mbps("r1"))
        .isGreaterThan(0.97 * alone);
  }

  @ParameterizedTest
  @CsvSource({"5160", "189"})
  void aHelperThatLeavesSetsOffNoFlood(long seed) {
    assertThat(recovery(seed, Disturbance.Kind.LEAVES)).isGreaterThan(0.9);
  }

  @Property(seed = "4", tries = 60)
  void noPolicyExceedsTheOptimumThatBoundsIt(@ForAll long seed) {
    Testbed testbed = Setups.randomWifi(seed, 60);
    String policy = Policies.names().get(Math.floorMod(seed, Policies.names().size()));
    boolean outages = testbed.devices().stream().anyMatch(d -> d.link().availability() != null);
    TrialLogs logs = TrialLogs.simulate(Setups.condition(policy, testbed, 20), seed);
    // A seed's outages may be fewer than their mean.
    assertThat(logs.shareOfOptimum()).as(policy).isLessThan(outages ? 1.04 : 1.02);
  }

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
