package eacc.cli.config;

import static eacc.cli.config.keys.EventKeys.AT;
import static eacc.cli.config.keys.EventKeys.BACKGROUND;
import static eacc.cli.config.keys.EventKeys.BATTERY;
import static eacc.cli.config.keys.EventKeys.COMPUTE;
import static eacc.cli.config.keys.EventKeys.DEVICE;
import static eacc.cli.config.keys.EventKeys.KILL;
import static eacc.cli.config.keys.EventKeys.LEAVE;
import static eacc.cli.config.keys.EventKeys.WIFI_RATE;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Event;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.sweep.SettingPaths;
import eacc.cli.config.yaml.Problems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code events}.
 *
 * @param testbed null if it could not be read
 * @param end of the trial; null if it could not be read
 * @param awaitingFiles the receivers that get a file
 */
record EventReader(
    @Nullable Testbed testbed,
    @Nullable Duration end,
    Set<String> awaitingFiles,
    Problems problems) {
  List<Event> read(Fields experiment) {
    record Written(Event event, Fields fields) {}
    List<Written> all = new ArrayList<>();
    for (Fields fields : experiment.sections(ExperimentKeys.EVENTS, Limits.EVENTS)) {
      Event event = event(fields);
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
        String left = event.device() + " has gone for good at " + Quantities.format(since);
        written.fields().refuse(AT, left + "; move this event before that, or remove it");
      } else if (event.leave() || event.kill()) {
        gone.put(event.device(), event.at());
      }
    }
    return all.stream().map(Written::event).toList();
  }

  private @Nullable Event event(Fields fields) {
    fields.require(AT, "4s");
    boolean ofChannel =
        fields.has(BACKGROUND)
            && Stream.of(DEVICE, BATTERY, COMPUTE, WIFI_RATE, LEAVE, KILL).noneMatch(fields::has);
    if (!ofChannel) {
      fields.require(DEVICE, "h1");
    }
    int before = problems.count();
    Duration at = fields.value(AT);
    String source = testbed == null ? "" : testbed.source().name();
    String device = ofChannel ? source : fields.readBy(DEVICE, this::device);
    Event event =
        new Event(
            at == null ? Duration.ZERO : at,
            device == null ? "" : device,
            fields.value(BATTERY),
            fields.value(COMPUTE),
            fields.value(LEAVE, false),
            fields.value(KILL, false),
            fields.value(WIFI_RATE),
            fields.value(BACKGROUND));
    if (at == null || device == null) {
      return null;
    }
    if (end != null && at.compareTo(end) >= 0) {
      fields.refuse(
          AT,
          "the trial ends at " + Quantities.format(end) + "; move it, or lengthen the duration");
    }
    boolean goes = event.leave() || event.kill();
    boolean changesWork = fields.has(BATTERY) || fields.has(COMPUTE) || goes;
    if (!changesWork
        && !event.changesChannel()
        && !fields.misspelt()
        && problems.count() == before) {
      fields.refuse(
          DEVICE, "the event changes nothing; add battery, compute, wifi-rate, leave or kill");
    }
    if (event.leave() && event.kill()) {
      fields.refuse(KILL, "a device either leaves or is killed; keep one");
    }
    if (event.background() != null && testbed != null && !device.equals(source)) {
      fields.refuse(BACKGROUND, "it belongs to no device; give it an event without \"device\"");
    } else if (changesWork && device.equals(source)) {
      fields.refuse(DEVICE, "the source processes nothing and must stay; name another device");
    } else if (goes && awaitingFiles.contains(device)) {
      fields.refuse(DEVICE, device + " must stay to get its file; name a helper");
    }
    return event;
  }

  private String device(String typed) {
    return testbed == null
        ? typed
        : Words.oneOf(SettingPaths.names(testbed.devices())).apply(typed);
  }
}
