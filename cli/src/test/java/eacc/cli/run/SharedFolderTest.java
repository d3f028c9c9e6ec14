package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is made to be shared holds no command, login or absolute path of the user's. */
@Tag("slow")
class SharedFolderTest {
  private static final String TOKEN = "abc123secret";

  private static final String METERED =
      """
      devices:
        source: {role: source}
        r1:
          role: receiver
          compute: 2 Mbps
          meter: set -x; API_TOKEN=%s FOLDER/bin/absent
          capture: {out.txt: "set -x; PASSWORD=hunter2hunter2 FOLDER/bin/gone"}
      """
          .formatted(TOKEN);

  @TempDir private Path folder;

  @Test
  void aRunOnDevicesKeepsNoCommandEvenWhereTheShellRepeatsIt() throws IOException {
    Programs.require("sh");
    Files.writeString(folder.resolve("input.txt"), "text".repeat(5000));
    String passesItsTry =
        "meter: test -e tried || { touch tried; echo W; while echo 1; do sleep 0.02; done; };";
    Path file =
        write(
            "policy: eacc\nduration: 1s\nseeds: 1\nfiles: {r1: input.txt}\ntestbed:\n"
                + METERED.replace("meter:", passesItsTry).indent(2));

    Eacc.Result result = Samples.eacc("run", file, "--out", out());

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertHoldsNone(out(), TOKEN, "hunter2", name());
    assertThat(out().resolve("report/energy.csv")).content().contains("absent");
    assertThat(out().resolve("trials/c000-s1/extras/r1/out.txt.err")).content().contains("gone");
    assertThat(out().resolve(".lock")).isEmptyFile();
  }

  @Test
  void aHashStillTellsOneCommandFromAnother() throws IOException {
    String yaml = "policy: eacc\nduration: 1s\nseeds: 1\ntestbed:\n" + METERED.indent(2);
    Samples.complete(write(yaml), out(), null);

    assertThat(Samples.complete(write(yaml), out(), null)).contains("nothing left");
    assertThatThrownBy(() -> Samples.complete(write(yaml.replace(TOKEN, "other")), out(), null))
        .hasMessageContaining("devices.r1.meter.command was [hidden-");
  }

  @Test
  void loginsAndSweptFilesAreHiddenAndStillResume() throws IOException {
    for (String place : List.of("a", "b")) {
      Files.writeString(
          Files.createDirectory(folder.resolve(place)).resolve("clip"), place.repeat(9000));
    }
    Files.writeString(folder.resolve("trace"), "5\n10\n");
    Path file =
        write(
            """
            policy: eacc
            duration: 1s
            seeds: 1
            vary: {files.r1: ['FOLDER/a/clip', 'FOLDER/b/clip']}
            testbed:
              network: {rate: 20 Mbps, join: relay}
              devices:
                source: {role: source}
                r1: {role: receiver, compute: 2 Mbps, link: {trace: trace}, ssh: ada@bench.example, identity: id_bench}
            """);

    assertThat(Samples.eacc("run", file, "--simulate", "--out", out()).exitCode()).isZero();
    assertThat(Samples.complete(file, out(), null)).contains("nothing left of 2");
    assertThat(Samples.rows(out().resolve("report/summary.csv")))
        .extracting(row -> row.get("files.r1"))
        .doesNotHaveDuplicates()
        .hasSize(2);
    Files.writeString(out().resolve("trials/c000-s1/logs/r1.log"), "damaged");
    Samples.eacc("report", out());

    assertHoldsNone(out(), "ada@", "bench.example", "id_bench", name());
  }

  @Test
  void aDoctorsBundleHoldsNoCommand() throws IOException {
    Programs.require("sh");
    try (Eacc eacc =
        Eacc.start(
            Files.createDirectory(out()), Map.of(), "doctor", "" + write(METERED), "--bundle")) {
      assertThat(eacc.finish().out()).contains("Saved ");
    }

    try (DirectoryStream<Path> bundles = Files.newDirectoryStream(out(), "*.zip");
        FileSystem zip = FileSystems.newFileSystem(bundles.iterator().next())) {
      assertThat(Files.readString(zip.getPath("testbed-resolved.yaml"))).contains("2 Mbps");
      assertThat(Files.readString(zip.getPath("findings.txt"))).contains("absent");
      assertHoldsNone(zip.getPath("/"), TOKEN, "hunter2", name());
    }
  }

  static void assertHoldsNone(Path shared, String... secrets) throws IOException {
    try (Stream<Path> files = Files.walk(shared)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertThat(secrets).as("in " + file).noneMatch(text::contains);
      }
    }
  }

  /** A part of every absolute path, in whatever way that is escaped. */
  private String name() {
    return String.valueOf(folder.getFileName());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Path write(String yaml) throws IOException {
    return Files.writeString(folder.resolve("run.yaml"), yaml.replace("FOLDER", folder.toString()));
  }
}
