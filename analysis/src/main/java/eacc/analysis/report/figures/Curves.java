package eacc.analysis.report.figures;

import eacc.analysis.model.Event;
import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Estimate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Charts with a curve for each policy, or for each value of a setting if only those vary. */
public final class Curves {
  public static final Axis TIME = Axis.of("Time (s)", "time_s", Scale.FROM_ZERO);

  private final Study study;
  private final Factor series;

  public Curves(Study study) {
    this.study = study;
    this.series = study.design().series(List.of());
  }

  /** The sets of conditions that share a chart. */
  public List<Design.Group> groups() {
    return study.design().groups(study.outcomes(), List.of(series));
  }

  /**
   * Draws a quantity over time, with the warm-up's end and the events.
   *
   * @param optimum NaN where there is none
   */
  public Optional<Figure> overTime(
      Design.Group group,
      String subject,
      Axis axis,
      String remark,
      Function<Outcome, List<Point>> points,
      ToDoubleFunction<Outcome> optimum) {
    List<Series> drawn = lines(group, points);
    String remarks = Figure.intervals(drawn, remark);
    double end = end(drawn);
    List<Series> optima = new ArrayList<>();
    for (Outcome outcome : group.outcomes()) {
      Estimate level = Estimate.exactly(optimum.applyAsDouble(outcome));
      optima.add(
          new Series(
              study.boundName(outcome) + ", " + name(outcome),
              style(outcome),
              Form.REFERENCE,
              List.of(new Point(0, level), new Point(end, level))));
    }
    drawn.addAll(Sweeps.references(optima));
    drawn.addAll(moments(group.outcomes(), end));
    Chart chart =
        new Chart(
            Figure.title(subject, group),
            study.provenance(group.outcomes(), remarks),
            TIME,
            axis,
            drawn);
    return Figure.of(chart, subject, "over time", group.label());
  }

  /** Draws the share of packets that arrived within each delay. */
  public Optional<Figure> delays(Design.Group group, String receiver) {
    String subject = "Delay at " + receiver;
    Chart chart =
        new Chart(
            Figure.title(subject, group),
            study.provenance(group.outcomes(), "all seeds' packets together"),
            Axis.of("Delay (ms)", "delay_ms", Scale.WIDE),
            Axis.of("Packets within the delay (%)", "packets_percent", Scale.FROM_ZERO),
            lines(group, outcome -> distribution(outcome, receiver)));
    return Figure.of(chart, subject, "distribution", group.label());
  }

  /** Draws the battery level of one condition's first devices. */
  public Optional<Figure> batteries(Outcome outcome) {
    List<Series> drawn = new ArrayList<>();
    for (Outcome.Worker worker : outcome.workers()) {
      if (worker.percentOverTime().size() > 0) {
        drawn.add(
            new Series(
                worker.device().name(),
                Style.nth(drawn.size()),
                Form.CURVE,
                points(worker.percentOverTime())));
      }
    }
    boolean modelled =
        study.kind().equals("simulated")
            || outcome.workers().stream().anyMatch(w -> w.device().access().virtual());
    String remark = Figure.intervals(drawn, modelled ? "modelled battery" : "as the gauge gave it");
    String some =
        drawn.size() < outcome.workers().size()
            ? " of " + drawn.size() + " of the " + outcome.workers().size() + " devices"
            : "";
    drawn.addAll(moments(List.of(outcome), end(drawn)));
    Design.Group group =
        new Design.Group(study.design().label(outcome, List.of()), List.of(outcome));
    Chart chart =
        new Chart(
            Figure.title("Battery level" + some, group),
            study.provenance(group.outcomes(), remark),
            TIME,
            Axis.of(
                "Battery level (%)",
                modelled ? "modelled_battery_percent" : "battery_percent", Scale.FROM_ZERO),
            drawn);
    return Figure.of(chart, "battery over time", group.label());
  }

  public static List<Point> points(Curve curve) {
    return IntStream.range(0, curve.size())
        .mapToObj(i -> new Point(curve.time(i), curve.value(i)))
        .toList();
  }

  private List<Series> lines(Design.Group group, Function<Outcome, List<Point>> points) {
    List<Series> lines = new ArrayList<>();
    for (Outcome outcome : group.outcomes()) {
      List<Point> line = points.apply(outcome);
      lines.add(
          new Series(
              name(outcome) + (line.isEmpty() ? " (no data)" : ""),
              style(outcome),
              Form.CURVE,
              line));
    }
    return lines;
  }

  private String name(Outcome outcome) {
    return series.describe(series.valueOf(outcome.condition()));
  }

  private Style style(Outcome outcome) {
    return Design.style(series, series.valueOf(outcome.condition()));
  }

  private static double end(List<Series> lines) {
    return lines.stream()
        .flatMap(line -> line.points().stream())
        .mapToDouble(Point::x)
        .max()
        .orElse(0);
  }

  private static List<Point> distribution(Outcome outcome, String receiver) {
    int place = outcome.place(receiver);
    List<Float> delays = place < 0 ? List.of() : outcome.receivers().get(place).delayMillis();
    return IntStream.range(1, delays.size() - 1)
        .filter(percent -> Float.isFinite(delays.get(percent)))
        .mapToObj(percent -> new Point(delays.get(percent), Estimate.exactly(percent)))
        .toList();
  }

  private static List<Series> moments(List<Outcome> outcomes, double end) {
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
            .map(time -> new Point(time.toNanos() / 1e9, Estimate.exactly(0)))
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
    Optional.ofNullable(event.wifiRate())
        .ifPresent(
            rate -> changes.add("Wi-Fi rate set to " + Wording.exact(rate.mbps()) + " Mbps"));
    if (event.background() != null) {
      return "other traffic changes";
    }
    return event.device() + " " + Wording.list(changes);
  }
}
