package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A results folder on a disk that has no locks, and cannot always remove a folder. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class NetworkDiskTest {
  @TempDir Path folder;
  private Map<String, String> environment;

  @BeforeEach
  void imitateTheDisk() throws Exception {
    Path source = Path.of(getClass().getResource("network-disk.c").toURI());
    String library = folder.resolve("disk.so").toString();
    String gcc = Programs.require("gcc").toString();
    ProcessBuilder build = new ProcessBuilder(gcc, "-shared", "-fPIC", "-o", library, "" + source);
    assertThat(build.inheritIO().start().waitFor()).isZero();
    environment = Map.of("LD_PRELOAD", library);
    Files.writeString(folder.resolve("e.yaml"), "duration: 2s\n" + Samples.trio("1.5 Mbps", "80%"));
  }

  private Eacc start(String seeds) throws IOException {
    return Eacc.start(
        folder, environment, "run", "e.yaml", "--simulate", "--out", "out", "--seeds", seeds);
  }

  private Eacc.Result run(String seeds) throws IOException {
    try (Eacc eacc = start(seeds)) {
      return eacc.finish();
    }
  }

  @Test
  void aRunEndsWellAndResumes() throws IOException {
    Eacc.Result first = run("1");
    assertThat(first.exitCode()).as(first.err()).isZero();
    assertThat(folder.resolve("out/.partial")).exists();

    Eacc.Result second = run("2");
    assertThat(second.exitCode()).as(second.err()).isZero();
    assertThat(Samples.trials(folder.resolve("out"))).hasSize(2);
  }

  @Test
  void aSecondRunIsRefusedUntilTheFirstHasEndedHoweverItEnds() throws Exception {
    try (Eacc first = start("5000")) {
      first.await(() -> Files.exists(folder.resolve("out/manifest.json")));
      String pid = Long.toString(first.process().pid());
      assertThat(new ProcessBuilder("kill", "-STOP", pid).start().waitFor()).isZero();

      Eacc.Result refused = run("1");
      assertThat(refused.exitCode()).isEqualTo(3);
      assertThat(refused.err()).contains("is in use by another run", ".lock-");

      first.process().destroyForcibly().waitFor();
    }

    assertThat(run("1").err()).doesNotContain("in use");
    assertThat(folder.resolve("out")).isDirectoryNotContaining("glob:**/.lock-*");
  }
}
