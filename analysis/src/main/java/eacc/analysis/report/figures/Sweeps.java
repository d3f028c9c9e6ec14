package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Charts of one quantity against a swept setting, or against the policy if nothing is swept. */
public final class Sweeps {
  /**
   * Something that each condition has one value of.
   *
   * @param optimum NaN where there is none
   */
  public record Quantity(
      String subject,
      Axis axis,
      String remark,
      Function<Outcome, Estimate> value,
      ToDoubleFunction<Outcome> optimum) {

    public Quantity(String subject, Axis axis, String remark, Function<Outcome, Estimate> value) {
      this(subject, axis, remark, value, outcome -> Double.NaN);
    }
  }

  private static final String PLAIN = "optimum";

  private final Study study;
  private final Factor across;
  private final Factor series;
  private final double[] positions;

  public Sweeps(Study study, Factor across) {
    this.study = study;
    this.across = across;
    this.series = study.design().series(List.of(across));
    this.positions = across.positions();
  }

  /** One for each swept setting, the main one first; if none is swept, one across the policies. */
  public static List<Sweeps> all(Study study) {
    Design design = study.design();
    return Stream.concat(Stream.of(design.main()), design.settings().stream())
        .distinct()
        .map(factor -> new Sweeps(study, factor))
        .toList();
  }

  /** The swept setting in words. */
  public String words() {
    return across.words();
  }

  /** One chart for each combination of the other settings, up to {@code most}. */
  public List<Figure> of(Quantity quantity, int most) {
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group :
        Design.spread(study.design().groups(study.outcomes(), List.of(across, series)), most)) {
      List<Series> drawn = new ArrayList<>();
      List<Series> optima = new ArrayList<>();
      for (String value : series.values()) {
        List<Outcome> line =
            group.outcomes().stream()
                .filter(o -> series.valueOf(o.condition()).equals(value))
                .toList();
        Style style = Design.style(series, value);
        drawn.add(
            new Series(series.describe(value), style, Form.MEANS, points(line, quantity.value())));
        optima.add(
            new Series(
                boundName(study, line) + ", " + series.describe(value),
                style,
                Form.REFERENCE,
                points(
                    line, outcome -> Estimate.exactly(quantity.optimum().applyAsDouble(outcome)))));
      }
      String remark = Figure.intervals(drawn, quantity.remark());
      drawn.addAll(references(optima));
      Chart chart =
          new Chart(
              Figure.title(quantity.subject(), group),
              study.provenance(group.outcomes(), remark),
              across.axis(),
              quantity.axis(),
              drawn);
      Figure.of(chart, quantity.subject(), "vs", across.words(), group.label())
          .ifPresent(figures::add);
    }
    return figures;
  }

  /** Each policy's gain over the baseline, against a level line at 1. */
  public List<Figure> gains(List<Gain> gains, int most) {
    Map<Integer, Estimate> ratios = new HashMap<>();
    gains.forEach(gain -> ratios.put(gain.outcome().index(), gain.ratio()));
    String baseline = study.design().baseline();
    Quantity quantity =
        new Quantity(
            "Gain",
            Axis.of("Gain (times the baseline)", "gain", Scale.WIDE),
            Gain.definition(study),
            outcome -> ratios.getOrDefault(outcome.index(), Estimate.exactly(Double.NaN)));
    return of(quantity, most).stream()
        .map(figure -> new Figure(figure.name(), level(figure.chart(), baseline)))
        .toList();
  }

  private static Chart level(Chart chart, String baseline) {
    List<Series> lines = new ArrayList<>();
    for (Series line : chart.series()) {
      List<Point> ones =
          line.points().stream().map(point -> new Point(point.x(), Estimate.exactly(1))).toList();
      lines.add(
          line.name().equals(baseline)
              ? new Series(baseline, Style.OPTIMUM, Form.REFERENCE, ones)
              : line);
    }
    return new Chart(chart.title(), chart.provenance(), chart.x(), chart.y(), lines);
  }

  /** The name of the bound that applies to all of these outcomes. */
  public static String boundName(Study study, List<Outcome> outcomes) {
    return outcomes.stream()
        .map(study::boundName)
        .max(Comparator.comparingInt(String::length))
        .orElse(PLAIN);
  }

  /** Takes series named "BOUND, SERIES", and joins those of one bound where they agree. */
  static List<Series> references(List<Series> optima) {
    Map<String, List<Series>> byBound =
        optima.stream()
            .collect(
                Collectors.groupingBy(
                    line -> line.name().split(", ", 2)[0], TreeMap::new, Collectors.toList()));
    List<Series> references = new ArrayList<>();
    byBound.forEach((bound, lines) -> references.addAll(joined(bound, lines)));
    return references;
  }

  private static List<Series> joined(String bound, List<Series> lines) {
    List<Point> all =
        lines.stream()
            .flatMap(s -> s.points().stream())
            .distinct()
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    if (all.stream().noneMatch(point -> point.y().known())) {
      return List.of();
    }
    boolean agree = all.stream().map(Point::x).distinct().count() == all.size();
    Style style = bound.equals(PLAIN) ? Style.OPTIMUM : Style.ASIDE;
    return agree ? List.of(new Series(bound, style, Form.REFERENCE, all)) : lines;
  }

  private List<Point> points(List<Outcome> line, Function<Outcome, Estimate> value) {
    return line.stream()
        .map(
            o ->
                new Point(
                    positions[across.values().indexOf(across.valueOf(o.condition()))],
                    value.apply(o)))
        .sorted(Comparator.comparingDouble(Point::x))
        .toList();
  }
}
