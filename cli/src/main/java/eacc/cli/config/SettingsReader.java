package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.AUDIENCE;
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
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
 * @param options null if the policies or the workloads could not be read
 */
record SettingsReader(
    RecordReader records,
    @Nullable Duration durationOverride,
    boolean utilityVaries,
    @Nullable OptionReader options,
    Problems problems) {
  private static final Duration STREAM_DURATION = Duration.ofSeconds(10);
  private static final Duration FILE_TIME_LIMIT = Duration.ofMinutes(5);
  private static final Duration LONGEST_USUAL_WARMUP = Duration.ofSeconds(2);
  private static final Setting<Double> FAIRNESS = ParameterKeys.of(Parameter.FAIRNESS);

  /**
   * Takes the devices as they are swept and drawn, and the policies that get these settings.
   *
   * @param testbed with every device that an event may name; if null, it checks all but the names
   *     of devices
   */
  Point read(
      Fields experiment,
      Map<String, String> labels,
      Testbed devices,
      @Nullable Testbed testbed,
      List<String> policies) {
    Map<String, InputFile> files = files(experiment, testbed == null ? null : devices);
    Map<String, Tasks> tasks = new TaskReader(testbed, problems).read(experiment, devices);
    int before = problems.count();
    Duration usual = usualDuration(files, tasks);
    Condition unread =
        Condition.of("", "", devices, usual, Duration.ZERO)
            .with(Condition::varied, labels)
            .with(Condition::files, files)
            .with(Condition::tasks, tasks);
    Condition written = records.read(experiment, unread);
    if (testbed != null) {
      written = written.withAudience(audience(experiment, devices, files, policies));
    }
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

  private static Map<String, InputFile> files(Fields experiment, @Nullable Testbed devices) {
    Map<String, InputFile> files = new TreeMap<>();
    for (Entry entry : experiment.named(FILES, "{r1: lecture.mp4}")) {
      String receiver =
          experiment.key(FILES, entry, typed -> devices == null ? typed : receiver(typed, devices));
      YamlNode name = entry.value();
      if (!name.isNone()) {
        InputFile file = experiment.read(FILES, name, typed -> file(name.place(), typed));
        if (receiver != null && file != null) {
          files.put(receiver, file);
        }
      }
    }
    return Collections.unmodifiableMap(files);
  }

  /** The members among these devices, in the testbed's order. */
  private static List<String> audience(
      Fields experiment, Testbed devices, Map<String, InputFile> files, List<String> policies) {
    if (!experiment.has(AUDIENCE)) {
      return List.of();
    }
    List<String> members = new ArrayList<>(Device.names(devices.receivers()));
    if (!(experiment.node(AUDIENCE) instanceof Scalar word
        && word.text().equalsIgnoreCase("all"))) {
      members.retainAll(experiment.values(AUDIENCE, typed -> receiver(typed, devices), List.of()));
    }
    if (members.stream().filter(files::containsKey).map(files::get).distinct().count() > 1) {
      experiment.refuse(FILES, "the audience wants one file; name it for one member only");
    }
    for (String policy : policies) {
      if (Policies.simulationOnly(policy)) {
        experiment.refuse(AUDIENCE, policy + " cannot schedule an audience; use eacc in its place");
      }
    }
    return List.copyOf(members);
  }

  private static String receiver(String typed, Testbed devices) {
    String name = Words.oneOf(Device.names(devices.devices())).apply(typed);
    if (!devices.device(name).role().receives()) {
      throw new IllegalArgumentException(
          name + " is no receiver; name one, or give it \"role: receiver\"");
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
