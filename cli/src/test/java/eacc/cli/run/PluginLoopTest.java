package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.cli.plugin.PluginFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulating a plug-in while its author works on it. */
@Tag("slow")
class PluginLoopTest {
  private static final String[] RUN = {"run", "e.yaml", "--simulate", "--out", "out"};

  @TempDir Path folder;

  private void write(String statement) throws IOException {
    PluginFiles.policy(folder, "Mine", statement);
    Files.writeString(
        folder.resolve("e.yaml"),
        """
        testbed:
          network: {rate: 20 Mbps}
          devices: {source: {role: source}, r1: {role: receiver, compute: 1 Mbps}}
        plugins: [Mine.java]
        policy: mine
        duration: 500ms
        seeds: 8
        """);
  }

  @Test
  void theCacheCanGoDuringARunWhichLeavesNoTemporaryFile() throws IOException {
    write("if (now == 0) new java.io.File(\"cache\").renameTo(new java.io.File(\"gone\"));");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));

    Eacc.Result result =
        Eacc.run(
            folder,
            Map.of("EACC_CACHE", "cache", "JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary),
            RUN);

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(folder.resolve("gone")).isNotEmptyDirectory();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aCacheThatCannotBeWrittenIsNotMissed() throws IOException {
    write("");

    Eacc.Result result = Eacc.run(folder, Map.of("EACC_CACHE", "e.yaml/cache"), RUN);

    assertThat(result.exitCode()).as(result.err()).isZero();
  }

  @Test
  void underADebuggerAPolicyRunsInTheProcessThatItIsAttachedToAndMayStandStill()
      throws IOException {
    write(
        "if (now == 0 && new java.io.File(\"once\").mkdir()) {"
            + " System.err.println(\"pid \" + ProcessHandle.current().pid() + \".\");"
            + " try { Thread.sleep(5500); } catch (InterruptedException e) { throw new Error(e); } }");
    String agent = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0";

    try (Eacc eacc = Eacc.start(folder, Map.of("JAVA_TOOL_OPTIONS", agent), RUN)) {
      Eacc.Result result = eacc.finish();

      assertThat(result.exitCode()).as(result.err()).isZero();
      assertThat(result.err()).contains("pid " + eacc.process().pid() + ".");
    }
  }
}
