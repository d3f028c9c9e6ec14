package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.device.local.Jvm;
import eacc.runner.control.Protocol;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/extending.md: adds its two classes and two lines to the runner, and runs them. */
class ExtendingTest {
  private static final Path RUNNER = Path.of("../device-runner/runner/src/main/java/eacc/runner");

  @TempDir Path folder;

  @Test
  void theExamplePolicyAndWorkloadCarryAFile() throws Exception {
    String page = Files.readString(Path.of("../docs/extending.md"));
    List<String> java = blocks(page, "java");
    Path jar = Files.copy(Jvm.origin(Protocol.class), folder.resolve("runner.jar"));
    compileInto(
        jar,
        Map.of(
            "FixedWindow", java.get(0),
            "Policies", registered("policy/Policies.java", java.get(1)),
            "Reverse", java.get(2),
            "Workloads", registered("workload/Workloads.java", java.get(3))));
    Files.writeString(folder.resolve("mine.yaml"), blocks(page, "yml").get(0));
    byte[] file = new byte[400_001];
    new Random(1).nextBytes(file);
    Files.write(folder.resolve("sample.bin"), file);

    Path log = folder.resolve("output.txt");
    Process eacc =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                jar + File.pathSeparator + System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "mine.yaml",
                "--out",
                "out")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();

    assertThat(eacc.waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readString(folder.resolve("out/report/summary.csv")))
        .contains("fixed-window,reverse,");
    try (Stream<Path> kept = Files.walk(folder.resolve("out/trials"))) {
      assertThat(kept.filter(path -> path.endsWith("sample.bin")))
          .singleElement()
          .satisfies(path -> assertThat(path).hasBinaryContent(file));
    }
  }

  private static List<String> blocks(String page, String language) {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(page)
        .results()
        .map((MatchResult block) -> block.group(1))
        .toList();
  }

  private static String registered(String registry, String line) throws IOException {
    return Files.readString(RUNNER.resolve(registry))
        .replace("  static {\n", "  static {\n" + line);
  }

  private void compileInto(Path jar, Map<String, String> sources) throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      arguments.add(
          Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
              .toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> compiled = Files.walk(classes)) {
      for (Path path : compiled.filter(Files::isRegularFile).toList()) {
        Files.copy(
            path,
            zip.getPath(classes.relativize(path).toString()),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
