package eacc.cli.command.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Main;
import eacc.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher starts the real command in the environments that users' shells have. */
@Tag("slow")
class HostHabitsTest {
  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    Programs.require("sh");
    Files.copy(
        Path.of("src/dist/bin/eacc"), Files.createDirectory(folder.resolve("bin")).resolve("eacc"));
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).toURI().toString())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(folder.resolve("eacc-cli.jar")), manifest).close();
    Files.writeString(
        folder.resolve("e.yaml"),
        """
        name: exercise
        testbed: {name: t, devices: {source: {role: source}, r1: {role: receiver}}}
        policy: no-cooperation
        workload: linear
        """);
  }

  @ParameterizedTest
  @CsvSource({"xx_XX.UTF-8,''", "C.UTF-8,xx_XX.UTF-8"})
  void aFolderWithAnUmlautIsFoundThoughALocaleIsNotInstalled(String language, String time)
      throws IOException {
    // The shell spells the name, since this JVM's own locale may be unable to.
    String script =
        """
        exercise=$(printf '\\303\\234bung')
        mkdir "$exercise" && mv e.yaml "$exercise" && sh bin/eacc plan "$exercise/e.yaml"
        echo "exit $?"; rm -r "$exercise"
        """;

    assertThat(run(script, Map.of("LANG", language, "LC_TIME", time))).endsWith("exit 0\n");
  }

  @Test
  void temporaryFilesGoToTmpdirIfThatIsAFolder() throws IOException {
    Path scratch = Files.createDirectory(folder.resolve("my scratch"));
    String script = "EACC_OPTS='-XshowSettings:properties -version' sh bin/eacc";

    assertThat(run(script, Map.of("TMPDIR", scratch.toString())))
        .contains("java.io.tmpdir = " + scratch + "\n");
    assertThat(run(script, Map.of("TMPDIR", scratch + "/gone")))
        .contains("ignoring TMPDIR")
        .doesNotContain("java.io.tmpdir = " + scratch);
  }

  private String run(String script, Map<String, String> variables) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", script).directory(folder.toFile()).redirectErrorStream(true);
    shell.environment().keySet().removeIf(name -> name.startsWith("LC_"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("EACC_OPTS", "-XX:TieredStopAtLevel=1");
    // A cache that cannot be written keeps the launcher from archiving classes.
    shell.environment().put("EACC_CACHE", "/dev/null");
    shell.environment().putAll(variables);
    return new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
