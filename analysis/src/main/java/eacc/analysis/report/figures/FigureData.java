package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.chart.Diagram;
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
    return table(picture).text("kind", row -> kind).text("channel_model", row -> channelModel);
  }

  private static Table<?> table(Picture picture) {
    if (picture instanceof Diagram diagram) {
      return nodes(diagram);
    }
    return picture instanceof HeatMap map ? cells(map) : points((Chart) picture);
  }

  private static Table<?> nodes(Diagram diagram) {
    return new Table<>(diagram.nodes())
        .text("device", Diagram.Node::name)
        .text("fullest", node -> node.gauge().name())
        .number("fullest_fraction", node -> node.gauge().used())
        .number("from_source_mbps", Diagram.Node::inMbps)
        .number("passed_on_mbps", Diagram.Node::outMbps)
        .number("from_helpers_mbps", Diagram.Node::helpedMbps)
        .number("work_share", node -> node.work().measured())
        .number("optimum_work_share", node -> node.work().optimum())
        .number("airtime_share", node -> node.airtime().measured())
        .number("optimum_airtime_share", node -> node.airtime().optimum());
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
    Table<Plotted> table = new Table<>(points).text("series", p -> p.series().name());
    if (points.stream().anyMatch(p -> !p.point().label().isEmpty())) {
      table.text("label", p -> p.point().label());
    }
    return table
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
