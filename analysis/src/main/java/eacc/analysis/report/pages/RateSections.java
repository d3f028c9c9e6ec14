package eacc.analysis.report.pages;

import eacc.analysis.chart.Axis;
import eacc.analysis.chart.Axis.Scale;
import eacc.analysis.model.Device;
import eacc.analysis.optimum.FlowLimit;
import eacc.analysis.report.figures.Curves;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Sweeps;
import eacc.analysis.report.figures.Sweeps.Quantity;
import eacc.analysis.report.judging.Comparison;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import eacc.analysis.statistics.Estimate;
import eacc.analysis.statistics.Fairness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The sections on what receivers got: rate, delay and fairness. */
public final class RateSections {
  /** Charts are costly to draw and to read; the CSV files have every condition. */
  private static final int MOST_RATE_CHARTS = 8;

  private static final int MOST_RECEIVERS = 4;
  private static final Axis RATE = Axis.of("Rate (Mbps)", "rate_mbps", Scale.WIDE);

  private final Study study;
  private final Curves curves;
  private final Sweeps main;
  private final List<String> receivers;

  public RateSections(Study study) {
    this.study = study;
    this.curves = new Curves(study);
    this.main = new Sweeps(study, study.design().main());
    this.receivers = study.receivers().stream().limit(MOST_RECEIVERS).toList();
  }

  /** The table that a run ends with. */
  public static Table<Row> rates(Study study) {
    return new Table<>(Study.rows(study.sideBySide()))
        .keys(study.design().columns(), Row::outcome)
        .text("receiver", r -> r.receiver().name())
        .figure("trials", r -> String.valueOf(r.receiver().mbps().count()))
        .figure("failed", r -> String.valueOf(r.outcome().failed()))
        .figure("rate (Mbps)", r -> Wording.brief(r.receiver().mbps().mean()))
        .figure(
            "95% interval",
            r -> Wording.span(r.receiver().mbps().low(), r.receiver().mbps().high()))
        .figure("optimum", r -> Wording.brief(study.optimumMbps(r)))
        .figure(
            "of optimum", r -> Wording.percent(r.receiver().mbps().mean() / study.optimumMbps(r)));
  }

  /** What a reader of the rates must know besides. */
  public static List<String> caveats(Study study) {
    List<String> caveats = new ArrayList<>();
    study.optima().stream()
        .flatMap(o -> o.reason().stream())
        .distinct()
        .limit(3)
        .forEach(reason -> caveats.add("No optimum: " + reason + "."));
    study.outcomes().stream()
        .flatMap(o -> FlowLimit.caution(o.condition(), study.optimum(o)).stream())
        .distinct()
        .limit(3)
        .forEach(caveats::add);
    if (study.rows().stream()
        .filter(row -> row.outcome().condition().policy().equals("cooperation"))
        .anyMatch(row -> row.receiver().mbps().mean() > 1.02 * study.optimumMbps(row))) {
      caveats.add(
          "The optimum has each packet processed by the device that downloads it. cooperation"
              + " relays raw packets, and so can exceed it where a receiver's link is the limit.");
    }
    List<String> overridden =
        study.outcomes().stream().flatMap(o -> study.overridden(o).stream()).distinct().toList();
    if (!overridden.isEmpty()) {
      caveats.add(
          "Battery level overridden on "
              + Wording.list(overridden)
              + ": the energy rule saw a set level, not the true one.");
    }
    return caveats;
  }

  public PageSection overTime() {
    List<Design.Group> groups =
        Design.spread(curves.groups(), Math.max(2, MOST_RATE_CHARTS / receivers.size()));
    List<Figure> figures = new ArrayList<>();
    for (Design.Group group : groups) {
      for (String receiver : receivers) {
        curves
            .overTime(
                group,
                "Rate at " + receiver,
                Axis.of(RATE.label(), RATE.column(), Scale.FROM_ZERO),
                "",
                o ->
                    o.place(receiver) < 0
                        ? List.of()
                        : Curves.points(o.receivers().get(o.place(receiver)).mbpsOverTime()),
                o -> study.optimum(o).steady() ? study.optimumMbps(o, receiver) : Double.NaN)
            .ifPresent(figures::add);
      }
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                "Distinct processed payload handed to the application, averaged over the seeds."));
    if (groups.size() < curves.groups().size() || receivers.size() < study.receivers().size()) {
      words.add("Not every setting and receiver is drawn; over-time.csv has all the curves.");
    }
    return new PageSection("Rate over time", words, figures, List.of());
  }

  public PageSection bySetting() {
    Design design = study.design();
    List<Figure> figures = new ArrayList<>();
    List<Factor> factors = new ArrayList<>(List.of(design.main()));
    design.settings().stream()
        .filter(factor -> !factor.equals(design.main()))
        .forEach(factors::add);
    for (Factor factor : factors) {
      Sweeps sweeps = new Sweeps(study, factor);
      int most =
          Math.max(2, MOST_RATE_CHARTS / receivers.size() / (factor.equals(design.main()) ? 1 : 2));
      for (String receiver : receivers) {
        figures.addAll(
            sweeps.of(
                new Quantity(
                    "Rate at " + receiver,
                    RATE,
                    "",
                    o -> at(o, receiver, Outcome.Receiver::mbps),
                    o -> study.optimumMbps(o, receiver)),
                most));
      }
      if (receivers.size() < study.receivers().size()) {
        figures.addAll(
            sweeps.of(
                new Quantity(
                    "Rate of all receivers",
                    RATE,
                    "",
                    o -> o.mean(t -> Arrays.stream(t.rates()).sum()),
                    o -> Arrays.stream(optima(o)).sum()),
                most));
      }
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                "Means after the warm-up. The optimum is the receiver's share where the sum of utilities is highest, whatever the policy."));
    words.addAll(caveats(study));
    return new PageSection(
        "Rate by " + Wording.list(factors.stream().map(Factor::words).toList()),
        words,
        figures,
        List.of(new Listing("Rates", rates(study), "summary.csv")));
  }

  public PageSection comparisons(List<Comparison> comparisons) {
    Table<Comparison> table =
        new Table<>(comparisons)
            .keys(study.design().columns(), c -> c.first().outcome())
            .text("against", c -> c.second().outcome().condition().policy())
            .text("receiver", c -> c.first().receiver().name())
            .figure("seeds", c -> String.valueOf(c.paired().difference().count()))
            .figure("difference (Mbps)", c -> Wording.brief(c.paired().difference().mean()))
            .figure(
                "95% interval",
                c -> Wording.span(c.paired().difference().low(), c.paired().difference().high()))
            .figure("ratio", c -> Wording.brief(c.paired().ratio()))
            .figure(
                "95% interval", c -> Wording.span(c.paired().ratioLow(), c.paired().ratioHigh()));
    return new PageSection(
        "Policies pair by pair",
        List.of(
            "Each pair is compared on the seeds that succeeded under both. Each interval stands alone: none is widened for the number of pairs."),
        List.of(),
        List.of(new Listing("Paired comparisons", table, "comparisons.csv")));
  }

  public PageSection delay() {
    List<Figure> figures = new ArrayList<>();
    for (String receiver : receivers.subList(0, Math.min(2, receivers.size()))) {
      figures.addAll(
          main.of(
              new Quantity(
                  "Median delay at " + receiver,
                  Axis.of("Median delay (ms)", "delay_p50_ms", Scale.WIDE),
                  "all seeds' packets together",
                  o -> at(o, receiver, r -> Estimate.exactly(r.delayMillis().get(50)))),
              DeviceSections.FEW));
      Design.spread(curves.groups(), 1)
          .forEach(group -> curves.delays(group, receiver).ifPresent(figures::add));
    }
    Table<Row> table =
        new Table<>(Study.rows(study.sideBySide()))
            .keys(study.design().columns(), Row::outcome)
            .text("receiver", r -> r.receiver().name());
    for (int percent : List.of(50, 90, 99, 100)) {
      table.figure(
          (percent == 100 ? "longest" : "p" + percent) + " (ms)",
          r -> Wording.brief(r.receiver().delayMillis().get(percent)));
    }
    return new PageSection(
        "Delay",
        List.of(
            "From a packet's admission at the source to its delivery. Packets that never arrived have no delay."),
        figures,
        List.of(new Listing("Delay percentiles", table, "summary.csv")));
  }

  public PageSection fairness() {
    boolean several = study.receivers().size() > 1;
    List<Figure> figures = new ArrayList<>();
    if (several) {
      figures.addAll(
          main.of(
              new Quantity(
                  "Fairness",
                  Axis.of("Jain's index", "fairness_jain", Scale.FROM_ZERO),
                  "",
                  o -> o.mean(t -> Fairness.jain(t.rates())),
                  o -> Fairness.jain(optima(o))),
              DeviceSections.FEW));
    }
    if (several
        || study.design().settings().stream()
            .anyMatch(factor -> factor.name().equals("parameters.M"))) {
      figures.addAll(
          main.of(
              new Quantity(
                  "Utility",
                  Axis.of("Utility (of rates in Mbps)", "utility", Scale.FITTED),
                  "",
                  RateSections::utility,
                  o -> utility(o, optima(o))),
              DeviceSections.FEW));
    }
    Table<Outcome> table =
        new Table<>(study.sideBySide())
            .keys(study.design().columns(), o -> o)
            .figure(
                "total rate (Mbps)",
                o -> Wording.brief(o.mean(t -> Arrays.stream(t.rates()).sum())))
            .figure("Jain's index", o -> Wording.brief(o.mean(t -> Fairness.jain(t.rates()))))
            .figure("utility", o -> Wording.brief(utility(o)))
            .figure("at the optimum", o -> Wording.brief(utility(o, optima(o))));
    return new PageSection(
        "Fairness and utility",
        List.of(
            several
                ? "Jain's index is 1 when all receivers get the same rate, and 1/n when one of n gets everything. A logarithmic utility has no value when a receiver gets nothing."
                : "There is one receiver, so nothing is shared between receivers."),
        figures,
        figures.isEmpty() ? List.of() : List.of(new Listing("Fairness and utility", table, "")));
  }

  private double[] optima(Outcome outcome) {
    return outcome.receivers().stream()
        .mapToDouble(r -> study.optimumMbps(outcome, r.name()))
        .toArray();
  }

  /** Unknown if any seed starved a receiver, since a mean of the other seeds would flatter. */
  private static Estimate utility(Outcome outcome) {
    Estimate utility = outcome.mean(trial -> utility(outcome, trial.rates()));
    return utility.count() == outcome.successes().size() ? utility : Estimate.exactly(Double.NaN);
  }

  private static double utility(Outcome outcome, double[] rates) {
    List<Device> devices = outcome.condition().testbed().receivers();
    double sum = 0;
    for (int k = 0; k < rates.length; k++) {
      sum +=
          devices.get(k).weight()
              * Fairness.utility(rates[k], outcome.condition().parameters().fairness());
    }
    return sum;
  }

  private static Estimate at(
      Outcome outcome, String receiver, Function<Outcome.Receiver, Estimate> figure) {
    int place = outcome.place(receiver);
    return place < 0 ? Estimate.exactly(Double.NaN) : figure.apply(outcome.receivers().get(place));
  }
}
