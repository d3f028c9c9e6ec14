package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Constants;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.command.plan.PlanText;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FittedConstantsTest {
  private static final String POLICIES = "policy: [eacc, eacc-ideal, work-stealing]\n";

  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
    testbed("rate: 900 Mbps", 100, "");
  }

  /** A receiver and two helpers that are alike, and any further devices. */
  private void testbed(String network, double computeMbps, String more) {
    desk.write(
        "lab.yaml",
        """
        network: {model: ideal, NETWORK}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: RATE Mbps}
          h1: {role: helper, compute: RATE Mbps}
          h2: {role: helper, compute: RATE Mbps}
        """
                .replace("NETWORK", network)
                .replace("RATE", "" + computeMbps)
            + "  "
            + more);
  }

  private List<Condition> conditions(String lines) {
    return desk.read(lines, Overrides.SIMULATE).conditions();
  }

  private Parameters parameters(String lines) {
    return conditions(lines).get(0).parameters();
  }

  private String plan(String lines) {
    Path file = desk.write("run.yaml", lines + "\ntestbed: lab.yaml\n");
    return String.join("\n", PlanText.lines(ExperimentFile.planned(file, Overrides.NONE), false));
  }

  private static double shareOfOptimum(Condition condition) {
    long warmup = condition.warmup().toNanos() / 1000;
    double bytes =
        Objects.requireNonNull(Simulator.run(condition, 1).get("r1")).stream()
            .filter(LogEntry.RateSample.class::isInstance)
            .map(LogEntry.RateSample.class::cast)
            .filter(sample -> sample.micros() > warmup)
            .mapToLong(LogEntry.RateSample::bytes)
            .sum();
    double mbps = 8 * bytes / (condition.duration().toNanos() / 1e3 - warmup);
    return mbps / Optimum.of(condition).mbps("r1").orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rate: 1 Mbps                      | 0.1 | duration: 400s, warmup: 200s
          rate: 20 Mbps                     | 1.5 | seeds: 3
          rate: 100 Mbps                    | 10  | seeds: 3
          rate: 900 Mbps                    | 100 | seeds: 3
          rate: 1 Gbps, delay: 20 ms        | 100 | seeds: 3
          rate: 100 Mbps, delay: 100 ms     | 10  | seeds: 3
          rate: 400 Mbps, availability: 50% | 20  | seeds: 3
          rate: 400 Mbps                    | 10  | parameters: {alpha: 4}
          rate: 200 Mbps                    | 20  | parameters: {alpha: 0.1}
          rate: 200 Mbps                    | 20  | parameters: {slot: 2 ms}
          rate: 200 Mbps                    | 20  | parameters: {slot: 200 ms}
          rate: 200 Mbps                    | 20  | parameters: {report-period: 1s}
          rate: 200 Mbps                    | 20  | parameters: {fairness: 2}
          rate: 200 Mbps                    | 20  | parameters: {packet-size: 100 B}
          rate: 200 Mbps                    | 20  | workload: network-coding
          """)
  void thePoliciesComeCloseToTheOptimumWhereTheChannelHasRoom(
      String network, double compute, String settings) {
    testbed(network, compute, "");
    assertThat(conditions(POLICIES + settings.replace("s, ", "s\n")))
        .allSatisfy(
            condition -> {
              assertThat(shareOfOptimum(condition)).as(condition.policy()).isBetween(0.93, 1.05);
              assertThat(Constants.check(condition).misfits()).isEmpty();
            });
  }

  @Test
  void aSmallWeightRaisesMAsMuch() {
    double m = parameters("").m();
    String light = "parameters: {utility: weighted-log}\nvary: {devices.r1.weight: [0.1]}";
    assertThat(parameters(light).m()).isEqualTo(10 * m);
  }

  @Test
  void thePapersExperimentsAndTheQuickstartKeepThePapersValues() throws IOException {
    for (Path file : Desk.projectFiles("testbeds", ".yaml")) {
      if (file.endsWith("quickstart.yaml") || file.getParent().endsWith("paper")) {
        for (Condition condition :
            ExperimentFile.planned(file, Overrides.NONE).experiment().conditions()) {
          assertThat(Constants.readBy(condition))
              .as(file.toString())
              .filteredOn(constant -> constant != Parameter.BUFFER_BYTES)
              .allMatch(constant -> condition.parameters().get(constant) == constant.usual());
        }
      }
    }
  }

  @Test
  void aDownloadsBufferIsLargeOnlyWhereItsLinkVariesOrIsLongAndFast() {
    testbed("rate: 20 Mbps", 1.5, "");
    assertThat(parameters("").get(Parameter.BUFFER_BYTES)).isEqualTo(1 << 19);
    testbed("rate: 20 Mbps, availability: 99%", 1.5, "");
    assertThat(parameters("").get(Parameter.BUFFER_BYTES)).isEqualTo(1 << 19);
    desk.write("steady.txt", "1");
    testbed(
        "rate: 20 Mbps", 1.5, "r2: {role: receiver, compute: 1 Mbps, link: {trace: steady.txt}}");
    assertThat(parameters("").get(Parameter.BUFFER_BYTES)).isEqualTo(4 << 20);
    testbed("rate: 900 Mbps, delay: 500 ms", 100, "");
    assertThat(parameters("").get(Parameter.BUFFER_BYTES)).isGreaterThan(100e6 / 8);
  }

  @Test
  void aValueThatIsSetStandsEvenIfItIsThePapers() {
    Parameters fitted = parameters("");
    assertThat(fitted.m()).isGreaterThan(500);
    assertThat(parameters("parameters: {M: 500}")).isEqualTo(fitted.with(Parameter.M, 500));
  }

  @Test
  void everyPolicyAndModelGetsTheSameValuesLiveAndSimulated() {
    String sweep = "policy: [no-cooperation, eacc]\nvary: {network.model: [wifi, ideal]}";
    assertThat(desk.read(sweep).conditions())
        .map(Condition::parameters)
        .containsOnly(parameters("policy: work-stealing"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"link: none", "battery: 30%"})
  void aHelperThatCannotBeUsedChangesNothing(String obstacle) {
    Parameters without = parameters("");
    testbed("rate: 900 Mbps", 100, "h3: {role: helper, compute: 800 Mbps, " + obstacle + "}");
    assertThat(parameters("")).isEqualTo(without);
  }

  @Test
  void theFastestPartOfATrialDecides() {
    Parameters fast = parameters("");
    String slowed = "events: [{at: 1s, device: h1, leave: true}]";
    assertThat(parameters(slowed)).isEqualTo(fast);
    assertThat(parameters("events: [{at: 9s, device: h1, compute: 200 Mbps}]").processLimit())
        .isEqualTo(2 * fast.processLimit());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duration: 24h\nparameters: {sample-period: 1s}",
        "vary: {network.model: [wifi], network.background: [greedy]}"
      })
  void theRuleHoldsWhereThereIsNoOptimum(String settings) {
    assertThat(Optimum.of(conditions(settings).get(0)).reason()).isPresent();
    assertThat(parameters(settings).m()).isEqualTo(parameters("").m());
  }

  @Test
  void measuredRatesServeAndUnknownOnesLeaveThePapersValues() {
    String phones =
        """
        network: {measured: {rate: 900 Mbps}}
        devices:
          source: {role: source, adb: a}
          r1: {role: receiver, adb: b, measured: {compute: 100 Mbps}}
        """;
    desk.write("lab.yaml", phones);
    assertThat(desk.read("").conditions().get(0).parameters().admitLimit()).isEqualTo(1000);
    desk.write("lab.yaml", phones.replace(", measured: {compute: 100 Mbps}", ""));
    assertThat(desk.read("").conditions().get(0).parameters()).isEqualTo(Parameters.DEFAULTS);
    assertThat(plan("")).contains("keep the paper's values", "r1's processing rate");
    assertThat(plan("policy: no-cooperation"))
        .contains("buffer 4194304 B")
        .doesNotContain("paper's values");
  }

  @Test
  void planShowsTheValuesInEffect() {
    assertThat(plan("helpers: [0, 2]"))
        .containsPattern("Constants +M \\d+ to 2300000, Rmax 1000 to 3000, Dmax 1000, ")
        .doesNotContain("Note:");
  }

  @Test
  void planNamesEverySetConstantThatLimitsAndNoOther() {
    String set = "parameters: {M: 1e7, Rmax: 5000, Dmax: 100, Emax: 100, burst: 100, batch: 50}";
    assertThat(plan("policy: [eacc, work-stealing]\n" + set))
        .contains("Note: Dmax, Emax, burst, batch are too small")
        .containsOnlyOnce("Note:");
    assertThat(plan("policy: work-stealing\nparameters: {M: 1}")).doesNotContain("Note:");
  }

  @Test
  void aLimitCountsAsTheWholeGroupsThatFitInIt() {
    testbed("rate: 100 Mbps", 5, "");
    String limit = "\nparameters: {Dmax: 30}";
    assertThat(plan("workload: linear" + limit)).doesNotContain("Note:");
    assertThat(plan("workload: network-coding" + limit)).contains("Dmax is too small");
  }

  @ParameterizedTest
  @CsvSource({"eacc, burst", "work-stealing, batch", "eacc-ideal, M"})
  void planNamesWhatIsTooLargeInBytesAndItsAdviceWorks(String policy, String constant) {
    testbed("rate: 100 Mbps", 20, "");
    String lines = "policy: " + policy + "\nduration: 10s\nparameters: {packet-size: 64 KiB";
    String plan = plan(lines + "}");
    assertThat(plan).containsPattern("Note: .*" + constant + ".* too large in bytes");
    String advised = lines + plan.replaceAll("(?s).*Try \"parameters: \\{(.*?})\".*", ", $1");
    assertThat(plan(advised)).doesNotContain("Note:");
    assertThat(shareOfOptimum(conditions(advised).get(0))).isGreaterThan(0.9);
  }
}
