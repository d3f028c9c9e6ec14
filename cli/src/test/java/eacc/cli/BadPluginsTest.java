package eacc.cli;

import static eacc.cli.plugin.PluginFiles.STATEMENT_LINE;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.TrialRecord;
import eacc.cli.plugin.PluginFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bad plug-in is named, and costs nothing but its own trials. */
@Tag("slow")
class BadPluginsTest {
  private static final String TESTBED =
      """
      testbed:
        network: {rate: none}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1 Mbps}
      duration: 500ms
      seeds: 1
      """;

  @TempDir Path folder;

  private Eacc.Result run(String experiment, String kind) throws IOException {
    Files.writeString(folder.resolve("bad.yaml"), TESTBED + experiment);
    Map<String, String> small = Map.of("JAVA_TOOL_OPTIONS", "-Xmx512m");
    return Eacc.run(folder, small, ("run bad.yaml --out out " + kind).split(" ", 0));
  }

  private TrialRecord record(int condition) throws Exception {
    return ResultsFolder.open(folder.resolve("out")).read(new TrialId(condition, 1)).record();
  }

  private void assertFailed(int condition, String... parts) throws Exception {
    assertThat(record(condition).status()).isEqualTo(Status.ERROR);
    assertThat(record(condition).detail()).contains(parts);
  }

  private void runFourBadPolicies(String kind, String fourth) throws Exception {
    PluginFiles.policy(folder, "Throws", "if (now > 100_000) kept.get(7);");
    PluginFiles.policy(folder, "Loops", "while (now > 100_000) {}");
    PluginFiles.policy(folder, "Hoards", "while (now > 100_000) kept.add(new long[1 << 16]);");
    PluginFiles.policy(folder, "Fourth", fourth);
    PluginFiles.policy(folder, "Sound", "if (now == 0) System.out.println(\"done\");");
    Eacc.Result result =
        run(
            """
            plugins: [Throws.java, Loops.java, Hoards.java, Fourth.java, Sound.java]
            policy: [throws, loops, hoards, fourth, sound, eacc]
            workload: constant
            """,
            kind);
    assertThat(result.exitCode()).as(result.err()).isEqualTo(1);
    assertThat(result.err()).contains("policy throws threw").doesNotContain("Trying again");
    assertFailed(0, "policy throws threw", "IndexOutOfBounds", "Throws.java:" + STATEMENT_LINE);
    assertFailed(1, "policy loops did not return", "Loops.java:" + STATEMENT_LINE);
    assertFailed(2, "policy hoards ran out of memory");
    assertThat(record(4).status()).isEqualTo(Status.OK);
    assertThat(record(5).status()).isEqualTo(Status.OK);
  }

  @Test
  void inASimulationEachFailsItsOwnTrial() throws Exception {
    runFourBadPolicies("--simulate", "System.exit(7);");
    assertFailed(3, "policy fourth ended the process with code 7");
  }

  @Test
  void onDevicesEachFailsItsOwnTrial() throws Exception {
    runFourBadPolicies("", "schedule(source, now);");
    assertFailed(3, "source: policy fourth threw java.lang.StackOverflowError");
  }

  @Test
  void aWorkloadThatThrowsIsNamedWithItsDevice() throws Exception {
    PluginFiles.source(
        folder,
        "Late",
        """
        public class Late implements eacc.runner.workload.Workload {
          public eacc.runner.workload.Shape shape() { return eacc.runner.workload.Shape.fixed(1, 500); }
          public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
            return 500 / (in.length - in.length);
          }
        }
        """);
    Eacc.Result result = run("plugins: [Late.java]\nworkload: late", "");
    assertThat(result.exitCode()).as(result.err()).isEqualTo(1);
    assertFailed(0, "r1: workload late threw java.lang.ArithmeticException", "Late.java:4");
  }

  @Test
  void aCompileErrorShowsItsFileAndLineAndStartsNothing() throws IOException {
    PluginFiles.policy(folder, "Typo", "source.fed(0, 1);");
    Eacc.Result result = run("plugins: [Typo.java]\npolicy: typo", "--simulate");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err())
        .contains("Typo.java:" + STATEMENT_LINE + ": cannot find symbol", "source.fed(0, 1);");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
