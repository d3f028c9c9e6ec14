package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script in the archive's layout, with stand-ins that note how they were called. */
class SlurmJobTest {
  @TempDir private Path root;

  @BeforeEach
  void unpack() throws IOException {
    Programs.requireThat(File.separatorChar == '/', "Slurm does not run on Windows");
    Files.createDirectories(root.resolve("scripts"));
    Files.copy(Path.of("../scripts/slurm-job"), root.resolve("scripts/slurm-job"));
    for (String program : List.of("bin/eacc", "slurm/sbatch")) {
      Path file = root.resolve(program);
      Files.createDirectories(file.getParent());
      Files.writeString(file, "#!/bin/sh\necho \"$*\" >>\"$0.calls\"\necho 7\n");
      assertThat(file.toFile().setExecutable(true)).isTrue();
    }
  }

  @Test
  void aThrottleLimitsTheShardsAndThereIsOneMerge() throws Exception {
    assertThat(submit("--array=1-10%2", "10", "out", "a.yaml", "--rerun-changed")).isZero();

    List<String> jobs = Files.readAllLines(root.resolve("slurm/sbatch.calls"));
    assertThat(jobs).hasSize(2);
    assertThat(jobs.get(0))
        .containsOnlyOnce("--array")
        .contains("--array=1-10%2", "bin/eacc 10", "--rerun-changed");
    assertThat(jobs.get(1)).contains("afterany:7").doesNotContain("--array");
    assertThat(root.resolve("bin/eacc.calls")).hasContent("plan a.yaml");
  }

  @Test
  void whatWouldLoseShardsIsRefusedBeforeAnythingIsSubmitted() throws Exception {
    assertThat(submit("--array=1-5", "10", "out", "a.yaml")).isEqualTo(2);
    assertThat(root.resolve("said")).content().contains("--array=1-10%2");
    assertThat(submit("10", "out", "a.yaml", "--fresh")).isEqualTo(2);
    assertThat(root.resolve("slurm/sbatch.calls")).doesNotExist();
  }

  private int submit(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("" + Programs.require("bash"), "scripts/slurm-job"));
    command.addAll(List.of(arguments));
    ProcessBuilder script = new ProcessBuilder(command).directory(root.toFile());
    script.environment().remove("EACC");
    script.environment().put("PATH", root.resolve("slurm") + ":" + System.getenv("PATH"));
    return script
        .redirectErrorStream(true)
        .redirectOutput(root.resolve("said").toFile())
        .start()
        .waitFor();
  }
}
