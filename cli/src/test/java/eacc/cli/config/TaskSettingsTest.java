package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.results.Settings;
import eacc.runner.trial.SpecFormat;
import eacc.runner.trial.TaskSpec;
import eacc.runner.trial.TrialSpec;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskSettingsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tasks: {r1: {count: 5}} | size in tasks of r1: a task needs one
          tasks: {r1: {size: 1 kB}} | add "count: 100" or "every: 200 ms"
          tasks: {r1: {size: 1 kB, cuont: 5}} | did you mean "count"?
          tasks: {h1: {size: 1 kB, count: 5}} | r1
          tasks: {r1: {size: 17 MB, count: 5}} | size in tasks of r1
          tasks: {r1: {size: 1 kB, count: 2000001}} | count in tasks of r1
          tasks: {r1: {size: 1 kB, every: 0}} | would pass the limit of 2,000,000
          tasks: {r1: {size: 1 kB, every: 200}} | every in tasks of r1
          tasks: {r1: {size: {uniform: [2 kB, 1 kB]}, count: 5}} | its bounds are reversed
          tasks: {r1: {files: "*.jpg"}} | matches "*.jpg"
          tasks: {r1: {files: "*.yaml", count: 3}} | the files decide it
          tasks: {r1: {files: "*/a.jpg"}} | put the files into one folder
          tasks: {r1: {files: big.bin}} | big.bin is larger than a task's limit of 16 MiB
          tasks: {} | no receiver has any
          workload: command | a command works on tasks
          workload: command\\ntasks: {r1: {size: 1 kB, count: 5}} | the workload needs a program
          workload: inflate\\ntasks: {r1: {size: 1 kB, count: 5}} | inflate cannot do tasks
          workload: command\\noptions: {command: cat, timeout: 5} | option timeout must be a time
          workload: command\\noptions: {command: cat, ship: [model.bin]} | there is no file
          """)
  void refusesWithTheCause(String lines, String cause) {
    Desk desk = Desk.in(folder);
    desk.sparse("big.bin", TaskSpec.LARGEST_BYTES + 1);

    assertThat(desk.refusal(lines.replace("\\n", "\n"))).startsWith("run.yaml:").contains(cause);
  }

  @Test
  void aDeadlineThatNoTaskReachesIsRefused() {
    String tasks = "duration: 30s\ntasks: {r1: {size: 1 kB, every: 1s, deadline: 60s}}";

    assertThat(Desk.in(folder).refusal(tasks)).contains("no task would count");
  }

  @Test
  void aCommandWithoutItsWorkloadNamesIt() {
    assertThat(Desk.in(folder).refusal("options: {command: xz}")).contains("workload: command");
  }

  @Test
  void onlyTasksLetADeviceBeItsOwnSource() {
    Desk desk = Desk.in(folder);
    desk.write("lab.yaml", "devices: {cam: {role: [receiver, source]}}");

    assertThat(desk.refusal("")).contains("cam is its own source, which only tasks allow");
  }

  @Test
  void aDistributionIsDrawnForEachTaskAndReachesTheDevices() {
    Experiment experiment =
        Desk.in(folder)
            .read(
                """
                tasks: {r1: {size: {one-of: [1 kB, 2 MB]}, work: {uniform: [0.5, 2]}, every: 1s}}
                vary: {tasks.r1.every: [{exponential: 200 ms}, 2s]}
                """);

    Condition first = experiment.conditions().get(0);
    assertThat(experiment.conditions()).hasSize(2).noneMatch(Condition::random);
    assertThat(Settings.of(first))
        .containsEntry("tasks.r1.size", "one-of [1000 B, 2000000 B]")
        .containsEntry("tasks.r1.every", "exponential [0.2 s]");
    TrialSpec spec = TrialSpecs.of(first, 1);
    assertThat(SpecFormat.parse(SpecFormat.format(spec)).flows()).isEqualTo(spec.flows());
  }

  @Test
  void aPatternNamesVisibleFilesInOrderAndTheCommandIsOnlyListed() {
    Desk desk = Desk.in(folder);
    for (String name : new String[] {"b [1].jpg", "a.jpg", ".hidden.jpg", "c.png"}) {
      desk.write("photos/" + name, "content");
    }

    Experiment experiment =
        desk.read(
            "tasks: {r1: {files: photos/*.jpg}}\nworkload: command\noptions: {command: xz -9}");

    assertThat(
            Objects.requireNonNull(experiment.conditions().get(0).tasks().get("r1")).spec().files())
        .extracting(TaskSpec.Input::name)
        .containsExactly("a.jpg", "b [1].jpg");
    assertThat(Executions.of(experiment))
        .containsExactly("for each task, on the devices: xz -9")
        .isEqualTo(Executions.ofWorkload(folder.resolve("run.yaml")));
  }
}
