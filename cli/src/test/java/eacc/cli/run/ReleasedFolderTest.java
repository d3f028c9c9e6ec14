package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.results.ResultsFolder;
import eacc.cli.Eacc;
import eacc.cli.Programs;
import eacc.runner.policy.Policies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release wrote these files, and users have their like. Never change them. */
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
  void itResumesWithTheRevisionsThatItBeganWith() throws IOException {
    Files.move(work.resolve("sweep/trials/c000-s2"), root.resolve("not-yet-run"));

    Eacc.Result result = run(work);

    assertThat(result.err()).contains("resuming after 7 of 8");
    for (String policy : List.of("eacc-adaptive", "no-cooperation")) {
      assertThat(result.err().contains(policy + " stays at revision 1"))
          .isEqualTo(Policies.revision(policy) > 1);
    }
    assertReleasedMeasurements(work.resolve("sweep"));
  }

  @Test
  void itGrowsAndItsTrialsStayUntouched() throws IOException {
    Map<Path, String> before = Samples.contents(work.resolve("sweep/trials"));
    grow(work);

    assertThat(run(work).err()).contains("resuming after 8 of 18", "format 2");

    assertThat(Samples.contents(work.resolve("sweep/trials"))).containsAllEntriesOf(before);
    assertThat(work.resolve("sweep/manifest-format-1.json"))
        .hasSameBinaryContentAs(RELEASED.resolve("sweep/manifest.json"));
    assertThat(ResultsFolder.open(work.resolve("sweep")).manifest().experiment().conditions())
        .filteredOn(condition -> !condition.policy().equals("work-stealing"))
        .hasSize(6)
        .extracting(Condition::revision)
        .containsOnly(1);
    assertReleasedMeasurements(work.resolve("sweep"));
    assertThat(Samples.complete(work.resolve("sweep.yaml"), work.resolve("sweep"), null))
        .contains("nothing left of 18")
        .doesNotContain("format 2");
  }

  @Test
  void itSurvivesACloneThatChangesItsEndsOfLineBeforeAndAfterGrowing() throws Exception {
    Path clone = cloneAsOnWindows(work, "clone");
    assertThat(Files.readString(clone.resolve("sweep/trials/c000-s1/logs/r1.log")))
        .contains("\r\n");

    assertThat(Samples.eacc("report", clone.resolve("sweep")).exitCode()).isZero();
    assertReleasedMeasurements(clone.resolve("sweep"));
    grow(clone);
    assertThat(Samples.complete(clone.resolve("sweep.yaml"), clone.resolve("sweep"), null))
        .contains("resuming after 8 of 18")
        .doesNotContain("damaged");

    Path second = cloneAsOnWindows(clone, "second");
    assertThat(Samples.contents(second.resolve("sweep/trials/c004-s1")))
        .isEqualTo(Samples.contents(clone.resolve("sweep/trials/c004-s1")));
    assertThat(run(second).err()).contains("nothing left of 18");
    assertReleasedMeasurements(second.resolve("sweep"));
  }

  private static void grow(Path folder) throws IOException {
    Path file = folder.resolve("sweep.yaml");
    Files.writeString(
        file,
        Files.readString(file)
            .replace(
                "[eacc-adaptive, no-cooperation]", "[work-stealing, no-cooperation, eacc-adaptive]")
            .replace("[2 Mbps, 10 Mbps]", "[10 Mbps, 5 Mbps, 2 Mbps]"));
  }

  private static Eacc.Result run(Path folder) {
    Eacc.Result result =
        Samples.eacc(
            "run", folder.resolve("sweep.yaml"), "--simulate", "--out", folder.resolve("sweep"));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result;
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
