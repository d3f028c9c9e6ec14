package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Charts of who processed how much, as stacked bars. */
final class Shares {
  private Shares() {}

  static List<Figure> of(Study study, int most) {
    Design design = study.design();
    Factor across = design.policy().swept() ? design.policy() : design.main();
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group :
        Design.spread(design.groups(study.outcomes(), List.of(across)), most)) {
      List<String> names =
          group.outcomes().stream().map(o -> across.shown(across.valueOf(o.condition()))).toList();
      Panel.of(study, group.label(), group.outcomes())
          .figure(
              "Share of the work",
              "work share",
              "",
              Axis.ofNames(across.heading(), across.name(), names),
              Axis.of("Bytes processed (%)", "processed_percent", Scale.FROM_ZERO),
              layers(group.outcomes()))
          .ifPresent(figures::add);
    }
    return figures;
  }

  /** The names of the receivers and helpers. */
  static List<String> workers(List<Outcome> outcomes) {
    return outcomes.stream()
        .flatMap(o -> o.workers().stream())
        .map(Row::device)
        .distinct()
        .toList();
  }

  /** One for each device, until the colours run out; the last one then stands for all others. */
  private static List<Series> layers(List<Outcome> outcomes) {
    List<String> names = workers(outcomes);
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
              .filter(row -> devices.test(row.device()))
              .mapToDouble(row -> Measures.WORK_SHARE.mean(row).value())
              .reduce(Double::sum)
              .orElse(Double.NaN);
      points.add(Point.at(points.size(), 100 * share));
    }
    return new Series(name, Style.nth(index), Series.Form.STACKED, points);
  }
}
