package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code eacc run} as a process on virtual devices, with things going wrong around it. */
@Tag("slow")
class OvernightTest {
  @TempDir private Path folder;
  private Path results;
  private Path temporary;

  @BeforeEach
  void writeExperiment() throws IOException {
    results = folder.resolve("results/night");
    temporary = Files.createDirectory(folder.resolve("tmp"));
    Files.writeString(folder.resolve("lecture.txt"), "a line of the lecture\n".repeat(1000));
    Files.writeString(
        folder.resolve("night.yaml"),
        "policy: eacc\nduration: 30s\nfiles: {r1: lecture.txt}\nkeep-files: true\n"
            + Samples.trio("0.5 Mbps", "80%"));
  }

  @Test
  void afterKillingTheHostNothingStaysAndTheSameCommandResumes() throws Exception {
    try (Eacc first = start("1000")) {
      first.await(() -> !Samples.trials(results).isEmpty());

      Eacc.Result second = Eacc.run(folder, "run", "night.yaml");
      assertThat(second.exitCode()).isEqualTo(3);
      assertThat(second.err()).contains("process " + first.process().pid());

      List<ProcessHandle> children = first.process().descendants().toList();
      assertThat(children).hasSizeGreaterThanOrEqualTo(3);
      first.process().destroyForcibly().waitFor();
      awaitNothingLeft(children);
    }
    int saved = Samples.trials(results).size();
    Path record = results.resolve("trials/c000-s1/trial.json");
    String untouched = Files.readString(record);

    try (Eacc resumed = start(String.valueOf(saved + 1))) {
      Eacc.Result result = resumed.finish();
      assertThat(result.err()).contains("resuming after " + saved + " of");
      assertThat(result.out()).contains("emulated", "index.html");
      // The seeds that the first command asked for are still to run, which fails nothing.
      assertThat(result.exitCode()).as(result.err()).isZero();
    }
    assertThat(record).hasContent(untouched);
    assertThat(Samples.trials(results))
        .hasSize(saved + 1)
        .allSatisfy(
            trial ->
                assertThat(results.resolve("trials/" + trial + "/received/r1/lecture.txt"))
                    .hasSameBinaryContentAs(folder.resolve("lecture.txt")));
  }

  @Test
  void theNextRunRemovesWhatAHostLeftThatWasKilledWithItsChildren() throws Exception {
    Path notOurs = Files.createDirectory(temporary.resolve("eacc-notes"));
    Files.writeString(folder.resolve("day.yaml"), "seeds: 1\n" + Samples.trio("1 Mbps", "80%"));
    Map<String, String> environment =
        Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=\"" + temporary + "\"");
    try (Eacc night = start("1000")) {
      night.await(() -> received().anyMatch(Files::exists));
      assertThat(Eacc.run(folder, environment, "run", "day.yaml", "--simulate").exitCode())
          .isZero();
      assertThat(temporary.toFile().list()).as("a living run keeps its folder").hasSize(2);

      List<ProcessHandle> children = night.process().descendants().toList();
      children.forEach(ProcessHandle::destroyForcibly);
      night.process().destroyForcibly().waitFor();
    }
    assertThat(temporary.toFile().list()).hasSize(2);

    Eacc.run(folder, environment, "run", "day.yaml", "--simulate");

    assertThat(temporary.toFile().listFiles()).containsExactly(notOurs.toFile());
  }

  @Test
  void aDeadRunnerIsReplacedAndCtrlCKeepsWhatIsDone() throws Exception {
    String kill = Programs.require("kill").toString();
    // This takes 3 s to arrive, so the runner dies well within the first trial.
    Files.writeString(folder.resolve("lecture.txt"), "a line of the lecture\n".repeat(17_000));
    try (Eacc eacc = start("1000")) {
      eacc.await(() -> received().anyMatch(file -> file.toFile().length() > 0));
      runners(eacc, "r1").forEach(ProcessHandle::destroyForcibly);
      eacc.await(() -> !Samples.trials(results).isEmpty());
      assertThat(eacc.err()).contains("device-lost: r1: ");
      assertThat(results.resolve("attempts")).isNotEmptyDirectory();
      List<String> done = Samples.trials(results);
      List<ProcessHandle> children = eacc.process().descendants().toList();

      new ProcessBuilder(kill, "-INT", String.valueOf(eacc.process().pid())).start().waitFor();

      Eacc.Result result = eacc.finish();
      assertThat(result.exitCode()).isEqualTo(130);
      assertThat(result.err()).doesNotContain("\tat ");
      assertThat(Samples.trials(results)).containsAll(done);
      awaitNothingLeft(children);
    }
  }

  @Test
  void aTrialThatKeepsFailingIsTriedABoundedNumberOfTimesAndCountedInPlainSight()
      throws IOException {
    Files.writeString(
        folder.resolve("night.yaml"),
        """
        workload: quadratic
        policy: no-cooperation
        duration: 700ms
        seeds: 1
        retries: 1
        parameters: {packet-size: 4000 B}
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 5000 Mbps}
        """);

    Eacc.Result result = Eacc.run(folder, "run", "night.yaml");

    assertThat(result.exitCode()).as(result.err()).isEqualTo(1);
    assertThat(result.err()).contains("overloaded: r1 could not keep up");
    assertThat(results.resolve("attempts").toFile().list()).hasSize(1);
    assertThat(Samples.rows(results.resolve("report/summary.csv")).get(0))
        .containsEntry("failed", "1")
        .containsEntry("rate_mbps", "");
  }

  private Eacc start(String seeds) throws IOException {
    // A shell's background jobs, such as a build, pass an ignored Ctrl-C on to their children.
    List<String> launcher =
        System.getProperty("os.name").equals("Linux")
            ? List.of("env", "--default-signal=INT")
            : List.of();
    Map<String, String> environment =
        Map.of(
            "JAVA_TOOL_OPTIONS",
            "-Djava.io.tmpdir=\"" + temporary + "\"",
            "EACC_DEVICE_HEAP",
            "32m");
    return Eacc.start(launcher, folder, environment, "run", "night.yaml", "--seeds", seeds);
  }

  private Stream<Path> received() {
    return Stream.of(temporary.toFile().listFiles())
        .flatMap(root -> Stream.ofNullable(root.listFiles()).flatMap(Stream::of))
        .map(device -> device.toPath().resolve("received.bin"));
  }

  private static Stream<ProcessHandle> runners(Eacc eacc, String device) {
    return eacc.process()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("device=" + device + " "));
  }

  private void awaitNothingLeft(List<ProcessHandle> children) throws InterruptedException {
    // An orphan that nothing reaps still has its id, but no command.
    BooleanSupplier gone =
        () ->
            children.stream().noneMatch(p -> p.isAlive() && p.info().command().isPresent())
                && temporary.toFile().list().length == 0;
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!gone.getAsBoolean() && System.nanoTime() < deadline) {
      Thread.sleep(20);
    }
    assertThat(temporary).isEmptyDirectory();
    assertThat(gone.getAsBoolean()).as("every child has ended").isTrue();
  }
}
