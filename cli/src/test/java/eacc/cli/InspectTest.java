package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user learns of a file before any of it is executed. */
@Tag("slow")
class InspectTest {
  @TempDir private Path folder;

  @BeforeEach
  void writeExperiment() throws IOException {
    Files.writeString(
        folder.resolve("Loud.java"),
        """
        import eacc.runner.policy.*;
        public class Loud implements Policy {
          static { System.err.println("the plug-in runs"); }
          public void schedule(SourceView source, long now) {}
        }
        """);
    Files.writeString(
        folder.resolve("theirs.yaml"),
        """
        plugins: [Loud.java]
        policy: loud
        duration: 200ms
        seeds: 1
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 1 Mbps, meter: touch metered, capture: {up.txt: uptime}}
        """);
  }

  @Test
  void inspectListsPluginsMetersAndCapturesAndExecutesNone() throws IOException {
    Eacc.Result result = Eacc.run(folder, "inspect", "theirs.yaml");

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(result.out())
        .contains(
            folder.toRealPath().resolve("Loud.java").toString(),
            "meter of r1, on this computer: touch metered",
            "capture up.txt, on r1 (this computer): uptime");
    assertThat(result.err()).isEmpty();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("Loud.java", "theirs.yaml");
  }

  @Test
  void inspectListsEveryPartOfALoginAndEveryLineOfACommand() throws IOException {
    Files.writeString(
        folder.resolve("lab.yaml"),
        """
        network: {join: existing}
        devices:
          source: {role: source, ssh: me@localhost, identity: key, known-hosts: hosts, java: ./odd}
          r1: {role: receiver, adb: "0123", capture: {up.txt: "uptime\\ndate"}}
        """);

    assertThat(Eacc.run(folder, "inspect", "lab.yaml").out())
        .containsSubsequence(
            "ssh me@localhost", "key", "hosts", "./odd", "the phone 0123", "uptime\\ndate");
  }

  @Test
  void runListsEachThingBeforeItIsExecuted() throws IOException {
    Eacc.Result result =
        Eacc.run(folder, "run", "theirs.yaml", "--set", "devices.r1.meter=touch mine");

    assertThat(result.err())
        .startsWith("theirs.yaml loads:")
        .containsSubsequence(
            "Loud.java", "the plug-in runs", "on this computer: touch mine", "uptime", "1 trial");
    assertThat(folder.resolve("mine")).exists();
  }
}
