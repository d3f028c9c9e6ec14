package eacc.analysis.report.compare;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.figures.Curves;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Charts with a series for each folder. */
public final class Overlays {
  private static final int MOST_CHARTS = 8;
  private static final int MOST_RECEIVERS = 2;

  private final List<Side> sides;
  private final Study reference;
  private final List<Outcome> shared;
  private final List<String> receivers;

  /** Takes the reference first. */
  public Overlays(List<Side> sides) {
    this.sides = sides;
    this.reference = sides.get(0).study();
    this.shared =
        reference.outcomes().stream()
            .filter(
                o -> sides.stream().skip(1).anyMatch(side -> side.matches().containsKey(o.index())))
            .toList();
    this.receivers = reference.receivers().stream().limit(MOST_RECEIVERS).toList();
  }

  /**
   * Times, rate, delay and energy along the reference's main sweep, or by policy if it has none.
   */
  public List<Figure> alongTheSweep() {
    List<Figure> figures = new ArrayList<>();
    for (String receiver : receivers) {
      figures.addAll(along(Quantity.COMPLETION, "Completion time", receiver, 2));
      figures.addAll(along(Quantity.WAIT, "Start-up and stall time", receiver, 2));
      figures.addAll(along(Quantity.RATE, "Rate", receiver, MOST_CHARTS));
      figures.addAll(along(Quantity.DELAY, "Median delay", receiver, 2));
    }
    figures.addAll(along(Quantity.ENERGY, "Energy", "", 2));
    return figures;
  }

  public List<Figure> overTime() {
    if (!alike(Quantity.RATE)) {
      return List.of();
    }
    List<Figure> figures = new ArrayList<>();
    for (Outcome base : Design.spread(shared, MOST_CHARTS / 2)) {
      Design.Group group =
          new Design.Group(reference.design().label(base, List.of()), List.of(base));
      for (String receiver : receivers) {
        Function<Side, List<Point>> points =
            side ->
                Optional.ofNullable(side.matches().get(base.index()))
                    .filter(o -> o.place(receiver) >= 0)
                    .map(o -> Curves.points(o.receivers().get(o.place(receiver)).mbpsOverTime()))
                    .orElse(List.of());
        Chart chart =
            chart(
                "Rate at " + receiver,
                group,
                Curves.TIME,
                Axis.of(
                    Wording.capitalised(reference.rateWords()) + " (Mbps)",
                    "rate_mbps",
                    Scale.FROM_ZERO),
                Form.CURVE,
                points);
        Figure.of(chart, "Rate at", receiver, "over time", group.label()).ifPresent(figures::add);
      }
    }
    return figures;
  }

  private boolean alike(Quantity quantity) {
    return sides.stream().skip(1).allMatch(side -> side.unlike(quantity, reference).isEmpty());
  }

  /** Takes no receiver for the group's energy. */
  private List<Figure> along(Quantity quantity, String name, String receiver, int most) {
    if (!alike(quantity)) {
      return List.of();
    }
    String subject = name + (receiver.isEmpty() ? " per megabyte" : " at " + receiver);
    String label = quantity == Quantity.RATE ? Wording.capitalised(reference.rateWords()) : name;
    Axis axis = Axis.of(label + " (" + quantity.unit + ")", quantity.column, Scale.WIDE);
    Function<Outcome, Estimate> value =
        o ->
            receiver.isEmpty() || o.place(receiver) >= 0
                ? o.exactMean(quantity.at(o, receiver))
                : Estimate.exactly(Double.NaN);
    Factor across = reference.design().main();
    double[] positions = across.positions();
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group :
        Design.spread(reference.design().groups(shared, List.of(across)), most)) {
      Function<Side, List<Point>> points =
          side ->
              group.outcomes().stream()
                  .map(
                      base ->
                          new Point(
                              positions[across.values().indexOf(across.valueOf(base.condition()))],
                              Optional.ofNullable(side.matches().get(base.index()))
                                  .map(value)
                                  .orElse(Estimate.exactly(Double.NaN))))
                  .sorted(Comparator.comparingDouble(Point::x))
                  .toList();
      Chart chart = chart(subject, group, across.axis(), axis, Form.MEANS, points);
      Figure.of(chart, subject, "vs", across.words(), group.label()).ifPresent(figures::add);
    }
    return figures;
  }

  private Chart chart(
      String subject,
      Design.Group group,
      Axis x,
      Axis y,
      Form form,
      Function<Side, List<Point>> points) {
    List<Series> series = new ArrayList<>();
    List<String> provenance = new ArrayList<>();
    for (Side side : sides) {
      series.add(new Series(side.label(), Style.nth(series.size()), form, points.apply(side)));
      List<Outcome> shown =
          group.outcomes().stream()
              .map(base -> side.matches().get(base.index()))
              .filter(Objects::nonNull)
              .toList();
      if (!shown.isEmpty()) {
        String basis = y.column().contains("energy") ? shown.get(0).energyBasis() + " energy" : "";
        provenance.add(
            side.name() + ": " + side.study().provenance(shown, basis).replace(" · ", ", "));
      }
    }
    return new Chart(
        Figure.title(subject, group),
        Figure.intervals(series, String.join(" · ", provenance)),
        x,
        y,
        series);
  }
}
