package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Tuning;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** How the gain and the share of the optimum are spread over random testbeds. */
record Distributions(Study study, Map<Outcome, Gain> gains) {
  /** More steps than this could not be seen. */
  private static final int MOST_STEPS = 200;

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    for (Panel panel : shown(Panel.all(study, List.of()))) {
      ofGain(panel).ifPresent(figures::add);
      ofOptimum(panel).ifPresent(figures::add);
    }
    return figures;
  }

  /** Of a long sweep, only the best setting of a policy's options, or else the last case. */
  private List<Panel> shown(List<Panel> panels) {
    if (panels.size() <= StudyFigures.FEW) {
      return panels;
    }
    List<Outcome> best = Tuning.all(study).stream().flatMap(t -> t.outcomes().stream()).toList();
    List<Panel> tuned =
        panels.stream().filter(p -> !Collections.disjoint(p.outcomes(), best)).toList();
    return Design.spread(tuned.isEmpty() ? panels : tuned, 1);
  }

  private Optional<Figure> ofGain(Panel panel) {
    Function<Outcome, Collection<Double>> ratios =
        outcome -> {
          Gain gain = gains.get(outcome);
          return gain == null || gain.cutOff() ? List.of() : gain.seeds().bySeed().values();
        };
    List<Series> series = curves(panel, ratios, ratio -> ratio > 0 && Double.isFinite(ratio));
    series.add(
        new Series(
            study.design().baselineLabel(), Style.OPTIMUM, Form.MOMENT, List.of(Point.at(1, 0))));
    boolean beyond =
        panel.outcomes().stream()
            .flatMap(outcome -> ratios.apply(outcome).stream())
            .anyMatch(ratio -> ratio == 0 || ratio.isInfinite());
    return panel.figure(
        "Distribution of the gain",
        "gain distribution",
        Panel.remarks(
            Gain.definition(study), beyond ? "gains of 0 and infinite ones lie off the axis" : ""),
        Axis.of(GainFigures.GAIN.label(), GainFigures.GAIN.column(), Scale.RATIO),
        testbeds("gain"),
        series);
  }

  /** The optimum of video is of decoded bits, and says nothing of what a viewer sees. */
  private Optional<Figure> ofOptimum(Panel panel) {
    Function<Outcome, Collection<Double>> shares =
        outcome ->
            outcome.testbeds().stream()
                .filter(
                    o -> outcome.unfinished() == 0 && !o.inCase().judgedBy().equals(Measures.WAIT))
                .map(testbed -> 100 * testbed.bound().fraction())
                .filter(Double::isFinite)
                .toList();

    return panel.figure(
        "Distribution of the share of the optimum",
        "share of optimum distribution",
        panel.naming("the optimum with relaying for", outcome -> outcome.bound().relaying()),
        Axis.of("Share of the optimum (%)", "optimum_percent", Scale.FROM_ZERO),
        testbeds("share"),
        curves(panel, shares, share -> true));
  }

  private static Axis testbeds(String quantity) {
    return Axis.of(
        "Testbeds with at most this " + quantity + " (%)", "testbeds_percent", Scale.FROM_ZERO);
  }

  private static List<Series> curves(
      Panel panel, Function<Outcome, Collection<Double>> values, Predicate<Double> onAxis) {
    List<Series> curves = Charts.curves(panel, outcome -> steps(values.apply(outcome), onAxis));
    curves.removeIf(curve -> curve.points().isEmpty());
    return curves;
  }

  /** The cumulative distribution. The least and the greatest value always have a step. */
  private static List<Point> steps(Collection<Double> values, Predicate<Double> onAxis) {
    List<Double> rising = values.stream().sorted().toList();
    List<Integer> ranks =
        IntStream.range(0, rising.size()).filter(i -> onAxis.test(rising.get(i))).boxed().toList();
    List<Point> points = new ArrayList<>();
    int below = ranks.isEmpty() ? 0 : ranks.get(0);
    for (int rank : Design.spread(ranks, MOST_STEPS)) {
      points.add(Point.at(rising.get(rank), 100.0 * below / rising.size()));
      below = rank + 1;
      points.add(Point.at(rising.get(rank), 100.0 * below / rising.size()));
    }
    return points;
  }
}
