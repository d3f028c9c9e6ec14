package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TaskSamples.Run;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The distribution of latency, and the timeline of which device did which task. */
final class TaskCharts {
  private static final int MOST_TIMELINES = 3;

  private TaskCharts() {}

  static List<Figure> of(Study study, Panel panel, List<String> receivers) {
    List<Figure> figures = new ArrayList<>();
    for (String receiver : receivers) {
      latencies(panel, receiver).ifPresent(figures::add);
    }
    List<Outcome> outcomes = panel.outcomes();
    for (Outcome outcome :
        outcomes.subList(Math.max(0, outcomes.size() - MOST_TIMELINES), outcomes.size())) {
      timeline(study, outcome, receivers.get(0)).ifPresent(figures::add);
    }
    return figures;
  }

  private static Optional<Figure> latencies(Panel panel, String receiver) {
    return panel.figure(
        "Latency at " + receiver,
        "latency at " + receiver + " distribution",
        "all seeds' tasks together; a line ends at the share that was done",
        Axis.of("Latency (ms)", "latency_ms", Scale.WIDE),
        Axis.of("Tasks within the latency (%)", "tasks_percent", Scale.FROM_ZERO),
        Charts.curves(
            panel, o -> StudyFigures.distribution(o.pool().latencyPercentiles(receiver))));
  }

  /** A level line for each run, at the height of its task's number. */
  private static Optional<Figure> timeline(Study study, Outcome outcome, String receiver) {
    List<Run> runs =
        outcome.pool().runs().stream()
            .filter(each -> each.run().receiver().equals(receiver))
            .toList();
    List<Series> lines = new ArrayList<>();
    for (String device :
        runs.stream().map(Run::device).distinct().sorted().limit(Style.DISTINCT).toList()) {
      List<Point> points = new ArrayList<>();
      for (Run each : runs.stream().filter(run -> run.device().equals(device)).toList()) {
        Estimate task = Estimate.exactly(each.run().task() + 1);
        double end = each.run().endMicros() / 1e6;
        points.add(new Point(each.run().startMicros() / 1e6, task));
        points.add(new Point(end, task));
        points.add(new Point(end, Estimate.exactly(Double.NaN)));
      }
      lines.add(new Series(device, Style.nth(lines.size()), Form.CURVE, points));
    }
    return new Panel(
            study.design().label(outcome, List.of()),
            List.of(),
            remark -> study.provenance(List.of(outcome), remark))
        .figure(
            "Which device did the first tasks of " + receiver,
            "timeline",
            "only the first seed is drawn",
            Charts.TIME,
            Axis.of("Task", "task", Scale.FROM_ZERO),
            lines);
  }
}
