package eacc.analysis.report.pages;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Sweeps;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The section on what the receivers' players saw. It is empty unless results are played. */
public final class VideoSection {
  private static final int MOST_RECEIVERS = 2;

  private VideoSection() {}

  public static Optional<PageSection> of(Study study) {
    return table(study)
        .map(
            table ->
                new PageSection(
                    "Video",
                    List.of(
                        "Policies are ranked by the time for which the player stood still: start-up and stalls together. Rates in Mbps are of decoded pictures, not of the download, and grow with the picture's size."
                            + " If playing never began in one of its trials, a condition has no start-up or stall time."),
                    figures(study),
                    List.of(new Listing("Playing", table, "summary.csv"))));
  }

  public static Optional<Table<Row>> table(Study study) {
    List<Row> rows =
        Study.rows(study.sideBySide()).stream().filter(row -> frames(row).known()).toList();
    Table<Row> table =
        new Table<>(rows)
            .keys(study.design().columns(), Row::outcome)
            .text("receiver", r -> r.receiver().name())
            .figure("frames/s", r -> Wording.brief(frames(r)))
            .figure(
                "start-up (s)", r -> Wording.brief(r.playing(TrialFigures.Played::startupSeconds)))
            .figure("stalled (s)", r -> Wording.brief(r.playing(TrialFigures.Played::stallSeconds)))
            .text("note", VideoSection::note);
    return rows.isEmpty() ? Optional.empty() : Optional.of(table);
  }

  private static Estimate frames(Row row) {
    return row.playing(TrialFigures.Played::framesPerSecond);
  }

  private static String note(Row row) {
    int never =
        frames(row).count()
            - row.mean(got -> got.playing(TrialFigures.Played::startupSeconds)).count();
    return never == 0 ? "" : "never started in " + Wording.count(never, "trial");
  }

  private static List<Figure> figures(Study study) {
    List<Figure> figures = new ArrayList<>();
    for (Sweeps sweeps : Sweeps.all(study)) {
      Axis waited = Axis.of("Start-up and stalls (s)", "wait_s", Scale.FROM_ZERO);
      figures.addAll(
          sweeps.of(
              new Sweeps.Quantity(
                  "Start-up and stall time", waited, "", o -> o.exactMean(TrialFigures::waiting)),
              DeviceSections.FEW));
      for (String receiver : study.receivers().stream().limit(MOST_RECEIVERS).toList()) {
        Axis frames = Axis.of("Frames per second", "frames_per_s", Scale.WIDE);
        Axis stalls = Axis.of("Time stalled (s)", "stall_s", Scale.FROM_ZERO);
        figures.addAll(
            sweeps.of(
                quantity("Frame rate", receiver, frames, TrialFigures.Played::framesPerSecond),
                DeviceSections.FEW));
        figures.addAll(
            sweeps.of(
                quantity("Stalls", receiver, stalls, TrialFigures.Played::stallSeconds),
                DeviceSections.FEW));
      }
    }
    return figures;
  }

  private static Sweeps.Quantity quantity(
      String subject, String receiver, Axis axis, ToDoubleFunction<TrialFigures.Played> value) {
    return new Sweeps.Quantity(
        subject + " at " + receiver,
        axis,
        "",
        o ->
            o.place(receiver) < 0
                ? Estimate.exactly(Double.NaN)
                : new Row(o, o.place(receiver)).playing(value));
  }
}
