package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import java.util.List;

/** The CSV file beside a figure. */
final class FigureData {
  private record Plotted(Series series, Series.Point point) {}

  private FigureData() {}

  static Table<?> of(Chart chart, List<Origin> origins) {
    String kind = Wording.list(origins.stream().map(o -> o.kind().label()).distinct().toList());
    String channelModel = Origin.each(origins, Origin::channelModel);
    List<Plotted> points =
        chart.series().stream()
            .filter(series -> series.form() != Series.Form.MOMENT)
            .flatMap(series -> series.points().stream().map(point -> new Plotted(series, point)))
            .toList();
    Axis x = chart.x();
    return new Table<>(points)
        .text("series", p -> p.series().name())
        .text(
            x.column(),
            p ->
                x.scale() == Axis.Scale.CATEGORIES
                    ? x.ticks().get((int) p.point().x()).label()
                    : Wording.exact(p.point().x()))
        .number(chart.y().column(), p -> p.point().y().mean())
        .number("ci_low", p -> p.point().y().low())
        .number("ci_high", p -> p.point().y().high())
        .text("kind", p -> kind)
        .text("channel_model", p -> channelModel);
  }
}
