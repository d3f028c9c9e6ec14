package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The conditions that share a chart.
 *
 * @param label the settings that they have in common, in words
 * @param provenance what the chart says of itself, given its own remark
 */
public record Panel(String label, List<Line> lines, UnaryOperator<String> provenance) {
  /**
   * The conditions of one series, such as those of one policy.
   *
   * @param placed each by the one whose settings place it on the axis: itself, or its match in
   *     another folder
   */
  public record Line(String name, Style style, Map<Outcome, Outcome> placed) {
    Collection<Outcome> outcomes() {
      return placed.values();
    }
  }

  /**
   * One for each combination of the settings that are not drawn. Its series are the policies,
   * unless only other settings vary.
   *
   * @param across the factor on the horizontal axis, if there is one
   */
  public static List<Panel> all(Study study, List<Factor> across) {
    Design design = study.design();
    Factor series =
        design.settings().stream()
            .filter(
                f ->
                    !design.policy().swept()
                        && !across.contains(f)
                        && f.values().size() <= Style.DISTINCT)
            .min(
                Comparator.comparing((Factor f) -> f.values().size())
                    .thenComparing(Factor::numeric))
            .orElse(design.policy());
    List<Factor> drawn = Stream.concat(across.stream(), Stream.of(series)).toList();
    List<Panel> panels = new ArrayList<>();
    for (Design.Group group : design.groups(study.outcomes(), drawn)) {
      List<Line> lines = new ArrayList<>();
      for (String value : series.values()) {
        Map<Outcome, Outcome> own = new LinkedHashMap<>();
        group.outcomes().stream()
            .filter(o -> series.valueOf(o.condition()).equals(value))
            .forEach(o -> own.put(o, o));
        lines.add(new Line(series.describe(value), style(series, value), own));
      }
      panels.add(
          new Panel(group.label(), lines, remark -> study.provenance(group.outcomes(), remark)));
    }
    return panels;
  }

  /** For a chart whose series are not conditions. */
  static Panel of(Study study, String label, List<Outcome> shown) {
    return new Panel(label, List.of(), remark -> study.provenance(shown, remark));
  }

  static Panel of(Study study, Outcome only) {
    return of(study, study.design().label(only, List.of()), List.of(only));
  }

  public List<Outcome> outcomes() {
    return lines.stream().flatMap(line -> line.outcomes().stream()).toList();
  }

  /** The words, and the names of the lines that have such a condition; empty if none has. */
  String naming(String words, Predicate<Outcome> test) {
    List<String> names =
        lines.stream()
            .filter(line -> line.outcomes().stream().anyMatch(test))
            .map(Line::name)
            .toList();
    return names.isEmpty() ? "" : words + " " + Wording.list(names);
  }

  /**
   * The figure, unless none of its series has data.
   *
   * @param name what its files are named after, besides the label
   */
  Optional<Figure> figure(
      String subject, String name, String remark, Axis x, Axis y, List<Series> series) {
    List<Estimate> data =
        series.stream()
            .filter(s -> s.form() != Series.Form.REFERENCE && s.form() != Series.Form.MOMENT)
            .flatMap(s -> s.points().stream().map(Series.Point::y))
            .filter(Estimate::known)
            .toList();
    boolean intervals = data.stream().anyMatch(value -> value.hasInterval() && !value.constant());
    String remarks = remarks(intervals ? "mean and 95% interval" : "", remark);
    Chart chart =
        new Chart(
            label.isEmpty() ? subject : subject + ": " + label,
            provenance.apply(remarks),
            x,
            y,
            series);
    return data.isEmpty() ? Optional.empty() : Optional.of(Figure.named(name + " " + label, chart));
  }

  public static String remarks(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + " · " + second;
  }

  /** A built-in policy has its own style. All other series take theirs in turn. */
  static Style style(Factor series, String value) {
    List<String> others =
        series.values().stream().filter(v -> !series.isPolicy() || !Style.reservedFor(v)).toList();
    return others.contains(value) ? Style.nth(others.indexOf(value)) : Style.ofPolicy(value);
  }
}
