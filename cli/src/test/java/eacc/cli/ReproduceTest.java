package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Sha256;
import eacc.analysis.results.Shard;
import eacc.cli.plugin.PluginFiles;
import eacc.cli.run.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceTest {
  private static final String SHORT =
      "policy: eacc\nduration: 1s\nwarmup: 0s\n" + Samples.trio("2 Mbps", "100%");

  private static final String ON_TASKS =
      SHORT.replaceFirst("workload: \\w+", "workload: command")
          + "seeds: 1\ntasks: {r1: {size: 1 kB, count: 2}}\n";

  @TempDir private Path folder;

  @Test
  void aSweepThatGrewAgreesInJustTheTrialsThatItHolds() throws IOException {
    simulate(SHORT + "seeds: 2\nvary: {network.rate: [3 Mbps]}", "theirs", null);
    simulate(SHORT + "seeds: 1\nvary: {network.rate: [9 Mbps, 3 Mbps]}", "theirs", null);

    Eacc.Result result = reproduce();

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(result.out()).contains("agree exactly, in 3 trials");
    assertThat(Samples.trials(folder.resolve("ours"))).hasSize(3);
  }

  @Test
  void shardsOfDrawnTestbedsAgreeWithoutTheirFile() throws IOException {
    String yaml =
        SHORT
                .replace(
                    "helper, compute: 2 Mbps",
                    "helper, count: {one-of: [1, 3]}, compute: {uniform: [1 Mbps, 5 Mbps]}")
                .replace("h1:", "h:")
            + "seeds: 4";
    simulate(yaml, "theirs/one", new Shard(1, 2));
    simulate(yaml, "theirs/two", new Shard(2, 2));

    Eacc.Result result = reproduce();

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(result.out()).contains("agree exactly, in 4 trials");
  }

  @Test
  void aFigureThatItsSettingsDoNotGiveIsNamed() throws IOException {
    simulate(SHORT + "seeds: 1", "theirs", null);
    Path trial = folder.resolve("theirs/trials/c000-s1");
    Path log = trial.resolve("logs/r1.log");
    String honest = Sha256.of(log);
    edit(log, "measured_bytes=", "measured_bytes=1");
    edit(trial.resolve("SHA256SUMS"), honest, Sha256.of(log));

    Eacc.Result result = reproduce();

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out()).contains("differ", "eacc, seed 1: rate_mbps of r1 is ");
  }

  @Test
  void aDamagedTrialIsNotConfirmed() throws IOException {
    simulate(SHORT + "seeds: 2", "theirs", null);
    Files.delete(folder.resolve("theirs/trials/c000-s2/logs/r1.log"));

    Eacc.Result result = reproduce();

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out()).contains("seed 2: it cannot be compared");
  }

  @Test
  void aMissingInputIsNamedWithItsHashAndFoundByItsContent() throws IOException {
    Path input = Files.writeString(folder.resolve("data.txt"), "text".repeat(5000));
    simulate(SHORT + "seeds: 1\nfiles: {r1: data.txt}", "theirs", null);
    Path renamed = Files.move(input, folder.resolve("renamed.txt"));
    Files.writeString(input, "else".repeat(5000));

    Eacc.Result missing = reproduce("--input", input);

    assertThat(missing.exitCode()).isEqualTo(2);
    assertThat(missing.err()).contains("data.txt", Sha256.of(renamed), "has other content");
    assertThat(reproduce("--input", renamed).exitCode()).isZero();
  }

  @Test
  void twoInputsOfOneNameAndSizeAreToldApart() throws IOException {
    for (String name : List.of("a", "b")) {
      Files.writeString(
          Files.createDirectory(folder.resolve(name)).resolve("data.txt"), name.repeat(9000));
    }
    simulate(
        SHORT.replace("role: helper", "role: receiver")
            + "seeds: 1\nfiles: {r1: a/data.txt, h1: b/data.txt}",
        "theirs",
        null);

    assertThat(reproduce("--input", folder.resolve("a")).err())
        .contains(Sha256.of(folder.resolve("b/data.txt")));
  }

  @Test
  @Tag("slow")
  void aPlugInAndItsDataRunFromTheFoldersOwnCopies() throws IOException {
    Path reader =
        PluginFiles.policy(
            folder, "Reader", "if (getClass().getResource(\"/table.txt\") == null) return;");
    Path data = Files.writeString(folder.resolve("table.txt"), "7");
    simulate(
        SHORT.replace("eacc", "reader") + "seeds: 1\nplugins: [Reader.java, table.txt]",
        "theirs",
        null);
    Files.delete(reader);
    Files.delete(data);

    Eacc.Result listed = reproduce("--dry-run");
    assertThat(listed.out()).contains("would execute", "Reader.java");
    assertThat(folder.resolve("ours")).doesNotExist();
    assertThat(reproduce().out()).contains("agree exactly");

    try (Stream<Path> files = Files.walk(folder.resolve("theirs"))) {
      edit(files.filter(file -> file.endsWith("table.txt")).findAny().orElseThrow(), "7", "8");
    }
    assertThat(reproduce().err()).contains("no longer the files that the plug-in reader");
  }

  @Test
  void commandsAndLoginsInAFolderAreNeverUsed() throws IOException {
    simulate(SHORT + "seeds: 1", "theirs", null);
    Path manifest = folder.resolve("theirs/manifest.json");
    edit(manifest, "\"simulated\"", "\"emulated\"");
    edit(manifest, "\"capture\": \\{ }", "\"capture\": {\"up.txt\": \"uptime\"}");
    assertThat(reproduce("--dry-run").out()).contains("executes nothing but eacc itself");

    edit(manifest, "\"capture\":", "\"ssh\": \"localhost\", \"capture\":");
    Eacc.Result refused = reproduce("--dry-run");
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("--testbed", "source, r1, h1");

    Path own =
        Files.writeString(
            folder.resolve("own.yaml"),
            "devices: {source: {role: source}, r1: {role: receiver, capture: {day.txt: date}}, h1: {role: helper}}");
    assertThat(reproduce("--dry-run", "--testbed", own).out())
        .contains("date")
        .doesNotContain("uptime", "localhost");
  }

  @Test
  void aFolderHoldsOnlyHashesOfTheWorkloadsCommandsAndRunsThoseThatTheUserGives()
      throws IOException {
    simulate(
        ON_TASKS
            + """
        vary: {options.command: [KEY=hunter2 cat, KEY=hunter2 tac]}
        labels: {KEY=hunter2 tac: Backwards}
        """,
        "theirs",
        null);
    assertThat(Samples.eacc("report", folder.resolve("theirs")).out()).contains("Backwards");
    try (Stream<Path> files = Files.walk(folder.resolve("theirs"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
            .as("%s", file)
            .doesNotContain("hunter2");
      }
    }
    assertThat(reproduce().out()).contains("agree exactly");

    edit(folder.resolve("theirs/manifest.json"), "\"simulated\"", "\"emulated\"");
    String cat = "--command=KEY=hunter2 cat";
    assertThat(reproduce("--dry-run", cat).err()).contains("pass it with --command");
    assertThat(reproduce("--dry-run", cat, "--command=KEY=hunter2 tac").out())
        .contains("devices: KEY=hunter2 cat", "devices: KEY=hunter2 tac");
  }

  @Test
  void aCommandThatIsWrittenIntoAFolderIsNeverRun() throws IOException {
    simulate(ON_TASKS + "options: {command: cat}", "theirs", null);
    Path manifest = folder.resolve("theirs/manifest.json");
    edit(manifest, "\"simulated\"", "\"emulated\"");
    edit(manifest, "\"command\": \"[^\"]+\"", "\"command\": \"uptime\"");

    assertThat(reproduce("--dry-run").exitCode()).isEqualTo(2);
    assertThat(reproduce("--dry-run", "--command", "date").out())
        .contains("devices: date")
        .doesNotContain("uptime");
  }

  @Test
  void aFolderOfAnotherReleaseGetsAPlainMessage() throws IOException {
    simulate(SHORT + "seeds: 1", "theirs", null);
    edit(folder.resolve("theirs/manifest.json"), "\"format\": \\d+", "\"format\": 2");

    Eacc.Result result = reproduce();

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("another release", "eacc compare");
  }

  @Test
  void aFolderIsNotComparedWithItself() throws IOException {
    simulate(SHORT + "seeds: 1", "theirs", null);
    Path theirs = folder.resolve("theirs");

    assertThat(Samples.eacc("reproduce", theirs, "--out", theirs).exitCode()).isEqualTo(2);
  }

  @Test
  @Tag("slow")
  void aRateOutsideItsIntervalOnDevicesIsNamed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"), SHORT.replace("eacc", "no-cooperation") + "seeds: 3");
    assertThat(Samples.eacc("run", file, "--out", folder.resolve("theirs")).exitCode()).isZero();
    assertThat(
            Samples.rows(folder.resolve("theirs/report/conditions.csv"))
                .get(0)
                .get("channel_busy_fraction"))
        .isNotEmpty();
    // Twice the pace is a difference that no load on this computer can hide.
    edit(folder.resolve("theirs/manifest.json"), "2000000\\b", "4000000");

    Eacc.Result result = reproduce();

    assertThat(result.exitCode()).as(result.err()).isEqualTo(1);
    assertThat(result.out()).contains("no-cooperation: rate_mbps of r1 is ");
  }

  private void simulate(String yaml, String out, @Nullable Shard shard) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), yaml);
    Samples.complete(file, folder.resolve(out), shard);
    Files.delete(file);
  }

  private Eacc.Result reproduce(Object... options) {
    List<Object> arguments =
        new ArrayList<>(
            List.of("reproduce", folder.resolve("theirs"), "--out", folder.resolve("ours")));
    arguments.addAll(List.of(options));
    return Samples.eacc(arguments.toArray());
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).containsPattern(pattern);
    Files.writeString(file, text.replaceAll(pattern, replacement));
  }
}
