package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A command's output arrives whole, or the command says that it has not. */
@Tag("slow")
class OutputTest {
  @TempDir private Path folder;

  @BeforeEach
  void writeExperiment() throws IOException {
    Files.writeString(
        folder.resolve("run.yaml"),
        """
        duration: 1s
        testbed:
          network: {rate: 20 Mbps}
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 1 Mbps}
        """);
  }

  @Test
  void aRunRefusesTheUsersOwnPageBeforeItsFirstTrial() throws IOException {
    Path page = Files.createDirectories(folder.resolve("site/report")).resolve("index.html");
    Files.writeString(page, "<h1>My lab</h1>");

    Eacc.Result result = Eacc.run(folder, "run", "run.yaml", "--simulate", "--out", "site");

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("index.html is not from eacc", "--out");
    assertThat(page).hasContent("<h1>My lab</h1>");
    assertThat(folder.resolve("site").toFile().list()).containsExactly("report");
  }

  @Test
  void aKillWhileTheReportIsDrawnLeavesTheOldOneAndTheNextRunTidiesUp() throws Exception {
    String[] more = {"run", "run.yaml", "--simulate", "--out", "out", "--seeds", "4"};
    Eacc.run(folder, "run", "run.yaml", "--simulate", "--out", "out");
    Map<Path, Integer> old = report();
    try (Eacc eacc = Eacc.start(folder, Map.of(), more)) {
      eacc.await(() -> drafts().anyMatch(draft -> Files.exists(draft.resolve("new/summary.csv"))));
      eacc.process().destroyForcibly().waitFor();
    }
    assertThat(report()).isNotEmpty().isEqualTo(old);

    assertThat(Eacc.run(folder, more).exitCode()).isZero();
    assertThat(report()).isNotEqualTo(old);
    assertThat(drafts()).isEmpty();
  }

  @Test
  void runningOutOfMemoryWhileDrawingNamesTheVariableThatTheLauncherReadsLast() throws IOException {
    Eacc.run(folder, "run", "run.yaml", "--simulate", "--out", "out");

    Eacc.Result result =
        Eacc.run(folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx12m"), "report", "out", "--out", "new");

    assertThat(result.exitCode()).as(result.err()).isEqualTo(3);
    assertThat(result.err()).contains("ran out of memory", "EACC_OPTS=-Xmx2g");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void outputThatCannotBeWrittenIsAnError() throws IOException {
    Eacc.Result result = planInShell("\"$@\" >/dev/full");

    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.err()).contains("The output could not be written");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aReaderThatLeavesEarlyIsNoError() throws IOException {
    assertThat(planInShell("\"$@\" | true").err()).isEmpty();
  }

  private Eacc.Result planInShell(String script) throws IOException {
    List<String> shell = List.of("sh", "-c", script, "sh");
    try (Eacc eacc = Eacc.start(shell, folder, Map.of("LC_ALL", "C"), "plan", "run.yaml")) {
      return eacc.finish();
    }
  }

  private Stream<Path> drafts() {
    return Stream.of(folder.resolve("out").toFile().list())
        .filter(name -> name.startsWith(".eacc-report-"))
        .map(folder.resolve("out")::resolve);
  }

  /** A hash of each file. */
  private Map<Path, Integer> report() throws IOException {
    Map<Path, Integer> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder.resolve("out/report"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return hashes;
  }
}
