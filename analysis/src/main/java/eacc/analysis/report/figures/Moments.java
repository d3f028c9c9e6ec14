package eacc.analysis.report.figures;

import eacc.analysis.model.Event;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Wording;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The upright lines of a chart over time: the warm-up's end, and the events. */
final class Moments {
  private Moments() {}

  static List<Series> of(List<Outcome> outcomes, double end) {
    List<Event> events =
        outcomes.stream().flatMap(o -> o.condition().events().stream()).distinct().toList();
    return Stream.of(
            moment(
                "end of warm-up",
                Style.ASIDE,
                outcomes.stream().map(o -> o.condition().warmup()),
                end),
            moment(
                events.size() == 1 ? describe(events.get(0)) : "events",
                Style.OPTIMUM,
                events.stream().map(Event::at),
                end))
        .filter(moment -> !moment.points().isEmpty())
        .toList();
  }

  private static Series moment(String name, Style style, Stream<Duration> times, double end) {
    return new Series(
        name,
        style,
        Form.MOMENT,
        times
            .distinct()
            .map(time -> Point.at(time.toNanos() / 1e9, 0))
            .filter(point -> point.x() > 0 && point.x() <= end)
            .toList());
  }

  private static String describe(Event event) {
    List<String> changes = new ArrayList<>();
    Optional.ofNullable(event.batteryPercent())
        .ifPresent(level -> changes.add("battery set to " + Wording.exact(level) + "%"));
    Optional.ofNullable(event.compute())
        .ifPresent(rate -> changes.add("paced to " + Wording.exact(rate.mbps()) + " Mbps"));
    if (event.leave() || event.kill()) {
      changes.add(event.kill() ? "is killed" : "leaves");
    }
    if (event.enter()) {
      changes.add("enters");
    }
    Optional.ofNullable(event.wifiRate())
        .ifPresent(
            rate -> changes.add("Wi-Fi rate set to " + Wording.exact(rate.mbps()) + " Mbps"));
    if (event.background() != null) {
      return "other traffic changes";
    }
    return event.device() + " " + Wording.list(changes);
  }
}
