package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.results.LogFile;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.live.Group;
import eacc.runner.log.LogEntry;
import eacc.runner.payload.Application;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real command on real sockets, while the helpers keep leaving and returning. */
@Tag("slow")
class TaskChurnRunTest {
  private static final int TASKS = 40;
  private static final String EXPERIMENT =
      """
      x-churn: &churn {stay: {uniform: [30ms, 300ms]}, away: {exponential: 40ms}}
      testbed:
        devices:
          cam: {role: [source, receiver], compute: 1 Mbps}
          h1: {role: helper, compute: 1 Mbps, churn: *churn}
          h2: {role: helper, compute: 2 Mbps, churn: *churn}
      tasks: {cam: {files: "*.txt"}}
      workload: command
      options: {command: tr a-z A-Z}
      parameters: {batch: 40}
      duration: 50s
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"eacc-adaptive", "work-stealing"})
  void everyResultIsExact(String policy) throws Exception {
    Random random = new Random(1);
    List<String> tasks = new ArrayList<>();
    for (int task = 0; task < TASKS; task++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(12_000), 'a', 'z').forEach(text::appendCodePoint);
      tasks.add(text.toString());
      Files.writeString(folder.resolve((100 + task) + ".txt"), text);
    }
    Path file = Files.writeString(folder.resolve("run.yaml"), EXPERIMENT + "policy: " + policy);
    Condition condition = ExperimentFile.read(file, Overrides.NONE).conditions().get(0);
    byte[] joined = String.join("", tasks).getBytes(StandardCharsets.US_ASCII);

    try (Group group = new Group(TrialSpecs.of(condition, 1), folder, joined)) {
      group.start();
      assertThat(group.finish()).isEmpty();
    }

    List<LogEntry.TaskEnd> ends = new ArrayList<>();
    for (LogEntry entry : new LogFile(folder.resolve("device-0/trial.log"))) {
      if (entry instanceof LogEntry.TaskEnd end) {
        ends.add(end);
      }
    }
    assertThat(ends).hasSize(TASKS).map(end -> end.result().device()).contains("h1", "h2");
    assertThat(folder.resolve("device-0").resolve(Application.RECEIVED))
        .hasContent(
            ends.stream()
                .map(end -> tasks.get(end.task()).toUpperCase(Locale.ROOT))
                .collect(Collectors.joining()));
  }
}
