package eacc.cli.run.live;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Status;
import eacc.cli.run.Samples;
import eacc.cli.run.trial.TrialEnding;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real bytes, through runner processes that are shared by all these trials. */
@Tag("slow")
class VirtualAudienceTest {
  private static final String CLASSROOM =
      """
      audience: all
      testbed:
        network: {scenario: cellular, rate: 100 Mbps}
        devices:
          source: {role: source}
          s: {role: receiver, count: 4, compute: 1 Mbps, link: 3 Mbps}
      """;

  @TempDir private static Path folder;
  private static LiveTestbed live;

  @BeforeAll
  static void startDevices() throws IOException {
    live =
        LiveTestbed.open(condition("policy: eacc\n").testbed(), null, "test", System.err::println);
  }

  @AfterAll
  static void stopDevices() {
    live.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"eacc", "eacc-adaptive"})
  void fourMembersEachGetTheStreamAtNearlyFourTimesOneDevicesRate(String policy)
      throws IOException {
    Attempt attempt = run("workload: linear\nduration: 8s\nwarmup: 3s\npolicy: " + policy + "\n");

    for (String member : new String[] {"s1", "s2", "s3", "s4"}) {
      LogEntry.Delivery got =
          TrialEnding.last(attempt.logs().get(member), LogEntry.Delivery.class).orElseThrow();
      assertThat(8.0 * got.measuredBytes() / got.measuredMicros()).isGreaterThan(3.6);
      assertThat(got.corrupt()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"eacc, inflate", "eacc-adaptive, decrypt", "work-stealing, network-coding"})
  void everyMembersFileIsExactThoughOneStopsProcessing(String policy, String workload)
      throws IOException {
    byte[] bytes = new byte[150_001];
    new Random(1).nextBytes(bytes);
    Files.write(folder.resolve("notes"), bytes);

    Attempt attempt =
        run(
            "policy: %s\nworkload: %s\nfiles: {s3: notes}\nevents: [{at: 100ms, device: s2, battery: 10%%}]\n"
                .formatted(policy, workload));

    assertThat(attempt.received().values())
        .hasSize(4)
        .allSatisfy(file -> assertThat(file).hasBinaryContent(bytes));
  }

  private static Condition condition(String lines) throws IOException {
    return Samples.read(folder, lines + CLASSROOM).conditions().get(0);
  }

  private static Attempt run(String lines) throws IOException {
    Condition condition = condition(lines);
    live.restore(condition);
    Attempt attempt = live.attempt(condition, 1, folder, true);
    assertThat(attempt.status()).as(attempt.detail()).isEqualTo(Status.OK);
    return attempt;
  }
}
