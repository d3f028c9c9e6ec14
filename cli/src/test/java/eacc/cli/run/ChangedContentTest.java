package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Sha256;
import eacc.cli.Eacc;
import eacc.cli.plugin.PluginFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Code and files are known by their content, when a folder resumes and when two are compared. */
@Tag("slow")
class ChangedContentTest {
  private static final String READS_TABLE =
      """
      try (java.io.InputStream in = getClass().getResourceAsStream("/table.txt")) {
        if (in.read() == '0') return;
      } catch (java.io.IOException e) {
        throw new IllegalStateException(e);
      }
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPluginReadsTheDataFileThatIsListedBesideIt(boolean simulate) throws IOException {
    PluginFiles.policy(folder, "Mine", READS_TABLE);
    Files.writeString(folder.resolve("table.txt"), "1");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "run",
                write("plugins: [Mine.java, table.txt]\nseeds: 1"),
                "--out",
                folder.resolve("out")));
    if (simulate) {
      command.add("--simulate");
    }

    Eacc.Result result = Samples.eacc(command.toArray());

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(
            Double.parseDouble(
                Samples.rows(folder.resolve("out/report/summary.csv")).get(0).get("rate_mbps")))
        .isPositive();
    assertThat(folder.resolve("out/plugin-copies"))
        .isDirectoryRecursivelyContaining("glob:**/table.txt");
  }

  @Test
  void seedsThatReadDifferentDataAreNotPooled() throws IOException {
    PluginFiles.policy(folder, "Mine", READS_TABLE);
    Files.writeString(folder.resolve("table.txt"), "1");
    Samples.complete(
        write("plugins: [Mine.java, table.txt]\nseeds: 1"), folder.resolve("out"), null);

    Files.writeString(folder.resolve("table.txt"), "0");

    Path more = write("plugins: [Mine.java, table.txt]\nseeds: 2");
    assertThatThrownBy(() -> Samples.complete(more, folder.resolve("out"), null))
        .hasMessageContainingAll("the plug-in mine has changed", "--rerun-changed");
  }

  @ParameterizedTest
  @CsvSource({
    "policy-code, the code of the policy eacc has changed",
    "workload-code, the code of the workload linear has changed",
    "channel-revision, eacc's model of the channel has changed"
  })
  void aFolderOfOtherBuiltInCodeIsRefusedByName(String key, String message) throws IOException {
    Path out = folder.resolve("out");
    Path file =
        Files.writeString(
            folder.resolve("run.yaml"),
            "policy: eacc\nseeds: 1\nduration: 1s\n" + Samples.trio("2 Mbps", "80%"));
    Samples.complete(file, out, null);

    // As another build would have written it.
    String name = "\"" + key + "\": \"";
    for (Path written :
        List.of(out.resolve("manifest.json"), out.resolve("trials/c000-s1/trial.json"))) {
      String before = Sha256.of(written);
      Files.writeString(written, Files.readString(written).replace(name, name + "0"));
      Path sums = out.resolve("trials/c000-s1/SHA256SUMS");
      Files.writeString(sums, Files.readString(sums).replace(before, Sha256.of(written)));
    }

    assertThatThrownBy(() -> Samples.complete(file, out, null)).hasMessageContaining(message);
  }

  @Test
  void compareNamesAnEditedPluginAndAReplacedInput() throws IOException {
    PluginFiles.policy(folder, "Mine", "");
    Files.writeString(folder.resolve("input"), "a".repeat(500_000));
    Path file = write("plugins: [Mine.java]\nseeds: 1\nfiles: {r1: input}");
    Samples.complete(file, folder.resolve("before"), null);
    Samples.complete(file, folder.resolve("again"), null);
    PluginFiles.policy(folder, "Mine", "if (now < 1000) return;");
    Files.writeString(folder.resolve("input"), "b".repeat(500_000));
    Samples.complete(file, folder.resolve("after"), null);

    assertThat(compare("before", "again")).doesNotContain("has changed");
    assertThat(compare("before", "after"))
        .contains("the plug-in mine has changed", "the content of files.r1 has changed")
        .doesNotContain("same settings");
  }

  private String compare(String one, String other) {
    Eacc.Result result =
        Samples.eacc(
            "compare",
            folder.resolve(one),
            folder.resolve(other),
            "--out",
            folder.resolve(one + "-" + other));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result.out();
  }

  private Path write(String head) throws IOException {
    return Files.writeString(
        folder.resolve("run.yaml"),
        head + "\npolicy: mine\nduration: 1s\n" + Samples.trio("2 Mbps", "80%"));
  }
}
