package eacc.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompiledCodeTest {
  private static final String SOURCE =
      """
      package eacc.sample;
      public class Sample {
        int decide(int n) { return new Far().sum(n); }
      }
      class Far {
        int sum(int n) { int total = 0; for (int i = 0; i < n; i++) total += i; return total; }
      }
      class Unused {
        int other() { return 1; }
      }
      """;

  @TempDir private Path folder;

  @Test
  void commentsNamesDebuggingTablesAndUnreachedClassesChangeNothing() throws Exception {
    String edited = "// Adds.\n\n" + SOURCE.replace("total", "all").replace("return 1", "return 2");

    assertThat(hash(edited, "-g:none")).isEqualTo(hash(SOURCE, "-g"));
  }

  @Test
  void anEditShowsInAnyClassThatIsReached() throws Exception {
    assertThat(hash(SOURCE.replace("i < n", "i <= n"), "-g")).isNotEqualTo(hash(SOURCE, "-g"));
  }

  @Test
  void everyBuiltInHasAHashOfItsOwnAndTheSameEachTime() {
    assertThat(Policies.names().stream().map(CompiledCodeTest::policy))
        .doesNotHaveDuplicates()
        .isEqualTo(Policies.names().stream().map(CompiledCodeTest::policy).toList());
    assertThat(Workloads.names().stream().map(CompiledCodeTest::workload))
        .doesNotHaveDuplicates()
        .isEqualTo(Workloads.names().stream().map(CompiledCodeTest::workload).toList());
  }

  private static String policy(String name) {
    return CompiledCode.of(Policies.create(name, Parameters.DEFAULTS, 0));
  }

  private static String workload(String name) {
    return CompiledCode.of(Workloads.create(name, Parameters.DEFAULTS, 0));
  }

  private String hash(String source, String debugging)
      throws IOException, ReflectiveOperationException {
    Path classes = Files.createTempDirectory(folder, "classes");
    Path file = PluginFiles.source(folder, "Sample", source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, debugging, "-proc:none", "-d", "" + classes, "" + file))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      return CompiledCode.of(loader.loadClass("eacc.sample.Sample").getConstructor().newInstance());
    }
  }
}
