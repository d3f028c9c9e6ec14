package eacc.runner.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.plugin.PluginFault;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Command;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class TaskCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"false", "true"})
  void passesTasksThatAreEmptyOrLargerThanAPipe(String keepRunning) throws IOException {
    byte[] large = new byte[1 << 20];
    new Random(1).nextBytes(large);
    try (TaskCommand command = open(Map.of("command", "cat", "keep-running", keepRunning))) {
      assertThat(command.run("large", large)).isEqualTo(large);
      assertThat(command.run("empty", new byte[0])).isEmpty();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no-such-program | false | ended with exit code 127 on a.jpg: .*no-such-program.*not found
          echo broken >&2; exit 3 | false | ended with exit code 3 on a.jpg: broken
          exec yes | false | printed more than the limit of 16 MiB on a.jpg.*
          echo no model >&2 | true | should keep running, but ended with exit code 0 on a.jpg: no model
          echo hello; cat | true | did not begin its result with a 4-byte big-endian length.*
          """)
  void namesTheTaskAndTheErrorOutput(String line, String keepRunning, String message)
      throws IOException {
    try (TaskCommand command = open(Map.of("command", line, "keep-running", keepRunning))) {
      assertThatThrownBy(() -> command.run("a.jpg", new byte[10]))
          .isInstanceOf(PluginFault.class)
          .hasMessageMatching("workload command " + message);
    }
  }

  @Test
  void aCommandThatHangsIsEndedWithAllThatItStarted() throws IOException {
    String line = "sleep 600 & echo $! >../child; echo waiting >&2; wait";
    try (TaskCommand command = open(Map.of("command", line, "timeout", "1s"))) {
      assertThatThrownBy(() -> command.run("a.jpg", new byte[0]))
          .hasMessageContaining("took over 1.0 s (the option \"timeout\") on a.jpg: waiting");
    }
    long child = Long.parseLong(Files.readString(folder.resolve("child")).strip());
    // A process that has ended and awaits its parent has no command.
    assertThat(ProcessHandle.of(child).flatMap(process -> process.info().command())).isEmpty();
  }

  @Test
  void aShippedProgramRunsFromTheCommandsFolder() throws IOException {
    Files.writeString(folder.resolve(Command.shippedFile(0)), "#!/bin/sh\ntr a b\n");
    try (TaskCommand command = open(Map.of("command", "./'my tool'", "ship", "my tool"))) {
      assertThat(command.run("task", new byte[] {'a'})).containsExactly('b');
    }
  }

  private TaskCommand open(Map<String, String> options) throws IOException {
    Command settings = (Command) Workloads.create(Command.NAME, Parameters.DEFAULTS, 0);
    settings.configure(new Options(options));
    return new TaskCommand(settings, 600_000, folder.toFile());
  }
}
