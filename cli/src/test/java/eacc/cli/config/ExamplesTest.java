package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.cli.command.plan.PlanText;
import eacc.cli.config.Examples.Block;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlTree;
import eacc.cli.plugin.Plugins;
import eacc.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A block in the manual may be part of a file. The rest is then filled in. */
class ExamplesTest {
  private static final Pattern TRACE = Pattern.compile("trace: (\\w[\\w.-]*)");
  private static final String STOCK_TESTBED =
      Desk.LAB + "  h3: {role: helper, compute: 1 Mbps}\n  h4: {role: helper, compute: 1 Mbps}\n";

  @ParameterizedTest
  @MethodSource("eacc.cli.config.Examples#readyFiles")
  @Tag("slow")
  void eachReadyFileCanBePlanned(Path file) {
    if (Examples.isTestbed(YamlTree.read(file, new Problems()))) {
      assertThat(TestbedFile.read(file).receivers()).isNotEmpty();
    } else {
      assertPlans(file);
    }
  }

  @ParameterizedTest
  @MethodSource("eacc.cli.config.Examples#blocks")
  void eachExampleInTheManualCanBePlanned(Block block, @TempDir Path folder) throws IOException {
    Desk desk = new Desk(folder);
    for (Block other : Examples.blocks()) {
      if (other.page().equals(block.page())) {
        desk.write(other.fileName(), other.yaml());
      }
    }
    TRACE.matcher(block.yaml()).results().forEach(trace -> desk.write(trace.group(1), "1\n"));
    Problems problems = new Problems();
    Mapping root = YamlTree.read(desk.write("example.yaml", block.yaml()), problems);
    if (Examples.isTestbed(root)) {
      new TestbedReader(new RecordReader(null), problems)
          .read(Examples.completed(root, block.yaml()));
      problems.throwIfAny();
      return;
    }
    if (root.get("files") instanceof Mapping files) {
      for (YamlNode.Entry file : files.entries()) {
        Path input = desk.write(inside(file.value()), "content");
        if (input.toString().endsWith(".mp4")) {
          Ffmpeg.still(input);
        }
      }
    }
    if (root.get("testbed") == null) {
      desk.write("example.yaml", block.yaml() + "\ntestbed: stock.yaml\n");
      desk.write("stock.yaml", STOCK_TESTBED);
    } else if (root.get("testbed") instanceof Scalar name
        && !Files.exists(folder.resolve(name.text()))) {
      Path ready = Desk.PROJECT.resolve(name.text());
      desk.write(inside(name), Files.exists(ready) ? Files.readString(ready) : STOCK_TESTBED);
    }
    assertPlans(folder.resolve("example.yaml"));
  }

  @Test
  void theReferenceNamesEveryKey() throws IOException {
    String reference = Files.readString(Desk.PROJECT.resolve("docs/yaml.md"));
    assertNames(reference, ExperimentKeys.SECTION);
  }

  private static void assertNames(String reference, Section section) {
    for (Setting<?> setting : section.withWorkloads(Plugins.shippedWorkloads()).settings()) {
      assertThat(Pattern.compile("[`.]" + setting.key() + "[`.]").matcher(reference).find())
          .as("docs/yaml.md names %s of %s", setting.key(), section.name())
          .isTrue();
      if (setting.inner() != null) {
        assertNames(reference, setting.inner());
      }
    }
  }

  private static String inside(YamlNode path) {
    String name = ((Scalar) path).text();
    assertThat(name).as("an example's path stays in its folder").doesNotMatch("[/~].*|.*\\.\\..*");
    return name;
  }

  private static void assertPlans(Path file) {
    List<String> plan = PlanText.lines(ExperimentFile.planned(file, Overrides.NONE), false);
    assertThat(plan.get(plan.size() - 1)).containsPattern("= [1-9]\\d* trial");
  }
}
