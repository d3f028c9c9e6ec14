package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.FILES;
import static eacc.cli.config.keys.ExperimentKeys.PARAMETERS;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Tasks;
import eacc.analysis.model.Testbed;
import eacc.cli.config.Conditions.Point;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.keys.ParameterKeys;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the settings of an experiment that a sweep can change.
 *
 * @param testbed with every device that an event may name; if null, it checks all but the names of
 *     devices
 * @param options null if the policies or the workloads could not be read
 */
record SettingsReader(
    RecordReader records,
    @Nullable Testbed testbed,
    @Nullable Duration durationOverride,
    boolean utilityVaries,
    @Nullable OptionReader options,
    Problems problems) {
  private static final Duration STREAM_DURATION = Duration.ofSeconds(10);
  private static final Duration FILE_TIME_LIMIT = Duration.ofMinutes(5);
  private static final Duration LONGEST_USUAL_WARMUP = Duration.ofSeconds(2);
  private static final Setting<Double> FAIRNESS = ParameterKeys.of(Parameter.FAIRNESS);

  /** The same reader, for events that may name these devices. */
  SettingsReader naming(Testbed all) {
    return new SettingsReader(records, all, durationOverride, utilityVaries, options, problems);
  }

  /** Takes the devices as they are swept and drawn, and the policies that get these settings. */
  Point read(
      Fields experiment, Map<String, String> labels, Testbed devices, List<String> policies) {
    Map<String, InputFile> files = files(experiment, devices);
    Map<String, Tasks> tasks = new TaskReader(testbed, problems).read(experiment, devices);
    int before = problems.count();
    Duration usual = usualDuration(files, tasks);
    Condition written =
        records
            .read(
                experiment,
                Condition.of("", "", devices, usual, Duration.ZERO)
                    .with(Condition::varied, labels)
                    .with(Condition::files, files)
                    .with(Condition::tasks, tasks))
            .withAudience(
                testbed == null
                    ? List.of()
                    : AudienceReader.read(experiment, devices, files, policies));
    Duration duration = Objects.requireNonNullElse(durationOverride, written.duration());
    // A duration that could not be read says nothing about what fits into it.
    Duration end = problems.count() == before ? duration : null;
    Fields fields = experiment.section(PARAMETERS);
    String utility =
        fields.value(ParameterKeys.UTILITY, fields.has(FAIRNESS) ? "alpha-fair" : "log");
    Parameters parameters = parameters(fields, utility);
    long micros = duration.toNanos() / 1000;
    if (micros / parameters.sampleMicros() > Limits.SAMPLES) {
      fields.refuse(
          ParameterKeys.of(Parameter.SAMPLE_MICROS),
          "a trial would pass the limit of "
              + Words.grouped(Limits.SAMPLES)
              + " samples; lengthen it, or shorten the duration");
    }
    if (end != null && parameters.slotMicros() > micros) {
      fields.refuse(
          ParameterKeys.of(Parameter.SLOT_MICROS), "it is longer than the whole trial; shorten it");
    }
    return new Point(
        written
            .with(Condition::duration, duration)
            .with(Condition::warmup, warmup(experiment, written, end))
            .with(Condition::parameters, parameters)
            .with(Condition::shipped, options == null ? List.of() : options.shipped(experiment))
            .with(Condition::arrivals, fields.value(ParameterKeys.ARRIVALS))
            .with(
                Condition::events,
                new EventReader(records, testbed, end, problems).read(experiment))
            .with(
                Condition::options,
                options == null ? Map.of() : options.read(experiment, parameters, files, policies)),
        new OpenTimes(
            durationOverride == null && !experiment.has("duration"), !experiment.has("warmup")),
        Stream.of(Parameter.values())
            .filter(parameter -> fields.has(ParameterKeys.of(parameter)))
            .collect(Collectors.toUnmodifiableSet()),
        utility.equals("weighted-log"),
        Map.of());
  }

  private static Duration usualDuration(Map<String, InputFile> files, Map<String, Tasks> tasks) {
    if (files.isEmpty() && tasks.values().stream().allMatch(own -> own.spec().count() == null)) {
      return STREAM_DURATION;
    }
    return Collections.min(
        List.of(FILE_TIME_LIMIT.plus(TaskReader.arrivalTime(tasks)), Duration.ofDays(1)));
  }

  private static Duration warmup(Fields fields, Condition stated, @Nullable Duration end) {
    Duration warmup = stated.warmup();
    Duration written = stated.duration();
    if (end == null || (!fields.has("warmup") && stated.anyEnds())) {
      return Duration.ZERO;
    }
    if (!fields.has("warmup")) {
      return Collections.min(List.of(end.dividedBy(5), LONGEST_USUAL_WARMUP));
    }
    if (warmup.compareTo(written) < 0
        && end.compareTo(written) < 0
        && warmup.multipliedBy(2).compareTo(end) > 0) {
      // --duration asks for a quick look, so the warm-up keeps its share and not its length.
      return Duration.ofMillis(warmup.toMillis() * end.toMillis() / written.toMillis());
    }
    if (warmup.compareTo(end) >= 0) {
      fields.refuse(
          "warmup",
          "it leaves nothing of the duration, "
              + Quantities.format(end)
              + ", to measure; shorten it");
    }
    return warmup;
  }

  private Parameters parameters(Fields fields, String utility) {
    Parameters parameters = Parameters.DEFAULTS;
    for (Parameter parameter : Parameter.values()) {
      parameters =
          parameters.with(parameter, fields.value(ParameterKeys.of(parameter), parameter.usual()));
    }
    if (utility.equals("alpha-fair")) {
      fields.require(FAIRNESS, "2");
      return parameters;
    }
    if (fields.has(FAIRNESS) && !utilityVaries) {
      fields.refuse(FAIRNESS, "only \"utility: alpha-fair\" has one; change the utility");
    }
    return parameters.with(Parameter.FAIRNESS, 1);
  }

  private Map<String, InputFile> files(Fields experiment, Testbed devices) {
    Map<String, InputFile> files = new TreeMap<>();
    for (Entry entry : experiment.named(FILES, "{r1: lecture.mp4}")) {
      String receiver =
          experiment.read(
              FILES, new Scalar(entry.place(), entry.key()), typed -> receiver(typed, devices));
      YamlNode name = entry.value();
      if (!(name instanceof Scalar scalar && Words.isNone(scalar.text()))) {
        InputFile file = experiment.read(FILES, name, typed -> file(name.place(), typed));
        if (receiver != null && file != null) {
          files.put(receiver, file);
        }
      }
    }
    return Collections.unmodifiableMap(files);
  }

  private String receiver(String typed, Testbed devices) {
    if (testbed == null) {
      return typed;
    }
    String name = Words.oneOf(Device.names(devices.devices())).apply(typed);
    if (!devices.device(name).role().receives()) {
      throw new IllegalArgumentException(
          name + " is no receiver; name the device that is to get the file");
    }
    return name;
  }

  static InputFile file(Place place, String typed) {
    Path file = InputPaths.existing(place, typed);
    try {
      return new InputFile(InputPaths.absolute(file), Files.size(file), null);
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read; check its permissions", e);
    }
  }
}
