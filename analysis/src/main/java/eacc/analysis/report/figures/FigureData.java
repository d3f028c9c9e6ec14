package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.HeatMap;
import eacc.analysis.report.chart.Picture;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import java.util.List;

/** The CSV file beside a figure. */
final class FigureData {
  private record Plotted(Series series, Series.Point point) {}

  private FigureData() {}

  static Table<?> of(Picture picture, List<Origin> origins) {
    String kind = Wording.list(origins.stream().map(o -> o.kind().label()).distinct().toList());
    String channelModel = Origin.each(origins, Origin::channelModel);
    Table<?> table = picture instanceof HeatMap map ? cells(map) : points((Chart) picture);
    return table.text("kind", row -> kind).text("channel_model", row -> channelModel);
  }

  private static Table<?> cells(HeatMap map) {
    return new Table<>(map.cells())
        .text(map.x().column(), cell -> map.x().ticks().get(cell.column()).label())
        .text(map.y().column(), cell -> map.y().ticks().get(cell.row()).label())
        .number(map.value().column(), cell -> cell.ratio().mean())
        .number("ci_low", cell -> cell.ratio().low())
        .number("ci_high", cell -> cell.ratio().high())
        .number("clear", cell -> cell.clear() ? 1 : 0);
  }

  private static Table<?> points(Chart chart) {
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
        .number("ci_high", p -> p.point().y().high());
  }
}
