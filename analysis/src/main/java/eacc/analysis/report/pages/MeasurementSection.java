package eacc.analysis.report.pages;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.figures.Curves;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Sweeps;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.tables.ConditionTables;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The section on what policies recorded of their own accord. */
public final class MeasurementSection {
  private static final int MOST_CHARTED = 4;

  private record Subject(String name, String device) {}

  private MeasurementSection() {}

  /** Empty if no policy recorded anything. */
  public static Optional<PageSection> of(Study study) {
    List<ConditionTables.Measured> rows = ConditionTables.Measured.all(study.sideBySide());
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    List<Figure> figures = new ArrayList<>();
    rows.stream()
        .map(row -> new Subject(row.name(), row.device()))
        .distinct()
        .limit(MOST_CHARTED)
        .forEach(subject -> figures.addAll(figures(study, subject)));
    Table<ConditionTables.Measured> table =
        new Table<>(rows)
            .keys(study.design().columns(), ConditionTables.Measured::outcome)
            .text("device", ConditionTables.Measured::device)
            .text("measurement", ConditionTables.Measured::name)
            .figure("mean", row -> Wording.brief(row.recorded().mean()))
            .figure("values", row -> Wording.fixed(row.recorded().count(), 0))
            .figure("NaN or infinite", row -> String.valueOf(row.recorded().notFinite()));
    return Optional.of(
        new PageSection(
            "The policies' own measurements",
            List.of(
                "What each policy recorded, in its own units. A mean is of the finite values after the warm-up; samples.csv.gz has every sample."),
            figures,
            List.of(new Listing("Measurements", table, "measurements.csv"))));
  }

  private static List<Figure> figures(Study study, Subject subject) {
    Function<Outcome, Optional<Outcome.Recorded>> recorded =
        outcome ->
            outcome
                .device(subject.device())
                .map(worker -> worker.measurements().get(subject.name()));
    String title = subject.name() + " at " + subject.device();
    Axis axis = Axis.of(subject.name(), "policy." + subject.name(), Scale.FROM_ZERO);
    Curves curves = new Curves(study);
    List<Design.Group> groups =
        curves.groups().stream()
            .filter(group -> group.outcomes().stream().anyMatch(o -> recorded.apply(o).isPresent()))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group : Design.spread(groups, 1)) {
      curves
          .overTime(
              group,
              title,
              axis,
              "",
              o -> recorded.apply(o).map(r -> Curves.points(r.overTime())).orElse(List.of()),
              o -> Double.NaN)
          .ifPresent(figures::add);
    }
    if (!study.design().settings().isEmpty()) {
      Function<Outcome, Estimate> mean =
          o -> recorded.apply(o).map(Outcome.Recorded::mean).orElse(Estimate.exactly(Double.NaN));
      figures.addAll(
          new Sweeps(study, study.design().main())
              .of(new Sweeps.Quantity(title, axis, "", mean), 1));
    }
    return figures;
  }
}
