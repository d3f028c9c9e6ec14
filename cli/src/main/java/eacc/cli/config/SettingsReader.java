package eacc.cli.config;

import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Testbed;
import eacc.cli.config.YamlNode.Entry;
import eacc.cli.config.YamlNode.Scalar;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@link TrialSettings}. Without a testbed, it checks all but the names of devices. */
final class SettingsReader {
  static final List<String> UTILITIES = List.of("log", "weighted-log", "alpha-fair");

  private static final Duration STREAM_DURATION = Duration.ofSeconds(10);
  private static final Duration FILE_TIME_LIMIT = Duration.ofMinutes(5);
  private static final Duration LONGEST_USUAL_WARMUP = Duration.ofSeconds(2);
  private static final int MOST_PACKETS = 1_000_000;

  private final @Nullable Testbed testbed;
  private final @Nullable Duration durationOverride;
  private final boolean utilityVaries;
  private final Problems problems;

  SettingsReader(
      @Nullable Testbed testbed,
      @Nullable Duration durationOverride,
      boolean utilityVaries,
      Problems problems) {
    this.testbed = testbed;
    this.durationOverride = durationOverride;
    this.utilityVaries = utilityVaries;
    this.problems = problems;
  }

  TrialSettings read(Fields experiment) {
    Map<String, InputFile> files = files(experiment);
    int before = problems.count();
    Duration written =
        experiment.value(
            "duration", Units::duration, files.isEmpty() ? STREAM_DURATION : FILE_TIME_LIMIT);
    Duration duration = durationOverride == null ? written : durationOverride;
    // A duration that could not be read says nothing about what fits into it.
    Duration end = problems.count() == before ? duration : null;
    Fields fields = experiment.section("parameters", Section.PARAMETERS);
    String utility =
        fields.value(
            "utility", Words.oneOf(UTILITIES), fields.has("fairness") ? "alpha-fair" : "log");
    Parameters parameters = parameters(fields, utility);
    long micros = duration.toNanos() / 1000;
    if (micros / parameters.sampleMicros() > Limits.SAMPLES) {
      fields.refuse(
          "sample-period",
          "a trial would pass the limit of "
              + Problems.grouped(Limits.SAMPLES)
              + " samples; lengthen it, or shorten the duration");
    }
    if (end != null && parameters.slotMicros() > micros) {
      fields.refuse("slot", "it is longer than the whole trial; shorten it");
    }
    return new TrialSettings(
        duration,
        warmup(experiment, written, end, !files.isEmpty()),
        parameters,
        utility.equals("weighted-log"),
        fields.unlessNone("arrivals", Units::rate),
        files,
        events(experiment, end, files));
  }

  private Duration warmup(Fields fields, Duration written, @Nullable Duration end, boolean files) {
    Duration warmup = fields.isNone("warmup") ? Duration.ZERO : fields.value("warmup", Units::time);
    if (end == null || (warmup == null && files)) {
      return Duration.ZERO;
    }
    if (warmup == null) {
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
          "it leaves nothing of the duration, " + Units.format(end) + ", to measure; shorten it");
    }
    return warmup;
  }

  private Parameters parameters(Fields fields, String utility) {
    Parameters usual = Parameters.DEFAULTS;
    Function<String, Integer> packets =
        Units.count(1, MOST_PACKETS).compose(typed -> typed.replaceFirst("(?i) *packets?$", ""));
    double fairness = fields.value("fairness", Units.number(0.1, 10), 1.0);
    if (utility.equals("alpha-fair")) {
      fields.require("fairness", "2");
    } else if (fields.has("fairness") && !utilityVaries) {
      fields.refuse("fairness", "only \"utility: alpha-fair\" has one; change the utility");
    }
    return new Parameters(
        fields.value("packet-size", Units::packetBytes, usual.packetBytes()),
        fields.value("slot", micros(1, 1_000), usual.slotMicros()),
        fields.value("M", Units.number(0.001, 1e15), usual.m()),
        fields.value("Rmax", packets, usual.admitLimit()),
        fields.value("Dmax", packets, usual.processLimit()),
        fields.value("Emax", packets, usual.releaseLimit()),
        fields.value("report-period", micros(1, 2_000), usual.reportMicros()),
        fields.value("burst", packets, usual.burst()),
        fields.value("socket-limit", packets, usual.socketLimit()),
        utility.equals("alpha-fair") ? fairness : 1,
        fields.value("alpha", Units.number(0.01, 16), usual.alpha()),
        fields.value("batch", packets, usual.batch()),
        fields.value("sample-period", micros(10, 60_000), usual.sampleMicros()));
  }

  private static Function<String, Long> micros(long leastMillis, long mostMillis) {
    return Units.time(Duration.ofMillis(leastMillis), Duration.ofMillis(mostMillis))
        .andThen(time -> time.toNanos() / 1000);
  }

  private Map<String, InputFile> files(Fields experiment) {
    Map<String, InputFile> files = new TreeMap<>();
    for (Entry entry : experiment.named("files", "{r1: lecture.mp4}")) {
      String receiver =
          experiment.read("files", new Scalar(entry.place(), entry.key()), this::receiver);
      YamlNode name = entry.value();
      if (!(name instanceof Scalar scalar && Words.isNone(scalar.text()))) {
        InputFile file = experiment.read("files", name, typed -> file(name.place(), typed));
        if (receiver != null && file != null) {
          files.put(receiver, file);
        }
      }
    }
    return Collections.unmodifiableMap(files);
  }

  private String receiver(String typed) {
    String name = device(typed);
    if (testbed != null && !testbed.device(name).role().receives()) {
      throw new IllegalArgumentException(
          name + " is no receiver; name the device that is to get the file");
    }
    return name;
  }

  private String device(String typed) {
    return testbed == null ? typed : Words.oneOf(SettingPath.names(testbed.devices())).apply(typed);
  }

  private static InputFile file(Place place, String typed) {
    Path file = InputPaths.existing(place, typed);
    try {
      return new InputFile(InputPaths.absolute(file), Files.size(file));
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read; check its permissions", e);
    }
  }

  private List<Event> events(
      Fields experiment, @Nullable Duration end, Map<String, InputFile> files) {
    record Written(Event event, Fields fields) {}
    List<Written> all = new ArrayList<>();
    if (experiment.isNone("events")) {
      return List.of();
    }
    for (Fields fields : experiment.sections("events", Section.EVENT, "event", Limits.EVENTS)) {
      Event event = event(fields, end, files);
      if (event != null) {
        all.add(new Written(event, fields));
      }
    }
    all.sort(Comparator.comparing(written -> written.event().at()));
    Map<String, Duration> gone = new HashMap<>();
    for (Written written : all) {
      Event event = written.event();
      Duration since = gone.get(event.device());
      if (since != null) {
        String left = event.device() + " has gone for good at " + Units.format(since);
        written.fields().refuse("at", left + "; move this event before that, or remove it");
      } else if (event.leave() || event.kill()) {
        gone.put(event.device(), event.at());
      }
    }
    return all.stream().map(Written::event).toList();
  }

  private @Nullable Event event(
      Fields fields, @Nullable Duration end, Map<String, InputFile> files) {
    fields.require("at", "4s");
    boolean ofDevice =
        Stream.of("battery", "compute", "wifi-rate", "leave", "kill").anyMatch(fields::has);
    boolean ofChannel = fields.has("background") && !ofDevice;
    if (!ofChannel) {
      fields.require("device", "h1");
    }
    int before = problems.count();
    Duration at = fields.value("at", Units::time);
    String source = testbed == null ? "" : testbed.source().name();
    String device =
        ofChannel && !fields.has("device") ? source : fields.value("device", this::device);
    Event event =
        new Event(
            at == null ? Duration.ZERO : at,
            device == null ? "" : device,
            fields.value("battery", Units::percent),
            fields.value("compute", Units::rate),
            fields.value("leave", Words::flag, false),
            fields.value("kill", Words::flag, false),
            fields.value("wifi-rate", Units::rate),
            fields.value("background", NetworkReader::background));
    if (at == null || device == null) {
      return null;
    }
    if (end != null && at.compareTo(end) >= 0) {
      fields.refuse(
          "at", "the trial ends at " + Units.format(end) + "; move it, or lengthen the duration");
    }
    boolean changesWork =
        fields.has("battery") || fields.has("compute") || event.leave() || event.kill();
    if (!changesWork
        && !event.changesChannel()
        && !fields.misspelt()
        && problems.count() == before) {
      fields.refuse(
          "device", "the event changes nothing; add battery, compute, wifi-rate, leave or kill");
    }
    if (event.leave() && event.kill()) {
      fields.refuse("kill", "a device either leaves or is killed; keep one");
    }
    if (event.background() != null && testbed != null && !device.equals(source)) {
      fields.refuse("background", "it belongs to no device; give it an event without \"device\"");
    } else if (changesWork && device.equals(source)) {
      fields.refuse("device", "the source processes nothing and must stay; name another device");
    } else if ((event.leave() || event.kill()) && files.containsKey(device)) {
      fields.refuse("device", device + " must stay to get its file; name a helper");
    }
    return event;
  }
}
