package eacc.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Plugin;
import eacc.analysis.simulator.Simulator;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.policy.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in's jars behave as under {@code java -cp}. */
class ClassPathTest {
  private static final String EXPERIMENT =
      """
      testbed:
        network: {rate: 20 Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 2 Mbps}
      duration: 1s
      policy: probe
      plugins: [%s]
      """;

  @TempDir Path folder;

  private Condition condition(String plugins) throws IOException {
    Path file = Files.writeString(folder.resolve("e.yaml"), EXPERIMENT.formatted(plugins));
    return ExperimentFile.read(file, Overrides.NONE).conditions().get(0);
  }

  private static NavigableMap<String, byte[]> compiled(Path source) throws IOException {
    PluginFile file = new PluginFile(source);
    SourceCompiler.compile(List.of(file), List.of(Jars.origin(Policy.class)));
    return file.entries;
  }

  /** A public class whose instances print as the given text. */
  private byte[] printing(String name, String text) throws IOException {
    String source =
        "public class %s implements Cloneable { public String toString() { return \"%s\"; } }";
    return compiled(PluginFiles.source(folder.resolve("src"), name, source.formatted(name, text)))
        .get(name + ".class");
  }

  private void jar(String name, Map<String, byte[]> entries) throws IOException {
    Files.write(folder.resolve(name), Jars.write(new TreeMap<>(entries)));
  }

  /** The probe throws what it computes, so that the test can read it. */
  private void assertComputes(String jars, String expression, String expected) throws IOException {
    PluginFiles.policy(
        folder, "Probe", "if (now >= 0) throw new Error(\"\" + " + expression + ");");
    Condition probe = condition("Probe.java, " + jars);
    assertThatThrownBy(() -> Simulator.run(probe, 1, PluginCache.folder()))
        .hasMessageContaining("java.lang.Error: " + expected + " at Probe.java");
  }

  @Test
  void serviceLoaderFindsTheProvidersOfEveryJar() throws IOException {
    String list = "META-INF/services/java.lang.Cloneable";
    jar("a.jar", Map.of("A.class", printing("A", "a"), list, "A".getBytes(UTF_8)));
    jar("b.jar", Map.of("B.class", printing("B", "b"), list, "B".getBytes(UTF_8)));

    assertComputes(
        "a.jar, b.jar",
        "ServiceLoader.load(Cloneable.class).stream().map(p -> p.get()).toList()",
        "[a, b]");
  }

  @Test
  void javasOwnFactoriesFindAJarsProviders() throws IOException {
    String source =
        """
        import javax.xml.parsers.*;
        public class Own extends SAXParserFactory {
          public SAXParser newSAXParser() { return null; }
          public void setFeature(String name, boolean on) {}
          public boolean getFeature(String name) { return false; }
        }
        """;
    Map<String, byte[]> entries =
        compiled(PluginFiles.source(folder.resolve("src"), "Own", source));
    entries.put("META-INF/services/javax.xml.parsers.SAXParserFactory", "Own".getBytes(UTF_8));
    jar("own.jar", entries);

    assertComputes(
        "own.jar", "javax.xml.parsers.SAXParserFactory.newInstance().getClass().getName()", "Own");
  }

  @Test
  void theContextLoaderFindsALibrarysResources() throws IOException {
    jar("a.jar", Map.of("A.class", printing("A", "a"), "META-INF/notes", new byte[1]));

    assertComputes(
        "a.jar",
        "new A() + (Thread.currentThread().getContextClassLoader().getResource(\"META-INF/notes\")"
            + " != null)",
        "atrue");
  }

  @Test
  void onlyAMultiReleaseJarRunsItsLaterClasses() throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    entries.put("A.class", printing("A", "base"));
    entries.put("META-INF/versions/11/A.class", printing("A", "eleven"));
    entries.put("META-INF/versions/99/A.class", printing("A", "future"));
    jar("plain.jar", entries);
    entries.put("META-INF/MANIFEST.MF", "Multi-Release: true\n".getBytes(UTF_8));
    jar("multi.jar", entries);

    assertComputes("plain.jar", "new A()", "base");
    assertComputes("multi.jar", "new A()", "eleven");
    assertThat(PluginCache.dex(dexable("multi.jar"))).isNotEmptyFile();
  }

  private Plugin dexable(String jars) throws IOException {
    PluginFiles.policy(folder, "Probe", "new A().toString();");
    return condition("Probe.java, " + jars).policyPlugin();
  }

  @Test
  void theNotesThatMacOsAddsAreIgnored() throws IOException {
    byte[] note = {0, 5, 22, 7};
    jar(
        "a.jar",
        Map.of("A.class", printing("A", "a"), "._A.class", note, "__MACOSX/._A.class", note));

    assertComputes("a.jar", "new A()", "a");
  }

  @Test
  void aJarForANewerJavaIsRefusedWithTheRemedy() throws IOException {
    Map<String, byte[]> entries = compiled(PluginFiles.policy(folder, "Probe", ""));
    entries.get("Probe.class")[7] = (byte) (45 + Runtime.version().feature());
    jar("new.jar", entries);

    assertThatThrownBy(() -> condition("new.jar"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("compile it with \"--release 17\"");
  }
}
