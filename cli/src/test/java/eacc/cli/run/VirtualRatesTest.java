package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Status;
import eacc.analysis.simulator.Simulator;
import eacc.cli.device.session.Parallel;
import eacc.cli.plugin.PluginCache;
import eacc.cli.run.live.LiveTestbed;
import eacc.cli.run.trial.TrialEnding;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's results on real runner processes. Paced devices idle, so trials run side by side. */
@Tag("slow")
class VirtualRatesTest {
  private static final String TIMES = "duration: 3s\nwarmup: 1s\n";

  @TempDir private Path folder;

  @Test
  void aHelperDoublesTheRateUnderEaccAndNotByRelaying() throws IOException {
    String policies = TIMES + "policy: [no-cooperation, cooperation, eacc]\n";
    List<Double> rates = rates(policies + Samples.trio("1.5 Mbps", "80%"));

    assertThat(rates.get(0)).isCloseTo(1.5, withinPercentage(5));
    assertThat(rates.get(1)).isBetween(0.9 * rates.get(0), 1.1 * rates.get(0));
    assertThat(rates.get(2)).isBetween(1.9 * rates.get(0), 3.15);
  }

  @Test
  void aReceiverBelowItsThresholdGetsItsHelpersRateAndNothingAlone() throws IOException {
    List<Double> rates =
        rates(TIMES + "policy: [no-cooperation, eacc]\n" + Samples.trio("0.8 Mbps", "30%"));

    assertThat(rates.get(0)).isZero();
    assertThat(rates.get(1)).isCloseTo(0.8, withinPercentage(5));
  }

  /** Forty packets last each processor 8 ms, so a millisecond more for a round trip would show. */
  @Test
  @Tag("quiet")
  void aSmallWindowGetsWhatTheSimulatorPredicts() throws IOException {
    Matcher manual =
        Pattern.compile("(?s)```java\\R(import[^`]*class Window .*?)```")
            .matcher(Files.readString(Path.of("../docs/extending.md")));
    assertThat(manual.find()).isTrue();
    Files.writeString(folder.resolve("Window.java"), manual.group(1));
    String experiment =
        "plugins: [Window.java]\npolicy: window\noptions: {window: 40}\nduration: 6s\nwarmup: 2s\n"
            + Samples.trio("20 Mbps", "80%").replace("rate: 20 Mbps", "rate: 100 Mbps");
    Condition condition = Samples.read(folder, experiment).conditions().get(0);

    double simulated = mbps(Simulator.run(condition, 1, PluginCache.folder()).get("r1"));
    assertThat(rate(condition)).isCloseTo(simulated, withinPercentage(10));
  }

  @Test
  void reportsThatASlowChannelHoldsUpAreNoLostLink() throws IOException {
    String slow =
        Samples.trio("1.5 Mbps", "80%")
            .replace("role: helper,", "role: helper, wifi-rate: 2 kbps,");

    assertThat(rates("duration: 4s\npolicy: work-stealing\n" + slow)).hasSize(1);
  }

  @Test
  void threePhonesOnCellularAddTheirProcessorsUp() throws IOException {
    String example =
        """
        policy: eacc
        workload: linear
        testbed:
          name: example-1
          network: {scenario: cellular, rate: 20 Mbps}
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 0.5 Mbps, link: 1 Mbps}
            h1: {role: helper, compute: 0.5 Mbps, link: 1 Mbps}
            h2: {role: helper, compute: 0.5 Mbps, link: 1 Mbps}
        """;
    assertThat(rates(TIMES + example).get(0)).isCloseTo(1.5, withinPercentage(5));
  }

  /** The receiver's rate in Mbps, for each condition. */
  private List<Double> rates(String yaml) throws IOException {
    return Parallel.map(Samples.read(folder, yaml).conditions(), VirtualRatesTest::rate);
  }

  private static double rate(Condition condition) throws IOException {
    List<String> warnings = new ArrayList<>();
    try (LiveTestbed live = LiveTestbed.open(condition.testbed(), null, "test", warnings::add)) {
      Attempt attempt = live.run(condition, 1);
      assertThat(attempt.status()).as(attempt.detail()).isEqualTo(Status.OK);
      assertThat(warnings).isEmpty();
      return mbps(attempt.logs().get("r1"));
    }
  }

  private static double mbps(Iterable<LogEntry> log) {
    LogEntry.Delivery delivery = TrialEnding.last(log, LogEntry.Delivery.class).orElseThrow();
    return 8.0 * delivery.measuredBytes() / delivery.measuredMicros();
  }
}
