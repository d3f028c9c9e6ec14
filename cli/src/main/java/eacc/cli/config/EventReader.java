package eacc.cli.config;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Presence;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.Problems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code events}.
 *
 * @param testbed null if it could not be read
 * @param end of the trial; null if it could not be read
 */
record EventReader(
    RecordReader records, @Nullable Testbed testbed, @Nullable Duration end, Problems problems) {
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
    List<Event> events = all.stream().map(Written::event).toList();
    Map<String, Duration> gone = new HashMap<>();
    Map<String, Event> lastMoves = new HashMap<>();
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      Fields fields = all.get(i).fields();
      Duration since = gone.get(event.device());
      Event last = event.moves() ? lastMoves.put(event.device(), event) : null;
      if (since != null) {
        String left = event.device() + " has gone for good at " + Quantities.format(since);
        fields.refuse("at", left + "; move this event before that, or remove it");
      } else if (last != null && last.enter() == event.enter() && !event.kill()) {
        String done = last.enter() ? " has entered at " : " has left at ";
        fields.refuse(
            "at",
            event.device()
                + done
                + Quantities.format(last.at())
                + "; let enter and leave take turns");
      } else if (event.kill() || (event.leave() && !Presence.returns(events, i))) {
        gone.put(event.device(), event.at());
      }
    }
    return events;
  }

  private @Nullable Event event(Fields fields) {
    int before = problems.count();
    Event event = records.read(fields, Event.DEFAULT);
    Event bare = Event.of(event.at(), event.device());
    boolean ofChannel =
        fields.has("background")
            && event.with(Event::background, null).equals(bare)
            && !fields.has("device");
    String source = testbed == null ? "" : testbed.source().name();
    if (!ofChannel) {
      fields.require(fields.setting("device"), "h1");
    }
    String device = ofChannel ? source : fields.readBy(fields.setting("device"), this::device);
    if (device == null || fields.value(fields.setting("at")) == null) {
      return null;
    }
    if (end != null && event.at().compareTo(end) >= 0) {
      fields.refuse(
          "at",
          "the trial ends at " + Quantities.format(end) + "; move it, or lengthen the duration");
    }
    boolean changesWork =
        !event.with(Event::wifiRate, null).with(Event::background, null).equals(bare);
    if (event.equals(bare) && !fields.misspelt() && problems.count() == before) {
      fields.refuse(
          "device",
          "the event changes nothing; add battery, compute, wifi-rate, leave, enter or kill");
    }
    if (event.leave() && event.kill()) {
      fields.refuse("kill", "a device either leaves or is killed; keep one");
    }
    if (event.enter() && (event.leave() || event.kill())) {
      fields.refuse("enter", "a device either comes or goes; give each an event of its own");
    }
    if (event.background() != null && testbed != null && !device.equals(source)) {
      fields.refuse("background", "it belongs to no device; give it an event without \"device\"");
    } else if (changesWork && device.equals(source)) {
      fields.refuse("device", "the source processes nothing and must stay; name another device");
    }
    return event.with(Event::device, device);
  }

  private String device(String typed) {
    return testbed == null ? typed : Words.oneOf(Device.names(testbed.devices())).apply(typed);
  }
}
