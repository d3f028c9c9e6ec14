package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code scripts/emulator-job}, with scripts in place of Android's tools and of eacc. */
@Tag("slow")
class EmulatorJobTest {
  /** It ignores SIGTERM and leaves a crash handler behind. {@code $FAULT} makes it fail. */
  private static final String EMULATOR =
      """
      if [ "$1" = -accel-check ]; then
        [ "$FAULT" != kvm ] || { printf 'accel:\\n8\\n/dev/kvm is not found\\naccel\\n'; exit 8; }
        exit
      fi
      echo "start $4" >>events
      case "$*" in *-no-metrics*) ;; *) exec sleep 200 ;; esac
      echo 'INFO    | Android emulator version 36'
      case $FAULT in
        partition) echo 'FATAL   | Not enough space to create userdata partition.'
          for i in 1 2 3 4; do echo 'INFO    | Closing'; done; exit 1 ;;
        killed) kill -9 $$ ;;
      esac
      trap '' TERM
      setsid sleep 200 & echo $! >>pids
      echo $$ >>pids
      [ "$FAULT" = slow ] || : >"booted-$4"
      exec sleep 200
      """;

  /** A guest is busy when first asked, and then idle. */
  private static final String ADB =
      """
      [ "$1" != devices ] || exit 0
      port=${2#emulator-}
      [ -f "booted-$port" ] || { echo 'adb: device offline' >&2; exit 1; }
      case $4 in getprop*) printf '1\\r\\n'; exit ;; esac
      echo 'cpu  100 0 100 100 0 0 0 0 0 0'
      if [ -f "asked-$port" ] && [ "$FAULT" != busy ]; then
        echo "idle $port" >>events
        echo 'cpu  110 0 110 580 0 0 0 0 0 0'
      else
        : >"asked-$port"
        echo 'cpu  400 0 200 200 0 0 0 0 0 0'
      fi
      """;

  @TempDir Path folder;

  @BeforeEach
  void installTools() throws IOException {
    Programs.require("setsid");
    Files.createFile(folder.resolve("pids"));
    tool("emulator/emulator", EMULATOR);
    tool("bin/adb", ADB);
    tool(
        "bin/avdmanager",
        "[ \"$FAULT\" != image ] || { echo 'Error: Package path is not valid.' >&2; exit 1; }");
    tool("bin/free", "echo 'total used free shared cache available'; echo Mem: 9 1 1 1 1 $MEMORY");
    tool("bin/df", "echo Filesystem; echo /dev/sda 99999999 1 $((DISK * 1024)) 1% /");
    tool(
        "bin/eacc",
        """
        [ "$1" = run ] || exit 0
        cp "$2" ran.yaml
        echo run >>events
        echo 'eacc delivered more'
        [ "$FAULT" != expectation ] || { echo 'An expectation failed' >&2; exit 1; }
        """);
  }

  private void tool(String path, String script) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  /** Returns the exit code, once all that the job started has ended. Sizes are in MiB. */
  private int job(String fault, int memory, int disk) throws Exception {
    ProcessBuilder job =
        new ProcessBuilder(
            Programs.require("bash").toString(),
            Path.of("../scripts/emulator-job").toAbsolutePath().toString(),
            "--boot-limit",
            List.of("slow", "busy").contains(fault) ? "3" : "600");
    job.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    job.environment().put("ANDROID_HOME", folder.toString());
    job.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    job.environment().put("EACC", "eacc");
    job.environment().put("FAULT", fault);
    job.environment().put("MEMORY", Integer.toString(memory));
    job.environment().put("DISK", Integer.toString(disk));
    job.directory(folder.toFile()).redirectErrorStream(true);
    Process process = job.redirectOutput(folder.resolve("job.txt").toFile()).start();
    try {
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("it ends within a minute").isTrue();
    } finally {
      process.destroy();
    }
    PhoneLab.await(
        "the emulators to end",
        () ->
            Files.readAllLines(folder.resolve("pids")).stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .noneMatch(left -> left.info().command().isPresent()));
    assertThat(folder.resolve("cache")).isEmptyDirectory();
    return process.exitValue();
  }

  private Path summary() {
    return folder.resolve("results/emulators-logs/summary.txt");
  }

  @Test
  void eachEmulatorIsIdleBeforeTheNextStartsAndAllEndWithTheirCrashHandlers() throws Exception {
    assertThat(job("none", 15_000, 20_000)).isZero();

    assertThat(Files.readAllLines(folder.resolve("events")))
        .containsExactly(
            "start 5558", "idle 5558", "start 5556", "idle 5556", "start 5554", "idle 5554", "run");
    assertThat(Files.readAllLines(folder.resolve("pids"))).hasSize(6);
    assertThat(summary()).hasContent("eacc delivered more");
  }

  @ParameterizedTest
  @CsvSource({"7000, 20000, 1", "8000, 20000, 2", "15000, 10000, 2"})
  void aSmallMachineGetsFewerEmulators(int memory, int disk, int emulators) throws Exception {
    assertThat(job("none", memory, disk)).isZero();

    assertThat(summary()).content().contains("hold " + emulators + " of 3 emulators");
    assertThat(Files.readAllLines(folder.resolve("ran.yaml")))
        .contains("    source: {role: source}")
        .filteredOn(line -> line.contains("adb: \"emulator-"))
        .hasSize(emulators);
  }

  @ParameterizedTest
  @CsvSource({
    "kvm, 15000, 20000, 3, /dev/kvm is not found",
    "none, 3000, 20000, 3, too little memory: 3000 MiB",
    "none, 15000, 6000, 3, too little disk space: 6000 MiB",
    "image, 15000, 20000, 3, Package path is not valid",
    "partition, 15000, 20000, 3, FATAL   | Not enough space",
    "killed, 15000, 20000, 3, when memory runs out",
    "slow, 15000, 20000, 3, emulator-5558 is still booting",
    "busy, 15000, 20000, 3, emulator-5558 is still busy",
    "expectation, 7000, 20000, 1, An expectation failed"
  })
  void eachFailureIsNamedWithinAMinute(String fault, int memory, int disk, int code, String words)
      throws Exception {
    assertThat(job(fault, memory, disk)).isEqualTo(code);

    assertThat(summary()).content().contains(words);
    assertThat(folder.resolve("job.txt")).content().contains(words);
  }
}
