package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.reading.Design;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A chart, and the words from which its files are named. */
public record Figure(String name, Chart chart) {
  private static final int LONGEST_NAME = 60;

  /** Returns the figure, unless none of its series has data. */
  public static Optional<Figure> of(Chart chart, String... words) {
    String name = String.join(" ", words).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    boolean hasData =
        chart.series().stream()
            .filter(s -> s.form() != Series.Form.REFERENCE && s.form() != Series.Form.MOMENT)
            .anyMatch(s -> s.points().stream().anyMatch(point -> point.y().known()));
    return hasData
        ? Optional.of(
            new Figure(
                name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceAll("-$", ""),
                chart))
        : Optional.empty();
  }

  /** What a chart for a paper leaves out: its title, its kind, and what its marks stand for. */
  public String caption() {
    return chart.title() + " (" + chart.provenance().replace(" · ", "; ") + ").";
  }

  public static String title(String subject, Design.Group group) {
    return group.label().isEmpty() ? subject : subject + ": " + group.label();
  }

  /** Says what bands or error bars show, if the series have any. */
  public static String intervals(List<Series> series, String remark) {
    boolean any =
        series.stream()
            .flatMap(s -> s.points().stream())
            .anyMatch(p -> p.y().hasInterval() && !p.y().constant());
    return !any ? remark : "mean and 95% interval" + (remark.isEmpty() ? "" : " · " + remark);
  }
}
