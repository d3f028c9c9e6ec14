package eacc.cli.command.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real scripts in a copy of the checkout, where Java and Maven only say how they were run. */
class LaunchersTest {
  private record Outcome(int exitCode, long pid, String output) {}

  private final Map<String, String> environment = new HashMap<>();
  private Path folder;
  private Path checkout;

  @BeforeEach
  void copyTheScripts(@TempDir Path temporary) throws IOException {
    Programs.require("sh");
    folder = temporary.toRealPath();
    checkout = folder.resolve("my checkout");
    for (String script : List.of("mvnw", "scripts/eacc", "cli/src/dist/bin/eacc")) {
      Files.createDirectories(checkout.resolve(script).getParent());
      Files.copy(
          Path.of("..", script), checkout.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.writeString(checkout.resolve("pom.xml"), "");
    program("my jdk/bin/java", "echo \"pid $$\"; printf '<%s>' \"$@\"");
    program(
        "tools/mvn",
        "echo built >>builds; mkdir -p cli/target/quick/lib; : >cli/target/quick/eacc-cli.jar");
    environment.put("JAVA_HOME", folder.resolve("my jdk").toString());
    environment.put("EACC_CACHE", "/dev/null");
    environment.put("PATH", folder.resolve("tools") + File.pathSeparator + System.getenv("PATH"));
  }

  private void program(String name, String script) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Outcome run(Path script, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(script.toString()));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), process.pid(), output);
  }

  @Test
  void throughALinkTheScriptBecomesTheJvmWithItsArgumentsIntact() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("e"), Path.of("my checkout/scripts/eacc"));
    Outcome outcome = run(link, "plan", "a b", "*");
    assertThat(outcome.output())
        .contains("pid " + outcome.pid())
        .endsWith("/eacc-cli.jar><plan><a b><*>");
  }

  @Test
  void itBuildsOnlyWhenASourceHasChanged() throws Exception {
    run(checkout.resolve("scripts/eacc"));
    run(checkout.resolve("scripts/eacc"));
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(1);
    Files.setLastModifiedTime(
        checkout.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(5)));
    run(checkout.resolve("scripts/eacc"));
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(2);
  }

  @Test
  void aFailedBuildShowsItsOutputAndRunsNothing() throws Exception {
    program("tools/mvn", "echo 'cannot compile'; exit 1");
    Outcome outcome = run(checkout.resolve("scripts/eacc"));
    assertThat(outcome.exitCode()).isEqualTo(3);
    assertThat(outcome.output()).contains("cannot compile").doesNotContain("pid ");
  }

  @Test
  void onlyABuildThatEndsWithTheQuickTestsLeavesOutTheChecks() throws Exception {
    program("tools/mvn", "printf '<%s>' \"$@\"");
    Path mvnw = checkout.resolve("mvnw");

    assertThat(run(mvnw, "clean", "test").output()).isEqualTo("<-Dquick><clean><test>");
    assertThat(run(mvnw, "test", "verify").output()).isEqualTo("<test><verify>");
    assertThat(run(mvnw, "verify", "-Dtest=A").output()).isEqualTo("<verify><-Dtest=A>");
  }

  @Test
  void anOldOrMissingJavaIsNamed() throws Exception {
    Path launcher = checkout.resolve("cli/src/dist/bin/eacc");
    Files.writeString(folder.resolve("my jdk/release"), "JAVA_VERSION=\"11.0.2\"\n");
    assertThat(run(launcher).output()).contains("older than Java 17");
    environment.put("JAVA_HOME", folder.toString());
    assertThat(run(launcher).output()).contains("found no Java");
  }

  @Test
  void aMavenWithTheWrongChecksumIsNotKept() throws Exception {
    Files.delete(folder.resolve("tools/mvn"));
    for (String tool : List.of("mkdir", "mktemp", "rm", "sha512sum")) {
      program("tools/" + tool, "exec " + Programs.require(tool) + " \"$@\"");
    }
    program("tools/curl", "while [ \"$1\" != -o ]; do shift; done; echo forged >\"$2\"");
    environment.put("PATH", folder.resolve("tools").toString());
    environment.put("MAVEN_USER_HOME", folder.resolve("m2").toString());
    Outcome outcome = run(checkout.resolve("mvnw"));
    assertThat(outcome.exitCode()).isEqualTo(3);
    assertThat(outcome.output()).contains("checksum differs");
    assertThat(folder.resolve("m2/eacc")).isEmptyDirectory();
  }
}
