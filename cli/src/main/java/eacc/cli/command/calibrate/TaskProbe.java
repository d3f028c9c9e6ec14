package eacc.cli.command.calibrate;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Tasks;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.TaskSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Times an experiment's workload on a sample of its tasks, on every device at once. Only this can
 * measure a command, or a device that is its own source.
 *
 * @param compute by device. With the experiment's mean {@code work}, it gives the measured times
 * @param resultBytes the mean, and at least 1
 */
public record TaskProbe(String workload, Map<String, Rate> compute, long resultBytes) {
  private static final int SAMPLE = 20;

  /** The command's own timeout ends a trial long before this. */
  private static final Duration TIME_LIMIT = Duration.ofHours(2);

  /** Takes a condition with tasks. */
  public static TaskProbe of(Testbed testbed, Condition experiment, Trials trials)
      throws IOException {
    Tasks given = experiment.tasks().values().iterator().next();
    Condition cast = new Probes(testbed, TIME_LIMIT).processing(experiment.workload());
    List<Device> workers =
        cast.testbed().receivers().stream().filter(d -> d.link().present()).toList();
    Map<String, Tasks> tasks = new TreeMap<>();
    workers.forEach(device -> tasks.put(device.name(), sample(given)));
    // A device that gets nothing from the source cannot be a receiver of tasks.
    Condition probe =
        cast.withDevices(d -> d.link().present() ? d : d.with(Device::role, Device.Role.HELPER))
            .with(Condition::duration, TIME_LIMIT)
            .with(Condition::warmup, Duration.ZERO)
            .with(Condition::options, experiment.options())
            .with(Condition::tasks, tasks)
            .with(Condition::shipped, experiment.shipped());
    Map<String, List<LogEntry>> logs = trials.run(experiment.workload() + " on tasks", probe);
    Map<String, Rate> compute = new LinkedHashMap<>();
    double output = 0;
    for (Device device : workers) {
      LogEntry.Work work = ProbeLogs.entry(logs, device, LogEntry.Work.class);
      boolean paced = device.compute().forWorkload(experiment.workload()) != null;
      double bits = 8.0 * Math.max(1, work.inputBytes()) * (paced ? 1 : given.spec().work().mean());
      compute.put(device.name(), Calibration.rounded(1e6 * bits / Math.max(1, work.busyMicros())));
      output += (double) work.outputBytes();
    }
    int done = workers.size() * Objects.requireNonNull(sample(given).spec().count());
    return new TaskProbe(experiment.workload(), compute, Math.max(1, Math.round(output / done)));
  }

  /** A batch, with files from all over the list. */
  private static Tasks sample(Tasks given) {
    List<TaskSpec.Input> all = given.spec().files();
    int count = all.isEmpty() ? SAMPLE : Math.min(SAMPLE, all.size());
    List<TaskSpec.Input> files =
        all.isEmpty()
            ? all
            : IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
    return new Tasks(
        new TaskSpec(given.spec().bytes(), files, Distribution.fixed(1), null, null, count, null),
        given.folder());
  }
}
