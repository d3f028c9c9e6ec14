package eacc.cli.plugin;

import static eacc.cli.plugin.PluginFiles.STATEMENT_LINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Plugin;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.plugin.Instances;
import eacc.runner.plugin.PluginFault;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
  private static final String VIRTUAL =
      """
      testbed:
        network: {rate: 20 Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 2 Mbps}
      duration: 1s
      """;
  private static final String PHONES =
      """
      testbed:
        devices:
          source: {role: source, adb: A}
          r1: {role: receiver, adb: B}
      """;
  private static final String WORKLOAD =
      """
      import eacc.runner.workload.*;
      public class Grow implements Workload {
        public int process(long index, byte[] in, int inAt, byte[] out, int outAt) { return 0; }
        %s
      }
      """;

  @TempDir Path folder;

  private Condition condition(String testbed, String rest) throws IOException {
    Path file = Files.writeString(folder.resolve("e.yaml"), testbed + rest);
    return ExperimentFile.read(file, Overrides.NONE).conditions().get(0);
  }

  private Plugin policy(String name, String files) throws IOException {
    return condition(VIRTUAL, "plugins: [" + files + "]\npolicy: " + name).policyPlugin();
  }

  private AbstractThrowableAssert<?, ?> refusal(String testbed, String rest) {
    return assertThatThrownBy(() -> condition(testbed, rest)).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "RoundRobin, round-robin",
    "MyLRUPolicy, my-lru-policy",
    "H264Decoder, h264-decoder",
    "Top_2, top-2"
  })
  void aNameIsItsClassInLowerCaseWithHyphens(String className, String name) {
    assertThat(Plugins.nameOf(className)).isEqualTo(name);
  }

  @Test
  void anEditChangesTheHashOfJustThePluginsThatUseTheFile() throws IOException {
    String files = "One.java, Two.java, Limit.java";
    Path one = PluginFiles.policy(folder, "One", "if (now > Limit.MICROS) return;");
    PluginFiles.policy(folder, "Two", "");
    PluginFiles.source(folder, "Limit", "class Limit { static final long MICROS = 1; }");
    Plugin first = policy("one", files);
    Plugin second = policy("two", files);
    assertThat(PluginCache.originals(first).toFile().list())
        .containsExactlyInAnyOrder("One.java", "Limit.java");

    Files.writeString(one, Files.readString(one).replace("\n", "\r\n"));
    assertThat(policy("one", "Limit.java, One.java")).isEqualTo(first);

    PluginFiles.source(folder, "Limit", "class Limit { static final long MICROS = 2; }");
    assertThat(policy("one", files)).isNotEqualTo(first);
    assertThat(policy("two", files)).isEqualTo(second);
  }

  @Test
  void theCacheIsUsedWhileItIsWholeAndMendedOnceItIsNot() throws IOException {
    String inputs = folder.toString();
    byte[] first = {1, 2, 3};
    byte[] second = {4};
    String kind = folder.getFileName().toString();
    Cache.get(kind, inputs, () -> first);
    assertThat(Cache.get(kind, inputs, () -> second)).isEqualTo(first);

    try (DirectoryStream<Path> kept = Files.newDirectoryStream(Cache.folder(), kind + "-*")) {
      Path file = kept.iterator().next();
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
    }
    assertThat(Cache.get(kind, inputs, () -> second)).isEqualTo(second);
    assertThat(Cache.get(kind, inputs, () -> first)).isEqualTo(second);
    assertThat(Cache.get(kind, inputs + "edited", () -> first)).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "static final int MOST = 3; enum Mode { SLOW, FAST } | true",
        "static int calls; | false",
        "static final int[] CALLS = {0}; | false",
        "enum Counter { ONE; int calls; } | false"
      })
  void devicesShareAPolicysClassOnlyIfItKeepsNothingInStaticFields(String members, boolean shared)
      throws IOException {
    PluginFiles.source(
        folder,
        "Idle",
        "import eacc.runner.policy.*; public class Idle implements Policy { "
            + members
            + " public void schedule(SourceView source, long now) {} }");
    Plugin plugin = policy("idle", "Idle.java");

    assertThat(Jars.read(PluginCache.jar(plugin)).containsKey(Instances.STATELESS))
        .isEqualTo(shared);
  }

  @Test
  void twoExperimentsCanHaveDifferentPluginsOfOneName() throws IOException {
    PluginFiles.policy(folder.resolve("a"), "Same", "");
    PluginFiles.policy(folder.resolve("b"), "Same", "if (now > 0) throw new Error(\"b\");");
    Condition a = condition(VIRTUAL, "plugins: [a/Same.java]\npolicy: same");
    Condition b = condition(VIRTUAL, "plugins: [b/Same.java]\npolicy: same");
    assertThatThrownBy(() -> Simulator.run(b, 1, PluginCache.folder()))
        .isInstanceOf(PluginFault.class)
        .hasMessage("policy same threw java.lang.Error: b at Same.java:" + STATEMENT_LINE);
    assertThat(Simulator.run(a, 1, PluginCache.folder())).containsKey("r1");
  }

  @Test
  void noTrialSeesTheStaticFieldsOfAnother() throws IOException {
    PluginFiles.policy(folder, "Counts", "if (kept.size() > 20) return; kept.add(null);");
    Condition counts = condition(VIRTUAL, "plugins: [Counts.java]\npolicy: counts");
    assertThat(Simulator.run(counts, 1, PluginCache.folder()))
        .isEqualTo(Simulator.run(counts, 1, PluginCache.folder()));
  }

  @Test
  void aPluginCannotUseTheHostsLibraries() throws IOException {
    PluginFiles.policy(folder, "Json", "new com.fasterxml.jackson.databind.ObjectMapper();");
    refusal(VIRTUAL, "plugins: [Json.java]")
        .hasMessageContainingAll("Json.java:" + STATEMENT_LINE, "list the jar");
  }

  @Test
  void filesThatHoldNoUsablePluginAreRefusedByName() throws IOException {
    Files.writeString(folder.resolve("broken.jar"), "not a zip");
    refusal(VIRTUAL, "plugins: [broken.jar]").hasMessageContainingAll("broken.jar", "as a jar");
    Files.writeString(folder.resolve("notes.txt"), "");
    refusal(VIRTUAL, "plugins: [notes.txt]").hasMessageContaining(".java or a .jar");
    PluginFiles.source(folder, "Empty", "");
    refusal(VIRTUAL, "plugins: [Empty.java]").hasMessageContaining("no class here implements");
    PluginFiles.policy(folder, "WorkStealing", "");
    refusal(VIRTUAL, "plugins: [WorkStealing.java]")
        .hasMessageContaining("eacc already has a policy work-stealing; rename");
    PluginFiles.source(folder, "Seeds", "package eacc.runner.trial; class Seeds {}");
    refusal(VIRTUAL, "plugins: [Seeds.java]").hasMessageContaining("eacc has its own class");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Grow(String s) {} public Shape shape() { return null; } | needs a constructor",
        "public Shape shape() { throw new IllegalArgumentException(); } | at Grow.java:4",
        "public Shape shape() { return Shape.fixed(0, 1); } | each size must be 1 or more",
        "public Shape shape() { return Shape.fixed(1, 9); } public double alpha() { return 2; }"
            + " | states an alpha of 2.0, but by its shape it is 1.0"
      })
  void aWorkloadThatCannotBeSetUpIsRefusedBeforeAnyTrial(String members, String reason)
      throws IOException {
    PluginFiles.source(folder, "Grow", WORKLOAD.formatted(members));
    refusal(VIRTUAL, "plugins: [Grow.java]\nworkload: grow")
        .hasMessageContainingAll("workload grow", reason);
  }

  @Test
  void theOptimumUsesTheAlphaThatAWorkloadStatesForItsOptions() throws IOException {
    String members =
        """
        int times;
        public void configure(eacc.runner.trial.Options o) { times = o.integer("times", 2, 1, 4); }
        public Shape shape() { return new Shape(1, 500, 2008, true); }
        public double alpha() { return times; }
        """;
    Path source = PluginFiles.source(folder, "Grow", WORKLOAD.formatted(members));
    String rest = "plugins: [Grow.java]\nworkload: grow\noptions: {times: 3}";
    Condition grow = condition(VIRTUAL, rest);
    assertThat(grow.workloadPlugin().alpha()).isEqualTo(3);
    assertThat(Optimum.of(grow).mbps("r1"))
        .isEqualTo(Optimum.of(grow, 3, List.of(), false).mbps("r1"));
    assertThat(Plugins.load(List.of(source)).options("eacc", "grow", Parameters.DEFAULTS, Map.of()))
        .containsEntry("times", "a whole number from 1 to 4; default 2");
    refusal(VIRTUAL, rest.replace("3", "5")).hasMessageContainingAll("e.yaml:9", "from 1 to 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kept.stream().count(); | java.util.List.stream",
        "java.time.Duration.ofNanos(now); | java.time.Duration.ofNanos",
        "java.util.function.LongSupplier s = () -> now; | java.util.function.LongSupplier",
        "new ArrayList<Long>() {}.removeIf(null); | removeIf"
      })
  void aCallThatAndroid5LacksIsRefusedOnlyWherePhonesWouldRunIt(String statement, String lacked)
      throws IOException {
    PluginFiles.policy(folder, "Modern", statement);
    String rest = "plugins: [Modern.java]\npolicy: modern";
    refusal(PHONES, rest)
        .hasMessageContainingAll("Modern.java:" + STATEMENT_LINE + ": Android 5 lacks", lacked);
    assertThat(condition(VIRTUAL, rest).plugins()).hasSize(1);
  }

  @Test
  void javaThatD8RewritesIsAcceptedForPhones() throws IOException {
    PluginFiles.policy(
        folder,
        "Sugar",
        """
        record Pair(int a, long b) {}
        enum Side { LEFT }
        Comparator<Pair> order = (x, y) -> Long.compare(x.b(), y.b());
        String text = new Pair(1, now) + " " + Side.values().clone()[0] + order.equals(this);
        java.nio.ByteBuffer.allocate(8).putLong(Math.floorMod(now, 7L)).flip();
        Map.of("a", List.of(1, 2)).get("a".repeat(1)).size();
        """);
    Plugin sugar = condition(PHONES, "plugins: [Sugar.java]\npolicy: sugar").policyPlugin();
    assertThat(PluginCache.dex(sugar)).isNotEmptyFile();
  }

  @Test
  @Tag("slow")
  void theVideoWorkloadNeedsNoPluginsLineAndSuitsAndroid5() throws IOException {
    Plugin video = condition(PHONES, "workload: video").workloadPlugin();
    assertThat(PluginCache.dex(video)).isNotEmptyFile();
  }

  @Test
  void aLibraryIsJudgedByThePartsThatAreCalled() throws IOException {
    PluginFiles.libraryJar(folder);
    String rest = "plugins: [Masked.java, masks.jar]\npolicy: masked";
    PluginFiles.policy(folder, "Masked", "org.example.masks.Masks.load();");
    assertThat(condition(PHONES, rest).plugins()).hasSize(1);
    PluginFiles.policy(
        folder, "Masked", "try { org.example.masks.Masks.load(\"\"); } catch (Exception e) {}");
    refusal(PHONES, rest)
        .hasMessageContaining("Masks.java:11: Android 5 lacks java.io.File.toPath");
  }
}
