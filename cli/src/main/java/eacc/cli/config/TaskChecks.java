package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.FILES;
import static eacc.cli.config.keys.ExperimentKeys.OPTIONS;
import static eacc.cli.config.keys.ExperimentKeys.TASKS;
import static eacc.cli.config.keys.ExperimentKeys.TESTBED;
import static eacc.cli.config.keys.ExperimentKeys.WORKLOAD;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Tasks;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.TaskSpec;
import eacc.runner.workload.Command;
import java.time.Duration;
import java.util.List;

/** Refuses what cannot go with tasks, and what cannot go without them. */
record TaskChecks(Fields experiment, Condition condition) {
  void check(List<String> workloads, boolean simulate) {
    if (condition.tasks().isEmpty()) {
      if (!experiment.has(TASKS)) {
        checkWithoutTasks(workloads);
      } else {
        experiment.refuse(TASKS, "no receiver has any; name one, or remove the key");
      }
      return;
    }
    for (String workload : workloads) {
      if (!Conditions.SIZED_BY_ALPHA.contains(workload)) {
        experiment.refuse(
            WORKLOAD, workload + " cannot do tasks; use command, constant, linear or quadratic");
      }
    }
    if (workloads.contains(Command.NAME)
        && !simulate
        && !condition.options().containsKey(Command.NAME)) {
      experiment.refuse(OPTIONS, "the workload needs a program; add \"options: {command: xz -9}\"");
    }
    for (Device receiver : condition.testbed().receivers()) {
      if (!condition.tasks().containsKey(receiver.name())) {
        experiment.refuse(
            TASKS, "the receiver " + receiver.name() + " has none; add some, or make it a helper");
      }
    }
    condition.tasks().forEach(this::checkDeadline);
    if (!condition.files().isEmpty()) {
      experiment.refuse(FILES, "an experiment has either these or tasks; remove one");
    }
    if (!condition.audience().isEmpty()) {
      experiment.refuse(TASKS, "each task has one receiver; remove \"audience\"");
    }
    if (condition.arrivals() != null) {
      experiment.refuse(
          TASKS, "they arrive as \"every\" says; remove \"arrivals\" from parameters");
    }
    if (condition.tasks().values().stream().mapToDouble(this::expected).sum() > Limits.TASKS) {
      experiment.refuse(
          TASKS,
          "a trial of %s would pass the limit of %s; lower count, or raise every"
              .formatted(Quantities.format(condition.duration()), Words.grouped(Limits.TASKS)));
    }
  }

  /** Without a count, a task counts only if its deadline falls within the trial. */
  private void checkDeadline(String receiver, Tasks tasks) {
    Distribution deadline = tasks.spec().deadlineSeconds();
    Duration measured = condition.duration().minus(condition.warmup());
    if (tasks.spec().count() == null
        && deadline != null
        && deadline.quantile(0) >= measured.toNanos() / 1e9) {
      experiment.refuse(
          TASKS,
          "no deadline of %s falls within the %s after the warm-up, so no task would count; shorten the deadline, lengthen duration, or add a count"
              .formatted(receiver, Quantities.format(measured)));
    }
  }

  private void checkWithoutTasks(List<String> workloads) {
    String example = "; add \"tasks: {%s: {size: 100 kB, count: 50}}\"";
    if (workloads.contains(Command.NAME)) {
      String receiver = condition.testbed().receivers().get(0).name();
      experiment.refuse(WORKLOAD, "a command works on tasks" + example.formatted(receiver));
    }
    Device source = condition.testbed().source();
    if (source.role().receives()) {
      experiment.refuse(
          TESTBED,
          source.name()
              + " is its own source, which only tasks allow"
              + example.formatted(source.name()));
    }
  }

  private double expected(Tasks tasks) {
    TaskSpec spec = tasks.spec();
    Distribution every = spec.everySeconds();
    if (spec.count() != null) {
      return spec.count();
    }
    return every == null ? 0 : condition.duration().toNanos() / 1e9 / every.mean();
  }
}
