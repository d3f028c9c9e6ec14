package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import eacc.analysis.model.Revisions;
import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first release wrote these files, and users have their like. Never change them. */
@Tag("slow")
class ReleasedFolderTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir private Path root;
  private Path work;

  @BeforeEach
  void copy() throws IOException {
    work = root.resolve("work");
    try (Stream<Path> files = Files.walk(RELEASED)) {
      for (Path file : files.toList()) {
        Files.copy(file, work.resolve(RELEASED.relativize(file).toString()));
      }
    }
  }

  @Test
  void itReportsTheSameMeasurementsAndIsLeftAsItWas() throws IOException {
    assertThat(Samples.eacc("report", work.resolve("sweep")).exitCode()).isZero();

    assertReleasedMeasurements(work.resolve("sweep"));
    assertThat(work.resolve("sweep/manifest.json"))
        .hasSameBinaryContentAs(RELEASED.resolve("sweep/manifest.json"));
  }

  @Test
  void anUnfinishedOneIsRefusedUntouchedAndStillReports() throws IOException {
    Files.move(work.resolve("sweep/trials/c000-s2"), root.resolve("not-yet-run"));
    Map<Path, String> before = Samples.contents(work.resolve("sweep"));

    Eacc.Result result = run(work);

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("the revision was 1", "--rerun-changed", "--fresh");
    assertThat(Samples.contents(work.resolve("sweep"))).containsAllEntriesOf(before);
    assertThat(Samples.eacc("report", work.resolve("sweep")).err()).contains("1 of 8 trials");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rerun-changed", "--fresh"})
  void measuringAgainSetsItAsideWholeAndPoolsNothing(String flag) throws IOException {
    assertThat(run(work, flag).exitCode()).isZero();

    Path aside = work.resolve("sweep/set-aside/1");
    assertThat(Samples.eacc("report", aside).exitCode()).isZero();
    assertReleasedMeasurements(aside);
    assertThat(Samples.rows(work.resolve("sweep/report/summary.csv")))
        .extracting(row -> row.get("revision"), row -> row.get("trials"))
        .containsOnly(tuple(String.valueOf(Revisions.ENGINE), "2"));
  }

  @Test
  void itSurvivesACloneThatChangesItsEndsOfLineAndSoDoesANewOne() throws Exception {
    Path clone = cloneAsOnWindows(work, "clone");
    assertThat(Files.readString(clone.resolve("sweep/trials/c000-s1/logs/r1.log")))
        .contains("\r\n");

    assertThat(Samples.eacc("report", clone.resolve("sweep")).exitCode()).isZero();
    assertReleasedMeasurements(clone.resolve("sweep"));
    assertThat(run(clone, "--fresh").exitCode()).isZero();

    Path second = cloneAsOnWindows(clone, "second");
    assertThat(Samples.contents(second.resolve("sweep/trials/c003-s1")))
        .isEqualTo(Samples.contents(clone.resolve("sweep/trials/c003-s1")));
    assertThat(run(second).err()).contains("nothing left of 8");
  }

  private static Eacc.Result run(Path folder, String... flags) {
    Stream<Object> command =
        Stream.of(
            "run", folder.resolve("sweep.yaml"), "--simulate", "--out", folder.resolve("sweep"));
    return Samples.eacc(Stream.concat(command, Stream.of(flags)).toArray());
  }

  private static void assertReleasedMeasurements(Path results) throws IOException {
    assertThat(measurements(results.resolve("report/summary.csv")))
        .containsAll(measurements(RELEASED.resolve("summary.csv")));
  }

  private static List<List<String>> measurements(Path summary) throws IOException {
    List<String> columns =
        List.of("policy", "network.rate", "trials", "rate_mbps", "delay_p99_ms", "backlog_packets");
    return Samples.rows(summary).stream()
        .map(row -> columns.stream().map(row::get).toList())
        .toList();
  }

  private Path cloneAsOnWindows(Path folder, String name) throws Exception {
    git(folder, "init", "-q");
    git(folder, "add", ".");
    git(folder, "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-qm", "Add");
    git(root, "clone", "-q", "-c", "core.autocrlf=true", folder.toString(), name);
    return root.resolve(name);
  }

  private void git(Path folder, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Programs.require("git").toString()));
    command.addAll(List.of(arguments));
    Path log = root.resolve("git.log");
    ProcessBuilder git = new ProcessBuilder(command).directory(folder.toFile());
    git.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    git.environment().put("GIT_CONFIG_GLOBAL", root.resolve("no-config").toString());
    int exitCode = git.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    assertThat(exitCode).as(Files.readString(log)).isZero();
  }
}
