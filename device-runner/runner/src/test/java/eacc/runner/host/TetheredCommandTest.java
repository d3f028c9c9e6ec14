package eacc.runner.host;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.process.TetheredCommand;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@Timeout(60)
class TetheredCommandTest {
  /** Ends as Perfetto does: it writes some time after one SIGTERM, and dies of a second. */
  private static final String PERFETTO =
      """
      #!/usr/bin/env python3
      import os, signal, sys, time
      def finish(*_):
          signal.signal(signal.SIGTERM, signal.SIG_DFL)
          time.sleep(0.5)
          os.write(1, b"trace")
          sys.exit()
      signal.signal(signal.SIGTERM, finish)
      sys.stdin.read()
      open("ready", "w").close()
      time.sleep(50)
      """;

  @TempDir Path folder;

  private TetheredCommand startUntilReady(String command) throws Exception {
    TetheredCommand started =
        TetheredCommand.start(command, folder.toFile(), folder.resolve("out").toFile());
    while (!Files.exists(folder.resolve("ready"))) {
      Thread.sleep(10);
    }
    return started;
  }

  @Test
  void theManualsPerfettoRecipeKeepsWhatIsWrittenAfterOneSignal() throws Exception {
    Programs.require("python3");
    Path mock = Files.writeString(folder.resolve("perfetto"), PERFETTO);
    assertThat(mock.toFile().setExecutable(true)).isTrue();
    List<String> manual = Files.readAllLines(Path.of("../../docs/energy.md"));
    int recipe = manual.indexOf("      rails.pftrace: >-") + 1;

    startUntilReady("PATH=.:$PATH;" + String.join(" ", manual.subList(recipe, recipe + 3))).stop();

    assertThat(folder.resolve("out")).hasContent("trace");
  }

  /** The class library of Android 5 and 6 waits only for children in its own process group. */
  @Test
  void theChildThatIsWaitedForStaysInThisProcessGroupAndTheGuardLeavesIt() throws Exception {
    Programs.require("setsid");
    TetheredCommand command = startUntilReady("echo $PPID >pid; : >ready; sleep 50");
    ProcessHandle wrapper =
        ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("pid")).strip()))
            .orElseThrow();
    ProcessHandle guard = wrapper.parent().orElseThrow();
    ProcessHandle child = guard.parent().orElseThrow();

    assertThat(child.parent()).contains(ProcessHandle.current());
    assertThat(group(child)).isEqualTo(group(ProcessHandle.current())).isNotEqualTo(group(guard));
    command.stop();
    assertThat(child.isAlive() || guard.isAlive()).isFalse();
  }

  private static String group(ProcessHandle process) throws IOException {
    String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"));
    return stat.substring(stat.lastIndexOf(')')).split(" ", -1)[3];
  }
}
