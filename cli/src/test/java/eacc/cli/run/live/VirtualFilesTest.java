package eacc.cli.run.live;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Sha256;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Status;
import eacc.cli.device.session.RunnerJar;
import eacc.cli.run.Samples;
import eacc.cli.run.trial.TrialEnding;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real file, through real runner processes that are shared by all these trials. */
@Tag("slow")
class VirtualFilesTest {
  @TempDir private static Path folder;
  private static Path original;
  private static LiveTestbed live;

  @BeforeAll
  static void startDevices() throws IOException {
    original = Files.copy(RunnerJar.bundled().path(), folder.resolve("real.jar"));
    live =
        LiveTestbed.open(
            condition("real.jar", "80%", "").testbed(), null, "test", System.err::println);
  }

  @AfterAll
  static void stopDevices() {
    live.close();
  }

  @Test
  void aFileArrivesByteForByteAtAReceiverThatMayNotCompute() throws IOException {
    Attempt attempt = run(condition("real.jar", "30%", ""));

    assertThat(attempt.status()).as(attempt.detail()).isEqualTo(Status.OK);
    assertThat(attempt.received().get("r1")).hasSameBinaryContentAs(original);
    assertThat(delivery(attempt).sha256()).isEqualTo(Sha256.of(original));
  }

  @Test
  void aFileSurvivesTheKillingOfAHelpersProcessButTheTrialCountsAsFailed() throws IOException {
    Condition condition = condition("real.jar", "80%", "");
    live.restore(condition);
    Path arriving = Path.of(live.nodes(condition).get(1).transport().directory(), "received.bin");
    ProcessHandle helper = runner(condition, 2);
    CompletableFuture<Void> killing =
        CompletableFuture.runAsync(
            () -> {
              while (arriving.toFile().length() < original.toFile().length() / 4
                  && helper.isAlive()) {
                LockSupport.parkNanos(2_000_000);
              }
              helper.destroyForcibly();
            });

    Attempt attempt = live.attempt(condition, 1, folder, true);

    assertThat(killing).isDone();
    assertThat(attempt.status()).isEqualTo(Status.DEVICE_LOST);
    assertThat(attempt.detail()).startsWith("h1: ");
    assertThat(attempt.received().get("r1")).hasSameBinaryContentAs(original);
    assertThat(supply(attempt).resent()).isPositive();
  }

  @Test
  void aScriptedKillEndsTheProcessAndTheTrialStaysGood() throws IOException {
    Condition condition =
        condition("real.jar", "80%", "events: [{at: 300ms, device: h1, kill: true}]\n");
    live.restore(condition);
    ProcessHandle helper = runner(condition, 2);

    Attempt attempt = live.attempt(condition, 1, folder, true);

    assertThat(helper.isAlive()).isFalse();
    assertThat(attempt.status()).as(attempt.detail()).isEqualTo(Status.OK);
    assertThat(attempt.received().get("r1")).hasSameBinaryContentAs(original);
  }

  @Test
  void anEmptyFileAndOneOfAFewBytesArrive() throws IOException {
    for (String content : new String[] {"", "seven b"}) {
      Path file = Files.writeString(folder.resolve("small" + content.length()), content);
      Attempt attempt = run(condition(file.getFileName().toString(), "80%", ""));

      assertThat(attempt.status()).as(attempt.detail()).isEqualTo(Status.OK);
      assertThat(delivery(attempt).bytes()).isEqualTo(content.length());
      assertThat(attempt.received().get("r1")).hasContent(content);
    }
  }

  @Test
  void aFileThatChangedOnTheSourceIsCorruptOnceAndThenPushedAgain() throws IOException {
    Path file = Files.writeString(folder.resolve("note"), "the original");
    Condition condition = condition("note", "80%", "");
    assertThat(run(condition).status()).isEqualTo(Status.OK);
    Path copy = Path.of(live.nodes(condition).get(0).transport().directory(), "input-0");
    Files.writeString(copy, "the 0riginal");

    assertThat(run(condition).status()).isEqualTo(Status.CORRUPT);
    assertThat(run(condition).received().get("r1")).hasSameBinaryContentAs(file);
  }

  /** One device alone takes 1.5 s for the real file. */
  private static Condition condition(String file, String battery, String more) throws IOException {
    String compute = Files.size(original) * 8 / 1500 + " kbps";
    String yaml = "policy: eacc\nduration: 60s\nfiles: {r1: " + file + "}\n" + more;
    return Samples.read(folder, yaml + Samples.trio(compute, battery)).conditions().get(0);
  }

  private static Attempt run(Condition condition) throws IOException {
    live.restore(condition);
    return live.attempt(condition, 1, folder, true);
  }

  private static ProcessHandle runner(Condition condition, int node) throws IOException {
    String directory = live.nodes(condition).get(node).transport().directory();
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").endsWith(directory))
        .findFirst()
        .orElseThrow();
  }

  private static LogEntry.Delivery delivery(Attempt attempt) {
    return TrialEnding.last(attempt.logs().get("r1"), LogEntry.Delivery.class).orElseThrow();
  }

  private static LogEntry.Supply supply(Attempt attempt) {
    return TrialEnding.last(attempt.logs().get("source"), LogEntry.Supply.class).orElseThrow();
  }
}
