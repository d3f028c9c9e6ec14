package eacc.analysis.report.pages;

import eacc.analysis.chart.Axis;
import eacc.analysis.chart.Axis.Scale;
import eacc.analysis.model.Revisions;
import eacc.analysis.report.figures.Curves;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Sweeps;
import eacc.analysis.report.figures.Sweeps.Quantity;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import eacc.analysis.statistics.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The sections on what receivers got: rate and delay. */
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
    Table<Row> table =
        new Table<>(Study.rows(study.sideBySide()))
            .keys(study.design().columns(), Row::outcome)
            .text("receiver", r -> r.receiver().name())
            .figure("trials", r -> String.valueOf(r.receiver().mbps().count()))
            .figure("failed", r -> String.valueOf(r.outcome().failed()))
            .figure("rate (Mbps)", r -> Wording.brief(r.receiver().mbps().mean()))
            .figure("95% interval", r -> Wording.span(r.receiver().mbps()));
    if (study.unfinished() > 0) {
      table.figure(
          "completed", r -> Wording.percent(r.mean(TrialFigures.Receiver::complete).mean()));
    }
    return table
        .figure(
            "optimum",
            r ->
                Wording.brief(study.boundMbps(r.outcome(), r.receiver().name()))
                    + (relays(study, r.outcome()) ? "*" : ""))
        .figure(
            "of optimum",
            r -> r.place() > 0 ? "" : Wording.percent(study.fractionOfBound(r.outcome())));
  }

  private static boolean relays(Study study, Outcome outcome) {
    return study.optima(outcome).raisedFor(outcome);
  }

  /** What a reader of the rates must know besides. */
  public static List<String> caveats(Study study) {
    List<String> caveats = new ArrayList<>();
    study.optima().stream()
        .flatMap(o -> o.plain().reason().stream())
        .distinct()
        .limit(3)
        .forEach(reason -> caveats.add("No optimum: " + reason + "."));
    List<String> relaying =
        study.outcomes().stream()
            .filter(o -> relays(study, o))
            .map(o -> o.condition().policy())
            .distinct()
            .toList();
    if (!relaying.isEmpty()) {
      caveats.add(
          "* The paper's optimum has each packet processed by the device that downloads it. A policy that"
              + " may relay raw packets, and so can exceed it, is shown against the optimum with relaying: "
              + Wording.list(relaying)
              + ".");
    }
    study.outcomes().stream()
        .map(Outcome::condition)
        .filter(c -> c.revision() < Revisions.ENGINE)
        .map(
            c ->
                c.policy()
                    + " ran as revision "
                    + c.revision()
                    + "; new experiments run revision "
                    + Revisions.ENGINE
                    + ".")
        .distinct()
        .forEach(caveats::add);
    if (study.outcomes().stream().anyMatch(o -> study.fractionOfBound(o) > 1.02)) {
      caveats.add(
          "The optimum is a long-term mean. A short trial can exceed it by the luck of its links, or when packets"
              + " that were queued during the warm-up arrive after it. If a longer trial does too, check the testbed's rates.");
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
                o -> study.bound(o).steady() ? study.boundMbps(o, receiver) : Double.NaN)
            .ifPresent(figures::add);
      }
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                "Distinct processed payload handed to the application, averaged over the seeds."));
    if (groups.size() < curves.groups().size() || receivers.size() < study.receivers().size()) {
      words.add("Not every case and receiver is drawn; over-time.csv has all the curves.");
    }
    return new PageSection("Rate over time", words, figures, List.of());
  }

  public PageSection bySweep() {
    List<Figure> figures = new ArrayList<>();
    List<Sweeps> all = Sweeps.all(study);
    for (int i = 0; i < all.size(); i++) {
      Sweeps sweeps = all.get(i);
      int most = Math.max(2, MOST_RATE_CHARTS / receivers.size() / (i == 0 ? 1 : 2));
      for (String receiver : receivers) {
        figures.addAll(
            sweeps.of(
                new Quantity(
                    "Rate at " + receiver,
                    RATE,
                    "",
                    o -> at(o, receiver, Outcome.Receiver::mbps),
                    o -> study.boundMbps(o, receiver)),
                most));
      }
      if (receivers.size() < study.receivers().size()) {
        figures.addAll(
            sweeps.of(
                new Quantity(
                    "Rate of all receivers",
                    RATE,
                    "",
                    o -> o.mean(TrialFigures::totalMbps),
                    o -> Arrays.stream(study.boundRates(o)).sum()),
                most));
      }
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                "Means after the warm-up. The optimum is the receiver's share where the sum of utilities is highest. With several receivers, \"of optimum\" compares the utility of them all, as an equivalent rate."));
    words.addAll(caveats(study));
    return new PageSection(
        "Rate by " + Wording.list(all.stream().map(Sweeps::words).toList()),
        words,
        figures,
        List.of(new Listing("Rates", rates(study), "summary.csv")));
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
    table
        .figure("in order, p50 (ms)", r -> Wording.brief(r.receiver().orderedDelayP50Millis()))
        .figure("in order, p99 (ms)", r -> Wording.brief(r.receiver().orderedDelayP99Millis()));
    return new PageSection(
        "Delay",
        List.of(
            "From a packet's admission at the source to its delivery. Packets that never arrived have no delay. The delay in order lasts until all earlier packets have arrived too."),
        figures,
        List.of(new Listing("Delay percentiles", table, "summary.csv")));
  }

  private static Estimate at(
      Outcome outcome, String receiver, Function<Outcome.Receiver, Estimate> figure) {
    int place = outcome.place(receiver);
    return place < 0 ? Estimate.exactly(Double.NaN) : figure.apply(outcome.receivers().get(place));
  }
}
