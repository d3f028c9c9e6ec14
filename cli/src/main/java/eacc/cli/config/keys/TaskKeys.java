package eacc.cli.config.keys;

import static eacc.analysis.model.Trait.OR_NONE;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForm;
import eacc.analysis.keys.ValueForms;
import eacc.runner.trial.TaskSpec;
import java.time.Duration;

/** The keys of one receiver under {@code tasks}. A distribution there is drawn for each task. */
public final class TaskKeys {
  public static final Section SECTION = new Section("tasks");

  private static final ValueForm<Double> BYTES = ValueForms.bytes(1, TaskSpec.LARGEST_BYTES);
  private static final ValueForm<Double> SECONDS =
      ValueForms.time(Duration.ZERO, Duration.ofDays(1))
          .as(time -> time.toNanos() / 1e9, seconds -> Duration.ofNanos(Math.round(seconds * 1e9)));

  public static final Setting<Double> SIZE =
      SECTION.add("size", BYTES, "Of each task, whose content the seed makes.", OR_NONE);
  public static final Setting<Double> EVERY =
      SECTION.add(
          "every", SECONDS, "Between arrivals. Without it, all are there at the start.", OR_NONE);
  public static final Setting<String> FILES =
      SECTION.add(
          "files",
          ValueForms.TEXT,
          "A pattern such as photos/*.jpg. Each file is a task.",
          OR_NONE);
  public static final Setting<Double> WORK =
      SECTION.add(
          "work",
          ValueForms.number(0, 1e6),
          "A paced or simulated device takes work x size / compute.");
  public static final Setting<Double> RESULT =
      SECTION.add("result", BYTES, "Its size; by default the task's times alpha.", OR_NONE);
  public static final Setting<Integer> COUNT =
      SECTION.add(
          "count",
          ValueForms.count(1, Limits.TASKS),
          "Without it, tasks arrive until the trial ends.",
          OR_NONE);
  public static final Setting<Double> DEADLINE =
      SECTION.add("deadline", SECONDS, "From a task's arrival to its result's.", OR_NONE);

  private TaskKeys() {}
}
