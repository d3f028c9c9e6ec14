package eacc.cli.command.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginTemplateTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"RoundRobin, round-robin", "top-2, top-2", "a-b, a-b", "my-policy-2, my-policy-2"})
  void theExperimentRunsThePolicyUnderItsName(String typed, String name) throws IOException {
    PluginTemplate plugin = PluginTemplate.policy(typed, false);
    StarterFiles.of(plugin).writeTo(folder);
    Path experiment = folder.resolve(plugin.experiment());
    assertThat(ExperimentFile.read(experiment, Overrides.SIMULATE).conditions())
        .extracting(Condition::policy)
        .containsOnly(name, "eacc-adaptive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "../x", "2fast", "eacc", "options", "policy", "virtual", "é"})
  void aNameThatCannotWorkIsRefused(String name) {
    assertThatThrownBy(() -> StarterFiles.of(PluginTemplate.policy(name, false)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--policy");
  }

  @Test
  void aSecondPluginKeepsTheEditedTestbedAndNoSourceIsOverwritten() throws IOException {
    StarterFiles.of(PluginTemplate.policy("one", false)).writeTo(folder);
    Path testbed = Files.writeString(folder.resolve("virtual.yaml"), "edited");
    Path source = Files.writeString(folder.resolve("One.java"), "edited");
    StarterFiles.of(PluginTemplate.workload("two")).writeTo(folder);
    assertThatThrownBy(() -> StarterFiles.of(PluginTemplate.policy("one", false)).writeTo(folder))
        .hasMessageContaining("One.java: exists already");
    assertThat(folder.resolve("Two.java")).exists();
    assertThat(testbed).hasContent("edited");
    assertThat(source).hasContent("edited");
  }
}
