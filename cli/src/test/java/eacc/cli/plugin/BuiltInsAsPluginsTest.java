package eacc.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Plugin;
import eacc.analysis.simulator.Simulator;
import eacc.cli.command.packaging.ApiPages;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.plugin.Policies;
import eacc.runner.policy.Policy;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built-in policies use nothing that a plug-in cannot. */
class BuiltInsAsPluginsTest {
  private static final Path SOURCES =
      Path.of("../device-runner/runner/src/main/java/eacc/runner/policy");
  private static final List<String> INTERFACE =
      List.of("Policy", "PolicyContext", "SourceView", "DeviceView", "Task");
  private static final String EXPERIMENT =
      """
      testbed:
        network: {rate: 20 Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1 Mbps}
          r2: {role: [receiver, helper], compute: 3 Mbps}
          h1: {role: helper, compute: 4 Mbps, availability: 70%}
      duration: 3s
      """;

  @TempDir Path folder;

  private Condition condition(String rest) throws IOException {
    Path file = Files.writeString(folder.resolve("e.yaml"), EXPERIMENT + rest);
    return ExperimentFile.read(file, Overrides.NONE).conditions().get(0);
  }

  private static List<Path> implementation() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      return files
          .filter(Files::isRegularFile)
          .filter(
              file -> !INTERFACE.contains(className(file)) && !file.endsWith("package-info.java"))
          .toList();
    }
  }

  private static String className(Path file) {
    return file.getFileName().toString().replace(".java", "");
  }

  @Test
  void aCopyOfWorkStealingGivesTheBuiltInsLogs() throws IOException {
    String copy = Files.readString(SOURCES.resolve("builtin/WorkStealing.java"));
    PluginFiles.source(folder, "MyStealing", copy.replace("WorkStealing", "MyStealing"));
    Condition plugin = condition("plugins: [MyStealing.java]\npolicy: my-stealing");
    assertThat(Simulator.run(plugin, 5, PluginCache.folder()))
        .isEqualTo(Simulator.run(condition("policy: work-stealing"), 5));
  }

  @Test
  void theyImportOnlyTheDocumentedInterface() throws IOException {
    Pattern reference = Pattern.compile("eacc\\.runner\\.\\w+\\.[A-Z]\\w*");
    for (Path file : implementation()) {
      assertThat(reference.matcher(Files.readString(file)).results().map(MatchResult::group))
          .as(file.toString())
          .isSubsetOf(ApiPages.INTERFACE);
    }
  }

  @Test
  void allOfThemGiveTheSameLogsFromAnotherPackageAndClassLoader() throws IOException {
    List<PluginFile> files = new ArrayList<>();
    StringBuilder head = new StringBuilder("package copy;");
    INTERFACE.forEach(type -> head.append(" import eacc.runner.policy." + type + ";"));
    List<Path> sources = new ArrayList<>(implementation());
    sources.add(SOURCES.resolveSibling("plugin/Policies.java"));
    for (Path file : sources) {
      String text =
          Files.readString(file)
              .replaceAll("import eacc\\.runner\\.policy\\.[a-z]+\\.", "import copy.")
              .replaceAll("import eacc\\.runner\\.policy\\..*", "")
              .replaceFirst("package eacc\\..*", head.toString());
      files.add(new PluginFile(PluginFiles.source(folder, className(file), text)));
    }
    List<String> names =
        Policies.names().stream().filter(n -> !Policies.simulationOnly(n)).toList();
    for (String name : names) {
      String type = "Copy" + names.indexOf(name);
      files.add(new PluginFile(PluginFiles.source(folder, type, delegate(head, type, name))));
    }
    SourceCompiler.compile(
        files, List.of(Jars.origin(Policies.class), Jars.origin(Nullable.class)));
    NavigableMap<String, byte[]> entries = new TreeMap<>();
    files.forEach(file -> entries.putAll(file.entries));

    for (String name : names) {
      Plugin copy = new Plugin(name, "copy.Copy" + names.indexOf(name), "0".repeat(64), null);
      Files.write(folder.resolve(copy.jar()), Jars.write(entries));
      Condition builtIn = condition("policy: " + name);
      assertThat(Simulator.run(builtIn.withPlugins(copy, null), 5, folder))
          .as(name)
          .isEqualTo(Simulator.run(builtIn, 5));
    }
  }

  /** A class that passes every call on to the copy of one policy. */
  private static String delegate(CharSequence head, String type, String policy) {
    StringBuilder text = new StringBuilder(head);
    text.append(
        """
        class %s implements Policy {
          final Policy copy;
          %s(eacc.runner.trial.Parameters p, long seed) { copy = Policies.create("%s", p, seed); }
        """
            .formatted(type, type, policy));
    for (Method method : Policy.class.getMethods()) {
      List<String> declared = new ArrayList<>();
      List<String> passed = new ArrayList<>();
      for (Class<?> parameter : method.getParameterTypes()) {
        declared.add(parameter.getCanonicalName() + " a" + passed.size());
        passed.add("a" + passed.size());
      }
      text.append(
          "public %s %s(%s) { %s copy.%s(%s); }%n"
              .formatted(
                  method.getReturnType().getCanonicalName(),
                  method.getName(),
                  String.join(", ", declared),
                  method.getReturnType() == void.class ? "" : "return",
                  method.getName(),
                  String.join(", ", passed)));
    }
    return text + "}";
  }
}
