package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.TASKS;
import static eacc.cli.config.keys.TaskKeys.COUNT;
import static eacc.cli.config.keys.TaskKeys.DEADLINE;
import static eacc.cli.config.keys.TaskKeys.EVERY;
import static eacc.cli.config.keys.TaskKeys.FILES;
import static eacc.cli.config.keys.TaskKeys.RESULT;
import static eacc.cli.config.keys.TaskKeys.SIZE;
import static eacc.cli.config.keys.TaskKeys.WORK;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Device;
import eacc.analysis.model.Tasks;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.sweep.RandomValue;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.TaskSpec;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code tasks}.
 *
 * @param named the devices that the file may name; null if the testbed could not be read
 */
record TaskReader(@Nullable Testbed named, Problems problems) {
  /** Takes the devices that this draw has. */
  Map<String, Tasks> read(Fields experiment, Testbed present) {
    Map<String, Tasks> all = new TreeMap<>();
    for (Entry entry : experiment.named(TASKS, "{r1: {size: 100 kB, count: 50}}")) {
      String receiver = experiment.key(TASKS, entry, this::receiver);
      Tasks tasks =
          tasks(new Fields(entry.value(), TASKS.keys(), "tasks of " + entry.key(), problems));
      if (receiver != null && Device.names(present.devices()).contains(receiver)) {
        all.put(receiver, tasks);
      }
    }
    return Collections.unmodifiableMap(all);
  }

  /** How long counted tasks take to arrive, with room for chance. */
  static Duration arrivalTime(Map<String, Tasks> all) {
    double seconds = 0;
    for (Tasks tasks : all.values()) {
      Distribution every = tasks.spec().everySeconds();
      Integer count = tasks.spec().count();
      if (every != null && count != null) {
        seconds = Math.max(seconds, every.mean() * (count + 5 * Math.sqrt(count)));
      }
    }
    return Duration.ofSeconds((long) Math.ceil(seconds));
  }

  private String receiver(String typed) {
    return named == null
        ? typed
        : Words.among(Device.names(named.receivers()), "receiver").apply(typed);
  }

  private Tasks tasks(Fields fields) {
    TaskFiles files = fields.readBy(FILES, typed -> TaskFiles.find(fields.place(FILES), typed));
    if (given(fields, FILES)) {
      for (Setting<?> implied : List.of(SIZE, COUNT)) {
        if (given(fields, implied)) {
          fields.refuse(implied, "the files decide it; remove one of the two keys");
        }
      }
    } else if (!given(fields, SIZE) && !fields.misspelt()) {
      fields.refuse(SIZE, "a task needs one; add \"size: 100 kB\", or \"files: photos/*.jpg\"");
    } else if (!given(fields, COUNT) && !given(fields, EVERY) && !fields.misspelt()) {
      fields.refuse(
          COUNT, "tasks need a number or a pace; add \"count: 100\" or \"every: 200 ms\"");
    }
    TaskSpec spec =
        new TaskSpec(
            distribution(fields, SIZE),
            files == null ? List.of() : files.files(),
            Objects.requireNonNullElse(distribution(fields, WORK), Distribution.fixed(1)),
            distribution(fields, RESULT),
            distribution(fields, EVERY),
            files == null ? fields.value(COUNT) : Integer.valueOf(files.files().size()),
            distribution(fields, DEADLINE));
    return new Tasks(spec, files == null ? null : files.folder());
  }

  private static boolean given(Fields fields, Setting<?> setting) {
    return fields.has(setting) && !fields.isNone(setting);
  }

  /** Null if it is absent or refused. */
  private static @Nullable Distribution distribution(Fields fields, Setting<Double> setting) {
    return RandomValue.read(fields, setting, setting.form().reading());
  }
}
