package eacc.analysis.report.compare;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.figures.Charts;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Panel;
import eacc.analysis.report.figures.Quantity;
import eacc.analysis.report.figures.StudyFigures;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.EnergyBasis;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Charts with a series for each folder. The reference comes first. */
public record Overlays(List<Side> sides) {
  /** The compared measures along the reference's main sweep, or by policy if it has none. */
  public List<Figure> alongTheSweep() {
    Factor across = reference().design().main();
    List<Figure> figures = new ArrayList<>();
    for (Measure measure :
        Contrast.COMPARED.stream().filter(m -> m.charted() && alike(m)).toList()) {
      int most = measure.equals(Measures.RATE) ? StudyFigures.MOST_RATE_CHARTS : 2;
      for (String device : devices(measure)) {
        for (Panel panel : panels(measure, List.of(across), most)) {
          Charts.along(panel, across, quantity(measure, device)).ifPresent(figures::add);
        }
      }
    }
    return figures;
  }

  /** A mean curve of unlike testbeds would say little, so random ones get none. */
  public List<Figure> overTime() {
    Measure rate = Measures.RATE;
    if (!alike(rate) || sides.stream().anyMatch(side -> side.study().random())) {
      return List.of();
    }
    List<Figure> figures = new ArrayList<>();
    for (Panel panel : panels(rate, List.of(), StudyFigures.MOST_RATE_CHARTS / 2)) {
      devices(rate)
          .forEach(d -> Charts.overTime(panel, quantity(rate, d), rate, d).ifPresent(figures::add));
    }
    return figures;
  }

  /** As {@code differences.csv} has it: the mean of the trials' own values. */
  private Quantity quantity(Measure measure, String device) {
    Quantity usual = Quantity.of(reference(), measure, device);
    Axis axis = Axis.of(usual.axis().label(), measure.column(), usual.axis().scale());
    return new Quantity(
        usual.subject(),
        axis,
        "",
        o -> measure.mean(o.at(device)),
        o -> Double.NaN,
        usual.unsteady());
  }

  private List<Panel> panels(Measure measure, List<Factor> across, int most) {
    List<Outcome> shared =
        reference().outcomes().stream()
            .filter(o -> sides.stream().skip(1).anyMatch(side -> side.matches().containsKey(o)))
            .toList();
    return Design.spread(reference().design().groups(shared, across), most).stream()
        .map(group -> panel(measure, group))
        .toList();
  }

  private Panel panel(Measure measure, Design.Group group) {
    List<Panel.Line> lines = new ArrayList<>();
    List<String> origins = new ArrayList<>();
    for (Side side : sides) {
      Map<Outcome, Outcome> matches = new LinkedHashMap<>(side.matches());
      matches.keySet().retainAll(group.outcomes());
      lines.add(new Panel.Line(side.label(), Style.nth(lines.size()), matches));
      List<Outcome> shown = List.copyOf(matches.values());
      if (!shown.isEmpty()) {
        String basis =
            measure.unit.ofEnergy() ? EnergyBasis.of(shown, Measure.GROUP) + " energy" : "";
        origins.add(
            side.name() + ": " + side.study().provenance(shown, basis).replace(" · ", ", "));
      }
    }
    return new Panel(
        group.label(), lines, remark -> Panel.remarks(remark, String.join(" · ", origins)));
  }

  private List<String> devices(Measure measure) {
    return reference().names(measure.scope).stream().limit(StudyFigures.MOST_DRAWN_APART).toList();
  }

  private boolean alike(Measure measure) {
    return sides.stream().skip(1).allMatch(side -> side.unlike(measure).isEmpty());
  }

  private Study reference() {
    return sides.get(0).study();
  }
}
