package eacc.analysis.report.figures;

import eacc.analysis.model.Kind;
import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Series;
import eacc.analysis.report.chart.Series.Form;
import eacc.analysis.report.chart.Series.Point;
import eacc.analysis.report.chart.Style;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measure.Shown;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Topic;
import eacc.analysis.report.reading.Unit;
import eacc.analysis.report.reading.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses a study's charts. They are costly to draw and to read; the CSV files have everything. */
public final class StudyFigures {
  public static final int MOST_RATE_CHARTS = 8;

  /** How many charts of one kind the other measures get, and for how many receivers or devices. */
  static final int FEW = 3;

  public static final int MOST_DRAWN_APART = 2;

  private static final int MOST_BATTERY_CHARTS = 12;
  private static final int MOST_THRESHOLDS = 3;

  private final Study study;
  private final List<Factor> sweeps;
  private final List<Panel> panels;

  public StudyFigures(Study study) {
    this.study = study;
    this.sweeps = study.design().sweeps();
    this.panels = Panel.all(study, List.of());
  }

  /** The charts of a topic's measures along the sweeps, and then the topic's own. */
  public List<Figure> of(Topic topic) {
    if (study.summarised()) {
      return ofWhatRanks(topic);
    }
    List<Figure> figures = new ArrayList<>();
    for (Factor across : sweeps) {
      boolean main = across.equals(sweeps.get(0));
      for (Measure measure :
          Measures.where(
              m -> m.isUnder(topic) && m.drawn(study) && (main || m.isIn(Shown.ALL_CHARTS)))) {
        boolean rate = measure.unit == Unit.MBPS;
        int most = rate ? Math.max(2, rateCharts() / (main ? 1 : 2)) : FEW;
        Measure.Scope scope = measure.isIn(Shown.CONDITIONS) ? Measure.Scope.GROUP : measure.scope;
        for (String device :
            first(study.names(scope), rate ? Measures.RECEIVERS_DRAWN : MOST_DRAWN_APART)) {
          figures.addAll(along(across, Quantity.of(study, measure, device), most));
        }
      }
    }
    List<Panel> few = Design.spread(panels, panels.size() <= FEW ? FEW : 1);
    switch (topic) {
      case DELAY -> figures.addAll(distributions(Measures.DELAY));
      case TASKS -> {
        figures.addAll(distributions(Measures.LATENCY));
        figures.addAll(Timelines.of(study, last(), study.receivers().get(0)));
      }
      case QUEUES -> figures.addAll(overTime(few, Measures.BACKLOG, List.of(Measure.GROUP)));
      case WORK ->
          figures.addAll(
              Shares.of(
                  study, study.design().policy().swept() && study.cases().size() <= FEW ? FEW : 1));
      case ENERGY -> figures.addAll(energy(few));
      default -> {}
    }
    return figures;
  }

  /** Beside maps or distributions, only the measure that ranks the policies is charted. */
  private List<Figure> ofWhatRanks(Topic topic) {
    return study.judgedBy().stream()
        .filter(measure -> measure.atReceiver().isUnder(topic) && !sweeps.get(0).isPolicy())
        .flatMap(m -> along(sweeps.get(0), Quantity.of(study, m, Measure.GROUP), FEW).stream())
        .toList();
  }

  public List<Figure> ratesOverTime() {
    if (study.summarised()) {
      return List.of();
    }
    return overTime(
        Design.spread(panels, Math.max(2, rateCharts())),
        Measures.RATE,
        first(study.receivers(), Measures.RECEIVERS_DRAWN));
  }

  /** What a policy recorded at a device: over time, and along the main sweep. */
  public List<Figure> recorded(String name, String device) {
    if (study.summarised()) {
      return List.of();
    }
    Measure measure = Measures.recorded(name);
    Axis axis = Axis.of(name, measure.column(), Scale.FROM_ZERO);
    Quantity quantity =
        Quantity.of(name + " at " + device, axis, "", o -> measure.mean(o.at(device)));
    List<Figure> figures = new ArrayList<>();
    panels.stream()
        .filter(
            panel ->
                panel.outcomes().stream().anyMatch(o -> o.pool().curve(measure, device).size() > 0))
        .reduce((earlier, later) -> later)
        .flatMap(panel -> Charts.overTime(panel, quantity, measure, device))
        .ifPresent(figures::add);
    if (!sweeps.get(0).isPolicy()) {
      figures.addAll(along(sweeps.get(0), quantity, 1));
    }
    return figures;
  }

  private List<Figure> along(Factor across, Quantity quantity, int most) {
    return Design.spread(Panel.all(study, List.of(across)), most).stream()
        .flatMap(panel -> Charts.along(panel, across, quantity).stream())
        .toList();
  }

  private List<Figure> overTime(List<Panel> shown, Measure measure, List<String> devices) {
    List<Figure> figures = new ArrayList<>();
    for (Panel panel : shown) {
      for (String device : devices) {
        Charts.overTime(panel, Quantity.of(study, measure, device), measure, device)
            .ifPresent(figures::add);
      }
    }
    return figures;
  }

  private List<Figure> energy(List<Panel> shown) {
    List<Figure> figures = new ArrayList<>();
    TradeOff.of(study).ifPresent(figures::add);
    for (Panel panel : shown) {
      List<String> workers = Shares.workers(panel.outcomes());
      figures.addAll(
          workers.size() > MOST_DRAWN_APART
              ? overTime(List.of(panel), Measures.GROUP_ENERGY, List.of(Measure.GROUP))
              : overTime(List.of(panel), Measures.ENERGY, workers));
      List<String> metered =
          Study.rows(panel.outcomes(), Measure.Scope.DEVICE).stream()
              .filter(row -> row.pool().curve(Measures.POWER, row.device()).size() > 0)
              .map(Row::device)
              .distinct()
              .limit(MOST_RATE_CHARTS)
              .toList();
      figures.addAll(overTime(List.of(panel), Measures.POWER, metered));
    }
    withBatteries(shown).forEach(outcome -> batteries(outcome).ifPresent(figures::add));
    return figures;
  }

  /**
   * Every condition in which batteries ran down, up to a limit; or else the last panel's fastest.
   */
  private List<Outcome> withBatteries(List<Panel> shown) {
    List<Outcome> drained = study.sideBySide().stream().filter(o -> o.inCase().drained()).toList();
    if (!drained.isEmpty()) {
      return Design.spread(drained, MOST_BATTERY_CHARTS);
    }
    return shown.get(shown.size() - 1).outcomes().stream()
        .filter(outcome -> !outcome.measured().isEmpty())
        .max(Comparator.comparingDouble(outcome -> Measures.TOTAL.mean(outcome.group()).value()))
        .stream()
        .toList();
  }

  /** The battery level of one condition's first devices. */
  public Optional<Figure> batteries(Outcome outcome) {
    List<Row> workers = outcome.workers();
    List<Series> drawn = new ArrayList<>();
    for (Row row : workers) {
      List<Point> points = Charts.points(row.pool().curve(Measures.BATTERY, row.device()));
      if (!points.isEmpty()) {
        drawn.add(new Series(row.device(), Style.nth(drawn.size()), Form.CURVE, points));
      }
    }
    boolean modelled =
        outcome.origin().kind() == Kind.SIMULATED
            || workers.stream().anyMatch(row -> row.settings().access().virtual());
    String some =
        drawn.size() < workers.size()
            ? " of " + drawn.size() + " of the " + workers.size() + " devices"
            : "";
    double end = Charts.end(drawn);
    if (outcome.inCase().drained()) {
      drawn.addAll(thresholds(workers, end));
    }
    drawn.addAll(Moments.of(List.of(outcome), end));
    Axis y =
        Axis.of(
            "Battery level (%)",
            (modelled ? "modelled_" : "") + Measures.BATTERY.column(), Scale.FROM_ZERO);
    return Panel.of(study, outcome)
        .figure(
            "Battery level" + some,
            "battery over time",
            modelled ? "modelled battery" : "as the gauge gave it",
            Charts.TIME,
            y,
            drawn);
  }

  /** A line at each level below which a device's energy rule stops it. */
  private static List<Series> thresholds(List<Row> workers, double end) {
    return workers.stream()
        .map(row -> row.settings().battery().rule().thresholdPercent())
        .filter(percent -> percent > 0)
        .distinct()
        .limit(MOST_THRESHOLDS)
        .map(
            percent ->
                new Series(
                    "threshold of " + Wording.brief(percent) + " %",
                    Style.ASIDE,
                    Form.REFERENCE,
                    Charts.level(percent, end)))
        .toList();
  }

  private List<Figure> distributions(Measure measure) {
    return first(study.receivers(), MOST_DRAWN_APART).stream()
        .flatMap(receiver -> Charts.distribution(last(), measure, receiver).stream())
        .toList();
  }

  private Panel last() {
    return panels.get(panels.size() - 1);
  }

  private int rateCharts() {
    return MOST_RATE_CHARTS / Math.min(Measures.RECEIVERS_DRAWN, study.receivers().size());
  }

  private static List<String> first(List<String> names, int most) {
    return names.stream().limit(most).toList();
  }
}
