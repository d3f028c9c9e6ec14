package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.results.ResultsFolder;
import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A slow testbed, on which a short trial delivers what was queued in its warm-up. */
@Tag("slow")
class SettlingTest {
  private static final String SLOW =
      """
      testbed:
        network: {rate: 1 Mbps, delay: 50 ms, model: ideal}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 0.05 Mbps}
          h1: {role: helper, compute: 0.4 Mbps, link: 0.1 Mbps}
      policy: [eacc, work-stealing, no-cooperation]
      """;

  @TempDir Path folder;

  private Eacc.Result run(String experiment) throws IOException {
    Path file = Files.writeString(folder.resolve("e.yaml"), experiment);
    Eacc.Result result = Samples.eacc("run", file, "--simulate", "--out", folder.resolve("out"));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result;
  }

  private List<Duration> durations() {
    return ResultsFolder.open(folder.resolve("out")).manifest().experiment().conditions().stream()
        .map(Condition::duration)
        .toList();
  }

  private List<Map<String, String>> table(String name) throws IOException {
    return Samples.rows(folder.resolve("out/report").resolve(name));
  }

  @Test
  void withoutADurationEveryPolicyRunsUntilAllHaveSettledAndTheFolderResumes() throws IOException {
    assertThat(run(SLOW).err()).contains("need longer to settle");

    assertThat(durations()).containsOnly(durations().get(0));
    assertThat(table("conditions.csv"))
        .allSatisfy(
            row -> assertThat(Double.valueOf(row.get("fraction_of_bound"))).isLessThan(1.01));
    assertThat(table("gains.csv")).extracting(row -> row.get("lead")).containsOnly("ahead");
    assertThat(run(SLOW).err()).contains("nothing left");
  }

  @Test
  void aBufferThatIsRefilledInBurstsHasSettled() throws IOException {
    run(
        "policy: no-cooperation\nseeds: 1\nvary: {duration: [2s, 2.5s, 3s, 3.5s, 4s]}\n"
            + Samples.trio("1.5 Mbps", "80%"));

    assertThat(table("conditions.csv"))
        .hasSize(5)
        .allSatisfy(row -> assertThat(Double.valueOf(row.get("drift"))).isLessThan(0.05));
  }

  @Test
  void aMemberThatHasLeftForGoodWaitsForNothing() throws IOException {
    Eacc.Result result =
        run(
            """
            testbed:
              network: {scenario: cellular, rate: 100 Mbps}
              devices:
                source: {role: source}
                s: {role: receiver, count: 4, compute: 1.5 Mbps, link: 3 Mbps}
                h1: {role: helper, compute: 1.5 Mbps, link: 3 Mbps}
            audience: all
            policy: [eacc, no-cooperation]
            events: [{at: 5s, device: s4, leave: true}]
            duration: 22s
            seeds: 1
            """);

    assertThat(result.out()).doesNotContain("still growing");
    assertThat(table("summary.csv"))
        .allSatisfy(
            row -> assertThat(Double.valueOf(row.get("ordered_delay_p99_ms"))).isLessThan(5000));
  }

  @Test
  void aStatedDurationStandsAndWhatHasNotSettledInItWinsNothing() throws IOException {
    Eacc.Result result = run(SLOW + "duration: 10s\n");

    assertThat(durations()).containsOnly(Duration.ofSeconds(10));
    assertThat(result.out().replaceAll("\\s+", " "))
        .contains("had not settled")
        .doesNotContain("work-stealing delivered");
    assertThat(table("gains.csv"))
        .filteredOn(row -> row.get("policy").equals("work-stealing"))
        .extracting(row -> row.get("lead"))
        .containsExactly("unclear");
  }

  @Test
  void aSweepHasOneDurationWhichCoversItsTrace() throws IOException {
    Files.writeString(
        folder.resolve("trace.txt"),
        IntStream.rangeClosed(1, 20_000)
            .mapToObj(i -> "" + 3 * i)
            .collect(Collectors.joining("\n")));
    run(
        """
        testbed:
          network: {rate: 20 Mbps}
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 2 Mbps}
        policy: eacc-adaptive
        vary: {devices.r1.link: [4 Mbps, {trace: trace.txt}]}
        """);

    assertThat(table("conditions.csv"))
        .extracting(row -> row.get("trial_s"))
        .containsExactly("160", "160");
  }

  @Test
  void aDelayThatIsStillGrowingIsNoBoundOnTheLongRunAndHasNoRatio() throws IOException {
    Eacc.Result result = run(SLOW + "duration: 10s\n");

    assertThat(result.out().replaceAll("\\s+", " "))
        .contains("Delays were still growing")
        .doesNotContain("was at least");
    assertThat(table("conditions.csv")).extracting(row -> row.get("delays_cut_off")).contains("1");
    assertThat(table("gains.csv")).extracting(row -> row.get("delay_ratio")).containsOnly("");
  }

  @Test
  void trialsThatSettleAtOnceKeepTheUsualDuration() throws IOException {
    run(
        SLOW.replace("0.05 Mbps", "1.5 Mbps")
            .replace("1 Mbps, delay: 50 ms", "20 Mbps")
            .replace("0.4 Mbps, link: 0.1", "1.5"));

    assertThat(durations()).containsOnly(Duration.ofSeconds(10));
  }

  @Test
  void noTrialIsLengthenedUntilABatteryRunsLow() throws IOException {
    run(SLOW.replace("role: receiver,", "role: receiver, battery: 40.1%,"));

    assertThat(durations()).containsOnly(Duration.ofSeconds(10));
  }
}
