package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Charts of who processed how much, as stacked bars. */
public final class Shares {
  private Shares() {}

  public static List<Figure> of(Study study, int most) {
    Design design = study.design();
    Factor across = design.policy().swept() ? design.policy() : design.main();
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group :
        Design.spread(design.groups(study.outcomes(), List.of(across)), most)) {
      List<Axis.Tick> ticks = new ArrayList<>();
      group
          .outcomes()
          .forEach(o -> ticks.add(new Axis.Tick(ticks.size(), across.valueOf(o.condition()))));
      Chart chart =
          new Chart(
              Figure.title("Share of the work", group),
              study.provenance(group.outcomes(), ""),
              new Axis(across.heading(), across.name(), Scale.CATEGORIES, ticks),
              Axis.of("Bytes processed (%)", "processed_percent", Scale.FROM_ZERO),
              layers(group.outcomes()));
      Figure.of(chart, "work share", group.label()).ifPresent(figures::add);
    }
    return figures;
  }

  /** One for each device, until the colours run out; the last one then stands for all others. */
  private static List<Series> layers(List<Outcome> outcomes) {
    List<String> names =
        outcomes.stream()
            .flatMap(o -> o.workers().stream())
            .map(w -> w.device().name())
            .distinct()
            .toList();
    List<String> named =
        names.size() <= Style.DISTINCT ? names : names.subList(0, Style.DISTINCT - 1);
    List<Series> layers = new ArrayList<>();
    for (String name : named) {
      layers.add(layer(name, layers.size(), outcomes, name::equals));
    }
    if (named.size() < names.size()) {
      layers.add(
          layer(
              (names.size() - named.size()) + " others",
              layers.size(),
              outcomes,
              name -> !named.contains(name)));
    }
    return layers;
  }

  private static Series layer(
      String name, int index, List<Outcome> outcomes, Predicate<String> devices) {
    List<Point> points = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      double share =
          outcome.workers().stream()
              .filter(w -> devices.test(w.device().name()))
              .mapToDouble(w -> w.share().mean())
              .reduce(Double::sum)
              .orElse(Double.NaN);
      points.add(new Point(points.size(), Estimate.exactly(100 * share)));
    }
    return new Series(name, Style.nth(index), Series.Form.STACKED, points);
  }
}
