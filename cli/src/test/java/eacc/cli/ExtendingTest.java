package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.plugin.PluginFiles;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/extending.md, and the page as it was released. */
@Tag("slow")
class ExtendingTest {
  private static final Path RELEASED = Path.of("src/test/resources/eacc/cli/released");

  @TempDir Path folder;

  private Eacc.Result eacc(int exitCode, String command) throws IOException {
    Eacc.Result result = Eacc.run(folder, command.split(" ", 0));
    assertThat(result.exitCode()).as(result.out() + result.err()).isEqualTo(exitCode);
    return result;
  }

  /** Writes one of the page's classes, and its experiment as mine.yaml. */
  private void copyExample(String className) throws IOException {
    PluginFiles.source(folder, className, block("java", "class " + className));
    Files.writeString(folder.resolve("mine.yaml"), block("yml", className + ".java"));
  }

  private static String block(String language, String part) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../docs/extending.md")))
        .results()
        .map(block -> block.group(1))
        .filter(text -> text.contains(part))
        .findFirst()
        .orElseThrow();
  }

  private <T extends LogEntry> List<T> logged(int condition, String device, Class<T> type)
      throws Exception {
    return SavedLogs.of(folder.resolve("out"), condition, device, type);
  }

  private long delivered(int condition) throws Exception {
    return logged(condition, "r1", LogEntry.Delivery.class).get(0).bytes();
  }

  private List<Path> stored(String name) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      return files.filter(path -> path.endsWith(name)).toList();
    }
  }

  @Test
  void anOptionIsSweptAndAnEditIsNeverMixedWithWhatRanBefore() throws Exception {
    String run = "run mine.yaml --simulate --out out";
    copyExample("Window");
    Path source = folder.resolve("Window.java");
    String first = Files.readString(source);
    eacc(0, run);
    long wide = delivered(1);
    assertThat(wide).isGreaterThan(2 * delivered(0));
    assertThat(stored("Window.java"))
        .singleElement()
        .satisfies(f -> assertThat(f).hasContent(first));

    Files.writeString(source, first.replace("source.ready(path)", "source.direct(path)"));
    assertThat(eacc(2, run + " --seeds 2").err()).contains("window", "--fresh");
    assertThat(delivered(1)).isEqualTo(wide);
    eacc(0, run + " --rerun-changed");
    assertThat(delivered(1)).isBetween(wide * 4 / 10, wide * 6 / 10);
  }

  @Test
  void thriftyRelaysOnALowBatteryAndItsReportNeedsNoPlugin() throws Exception {
    copyExample("Thrifty");
    eacc(0, "run mine.yaml --simulate --out out");
    assertThat(delivered(1)).isGreaterThan(delivered(0) * 3 / 2);
    assertThat(logged(0, "h1", LogEntry.Work.class).get(0).payloadBytes()).isGreaterThan(100_000);
    assertThat(logged(1, "source", LogEntry.Measurement.class))
        .anyMatch(measured -> measured.name().equals("helper-queue") && measured.value() > 0);

    Files.delete(folder.resolve("Thrifty.java"));
    Path cache = folder.resolve("cache");
    Path loaded = folder.resolve("loaded.txt");
    Map<String, String> environment =
        Map.of("EACC_CACHE", cache.toString(), "JAVA_TOOL_OPTIONS", "-Xlog:class+load:loaded.txt");
    assertThat(Eacc.run(folder, environment, "report", "out").exitCode()).isZero();
    assertThat(cache).doesNotExist();
    assertThat(Files.readString(loaded).contains("Thrifty")).isFalse();
    assertThat(Files.readString(folder.resolve("out/report/index.html")).contains("helper-queue"))
        .isTrue();
  }

  @Test
  void theExampleWorkloadsGiveBackTheOriginal() throws Exception {
    copyExample("Swap");
    eacc(0, "init --workload delta");
    Path experiment = folder.resolve("mine.yaml");
    Files.writeString(
        experiment,
        Files.readString(experiment)
            .replace("Swap.java", "Swap.java, Delta.java")
            .replace("workload: swap", "workload: [swap, delta]\noptions: {rounds: 3}"));
    eacc(0, "run mine.yaml --out out");
    assertThat(List.of(delivered(0), delivered(1))).allMatch(bytes -> bytes > 0);
  }

  @Test
  void theReleasedExamplesCarryAFileUnchanged() throws Exception {
    for (String name : List.of("FixedWindow.java", "Reverse.java")) {
      Files.copy(RELEASED.resolve(name), folder.resolve(name));
    }
    Files.writeString(
        folder.resolve("mine.yaml"),
        """
        testbed:
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 4 Mbps}
            h1: {role: helper, compute: 4 Mbps}
        plugins: [FixedWindow.java, Reverse.java]
        policy: fixed-window
        workload: reverse
        files: {r1: sample.bin}
        keep-files: true
        seeds: 1
        """);
    byte[] file = new byte[400_001];
    new Random(1).nextBytes(file);
    Files.write(folder.resolve("sample.bin"), file);
    eacc(0, "run mine.yaml --out out");
    assertThat(folder.resolve("out/report/summary.csv"))
        .content()
        .contains("fixed-window,reverse,");
    assertThat(stored("sample.bin"))
        .singleElement()
        .satisfies(path -> assertThat(path).hasBinaryContent(file));
  }
}
