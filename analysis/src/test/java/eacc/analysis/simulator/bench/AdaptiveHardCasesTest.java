package eacc.analysis.simulator.bench;

import static eacc.analysis.simulator.bench.SmallGroups.device;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Background;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code eacc-adaptive} where links are missing, files small or channels slow, simulated. */
class AdaptiveHardCasesTest {
  private static final String ADAPTIVE = "eacc-adaptive";
  private static final String ALONE = "no-cooperation";

  private static Testbed testbed(Network network, Device... devices) {
    return new Testbed(
        "hard", network, Stream.concat(Stream.of(Setups.source()), Stream.of(devices)).toList());
  }

  private static Network wifi(Network.Scenario scenario, double mbps) {
    return Network.of(scenario, Rate.ofMbps(mbps)).withWifi(Network.Queues.PER_STATION, null);
  }

  private static Network wifi(double mbps) {
    return wifi(Network.Scenario.WIFI_DIRECT, mbps);
  }

  private static Device receiver(String name, double mbps, SourceLink link) {
    return Setups.device(name, Device.Role.RECEIVER, mbps, link);
  }

  private static Device helper(double mbps, double linkMbps) {
    return Setups.device("h1", Device.Role.HELPER, mbps, Parts.link(Rate.ofMbps(linkMbps)));
  }

  private static Condition file(String policy, Testbed testbed, long bytes, Event... events) {
    return Setups.condition(policy, testbed, 3000, events)
        .with(Condition::duration, Duration.ofMinutes(50))
        .with(Condition::warmup, Duration.ZERO)
        .with(Condition::files, Map.of("r1", new InputFile("unread", bytes, null)));
  }

  private static List<Double> onSeeds(
      int seeds, Condition condition, ToDoubleFunction<TrialLogs> figure) {
    return LongStream.rangeClosed(1, seeds)
        .mapToObj(seed -> figure.applyAsDouble(TrialLogs.simulate(condition, seed)))
        .toList();
  }

  private static double meanMbps(int seeds, Condition condition) {
    return onSeeds(seeds, condition, TrialLogs::meanMbps).stream().mapToDouble(x -> x).sum()
        / seeds;
  }

  @Test
  void aReceiverWithoutALinkGetsRelayedAndProcessedPackets() {
    Testbed testbed =
        testbed(
            wifi(Network.Scenario.CELLULAR, 50), receiver("r1", 8, SourceLink.NONE), helper(1, 10));

    assertThat(onSeeds(3, Setups.condition(ADAPTIVE, testbed, 10), TrialLogs::meanMbps))
        .allSatisfy(mbps -> assertThat(mbps).isCloseTo(9, withinPercentage(2)));
  }

  @Test
  void twoWeakLinksAreNotTakenForASlowChannel() {
    SourceLink weak = Parts.link(Rate.ofMbps(0.5));
    Testbed testbed =
        testbed(
            Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(20)),
            receiver("r1", 2, weak),
            receiver("r2", 2, weak),
            device("h1", 2));

    assertThat(onSeeds(20, Setups.condition(ADAPTIVE, testbed, 10), TrialLogs::meanMbps))
        .allSatisfy(mbps -> assertThat(mbps).isGreaterThan(0.95 * 3));
  }

  @ParameterizedTest
  @CsvSource({"20, 0.99", "0.1, 0.9", "0.01, 0.9", "0.001, 0.9"})
  void aSmallFileComesAboutAsSoonAsWithoutHelpersOrSooner(double channelMbps, double share) {
    Testbed testbed = testbed(wifi(channelMbps), device("r1", 4), device("h1", 4));

    assertThat(meanMbps(3, file(ADAPTIVE, testbed, 100_000)))
        .isGreaterThan(share * meanMbps(3, file(ALONE, testbed, 100_000)));
  }

  @Test
  void itKeepsItsShareOfAQueueThatAnotherDownloadFills() {
    Testbed testbed =
        testbed(
            wifi(10).withWifi(Network.Queues.SHARED, Background.GREEDY),
            device("r1", 20),
            device("h1", 10),
            device("h2", 10));

    assertThat(meanMbps(8, Setups.condition(ADAPTIVE, testbed, 30)))
        .isGreaterThan(0.9 * meanMbps(8, Setups.condition(ALONE, testbed, 30)));
  }

  @Test
  void aFileDoesNotWaitForAHelperThatHasAllButStopped() {
    Testbed testbed =
        testbed(wifi(50), device("r1", 1), device("h1", 2), device("h2", 2), device("h3", 2));
    Event slows = Event.of(Duration.ofSeconds(1), "h1").with(Event::compute, Rate.ofMbps(0.02));

    assertThat(onSeeds(3, file(ADAPTIVE, testbed, 2_000_000, slows), logs -> 16 / logs.mbps("r1")))
        .allSatisfy(seconds -> assertThat(seconds).isLessThan(3.3));
  }

  @Test
  void slowReceiversWithoutLinksShareASlowChannel() {
    Testbed testbed =
        testbed(
            wifi(Network.Scenario.CELLULAR, 1),
            receiver("r1", 0.05, SourceLink.NONE),
            receiver("r2", 0.05, SourceLink.NONE),
            helper(5, 10));

    assertThat(onSeeds(3, Setups.condition(ADAPTIVE, testbed, 20), TrialLogs::shareOfOptimum))
        .allSatisfy(share -> assertThat(share).isGreaterThan(0.9));
  }

  /** A helper's downloads are then cheap, and only its results are dear. */
  @Test
  void aDistantOwnerDoesNotMakeItsHelpersDownloadsLookDear() {
    Testbed testbed =
        testbed(
            wifi(Network.Scenario.WIFI, 40),
            device("r1", 30).with(Device::wifiRate, Rate.ofMbps(7)),
            device("r2", 30),
            device("h1", 40));

    assertThat(onSeeds(5, Setups.condition(ADAPTIVE, testbed, 20), TrialLogs::shareOfOptimum))
        .allSatisfy(share -> assertThat(share).isGreaterThan(0.9));
  }

  @Test
  void largeResultsLeaveTheDelayShort() {
    Testbed testbed = testbed(wifi(10), device("r1", 8), device("h1", 8), device("h2", 8));
    Condition condition =
        Setups.condition(ADAPTIVE, testbed, 10, Parameters.DEFAULTS.with(Parameter.ALPHA, 8));

    assertThat(onSeeds(3, condition, logs -> logs.medianDelayMillis("r1")))
        .allSatisfy(millis -> assertThat(millis).isLessThan(200));
  }

  @ParameterizedTest
  @CsvSource({ADAPTIVE, ALONE})
  void aHelperThatIsNotUsedTakesNoAirtime(String policy) {
    Device low =
        Parts.device(
                "h1",
                Device.Role.HELPER,
                Compute.of(Rate.ofMbps(1.5)),
                SourceLink.UNCAPPED,
                Parts.battery(20))
            .with(Device::wifiRate, Rate.ofMbps(0.001));
    Condition condition =
        Setups.condition(policy, testbed(wifi(20), device("r1", 1.5), low), 30)
            .with(Condition::duration, Duration.ofSeconds(30))
            .with(Condition::warmup, Duration.ofSeconds(10));

    assertThat(onSeeds(3, condition, TrialLogs::meanMbps))
        .allSatisfy(mbps -> assertThat(mbps).isGreaterThan(0.97 * 1.5));
  }

  @Test
  void eachDeviceLogsWhatTheSourceHasLearntOfIt() {
    Testbed testbed =
        testbed(wifi(20), receiver("r1", 100, Parts.link(Rate.ofMbps(2))), device("h1", 1));
    TrialLogs logs = TrialLogs.simulate(Setups.condition(ADAPTIVE, testbed, 20), 1);

    assertThat(lateMean(logs, "r1", "link-mbps")).isCloseTo(2, withinPercentage(10));
    assertThat(lateMean(logs, "h1", "processor-mbps")).isCloseTo(1, withinPercentage(2));
    assertThat(lateMean(logs, "source", "channel-load")).isBetween(0.8, 1.1);
  }

  private static double lateMean(TrialLogs logs, String device, String name) {
    return logs.entries(device, LogEntry.Measurement.class)
        .filter(entry -> entry.name().equals(name) && entry.micros() > 5_000_000)
        .mapToDouble(LogEntry.Measurement::value)
        .average()
        .orElseThrow();
  }
}
