package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code scripts/emulator-job}, with scripts in place of Android's tools and of eacc. */
class EmulatorJobTest {
  @TempDir Path folder;

  private void tool(String path, String script) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  @Test
  void emulatorsThatIgnoreSigtermAreEndedAndSoAreTheirCrashHandlers() throws Exception {
    Programs.require("setsid");
    Path pids = Files.createFile(folder.resolve("pids"));
    tool("bin/avdmanager", "true");
    tool("bin/adb", "[ \"$1\" = devices ] || echo 1");
    tool(
        "bin/eacc",
        "for i in $(seq 600); do [ $(wc -l <pids) = 6 ] && exit; sleep 0.1; done; exit 9");
    tool(
        "emulator/emulator",
        "trap '' TERM; setsid sleep 200 & echo $! >>pids; echo $$ >>pids; exec sleep 200");
    ProcessBuilder job =
        new ProcessBuilder(
            Programs.require("bash").toString(),
            Path.of("../scripts/emulator-job").toAbsolutePath().toString());
    job.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    job.environment().put("ANDROID_HOME", folder.toString());
    job.environment().put("EACC", "eacc");
    Path output = folder.resolve("job.txt");
    job.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(output.toFile());

    Process process = job.start();

    PhoneLab.await("the job to end", () -> !process.isAlive());
    assertThat(process.exitValue()).as(Files.readString(output)).isZero();
    assertThat(Files.readAllLines(pids)).hasSize(6);
    PhoneLab.await(
        "the emulators to end",
        () ->
            Files.readAllLines(pids).stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .noneMatch(left -> left.info().command().isPresent()));
  }
}
