package eacc.analysis.report.figures;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Pool;
import eacc.analysis.report.reading.Study;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Charts of which device did which task. */
final class Timelines {
  private static final int MOST = 3;

  private Timelines() {}

  /** Of the panel's last conditions. */
  static List<Figure> of(Study study, Panel panel, String receiver) {
    return panel.outcomes().stream()
        .skip(Math.max(0, panel.outcomes().size() - MOST))
        .flatMap(outcome -> of(study, outcome, receiver).stream())
        .toList();
  }

  /** A level line for each run, at the height of its task's number. */
  private static Optional<Figure> of(Study study, Outcome outcome, String receiver) {
    Map<String, List<Point>> byDevice = new TreeMap<>();
    for (Pool.Run each : outcome.pool().runs()) {
      LogEntry.TaskRun run = each.run();
      if (run.receiver().equals(receiver)) {
        List<Point> points = byDevice.computeIfAbsent(each.device(), device -> new ArrayList<>());
        points.add(Point.at(run.startMicros() / 1e6, run.task() + 1));
        points.add(Point.at(run.endMicros() / 1e6, run.task() + 1));
        points.add(Point.at(run.endMicros() / 1e6, Double.NaN));
      }
    }
    List<Series> lines = new ArrayList<>();
    for (var own : byDevice.entrySet().stream().limit(Style.DISTINCT).toList()) {
      lines.add(new Series(own.getKey(), Style.nth(lines.size()), Form.CURVE, own.getValue()));
    }
    return Panel.of(study, outcome)
        .figure(
            "Which device did the first tasks of " + receiver,
            "timeline",
            "only the first seed is drawn",
            Charts.TIME,
            Axis.of("Task", "task", Axis.Scale.FROM_ZERO),
            lines);
  }
}
