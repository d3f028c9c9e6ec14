package eacc.analysis.report.pages;

import eacc.analysis.model.Revisions;
import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.figures.Curves;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Sweeps;
import eacc.analysis.report.figures.Sweeps.Quantity;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Criterion;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The sections on what receivers got: rate and delay. */
public final class RateSections {
  /** Charts are costly to draw and to read; the CSV files have every condition. */
  private static final int MOST_RATE_CHARTS = 8;

  private static final int MOST_RECEIVERS = 4;

  private final Study study;
  private final Axis rate;
  private final Curves curves;
  private final Sweeps main;
  private final List<String> receivers;

  public RateSections(Study study) {
    this.study = study;
    this.rate =
        Axis.of(Wording.capitalised(study.rateWords()) + " (Mbps)", "rate_mbps", Scale.WIDE);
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
            .figure(study.rateWords() + " (Mbps)", r -> Wording.brief(r.receiver().mbps().mean()))
            .figure("95% interval", r -> Wording.span(r.receiver().mbps()));
    addTimes(study, table);
    if (study.unfinished() > 0) {
      table.figure(
          "completed", r -> Wording.percent(r.mean(TrialFigures.Receiver::complete).mean()));
    }
    return table
        .figure("optimum", r -> optimum(study, r) + (relays(study, r.outcome()) ? "*" : ""))
        .figure(
            "of optimum",
            r -> r.place() > 0 ? "" : Wording.percent(study.fractionOfBound(r.outcome())));
  }

  /** Adds a column for each time that the receivers have: of a file, or of a player. */
  static Table<Row> addTimes(Study study, Table<Row> table) {
    if (study.outcomes().stream().anyMatch(o -> !o.condition().files().isEmpty())) {
      table.figure("completion (s)", r -> time(r, TrialFigures.Receiver::completion));
    }
    if (study.criteria().contains(Criterion.VIEWING)) {
      table.figure("start-up and stalls (s)", r -> time(r, TrialFigures.Receiver::waiting));
    }
    return table;
  }

  private static String time(Row row, Function<TrialFigures.Receiver, Censored> time) {
    Estimate exact = row.outcome().exactMean(row.time(time));
    return exact.known()
        ? Wording.brief(exact)
        : Wording.brief(row.outcome().censoredMean(row.time(time)));
  }

  /**
   * A stream's share in Mbps, or once for a condition with files, when the last can be complete.
   */
  static String optimum(Study study, Row row) {
    Outcome outcome = row.outcome();
    if (outcome.condition().files().isEmpty()) {
      return Wording.brief(study.boundMbps(outcome, row.receiver().name()));
    }
    double seconds = study.optima(outcome).soonestSeconds(outcome);
    return row.place() > 0 ? "" : Wording.brief(seconds) + (Double.isNaN(seconds) ? "" : " s");
  }

  private static boolean relays(Study study, Outcome outcome) {
    return study.optima(outcome).raisedFor(outcome);
  }

  /** What a reader of the rates must know besides. */
  public static List<String> caveats(Study study) {
    List<String> caveats = new ArrayList<>();
    study.optima().stream()
        .flatMap(o -> o.reason().stream())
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
                Axis.of(rate.label(), rate.column(), Scale.FROM_ZERO),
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
                    rate,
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
                    rate,
                    "",
                    o -> o.mean(TrialFigures::totalMbps),
                    o -> Arrays.stream(study.boundRates(o)).sum()),
                most));
      }
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                "Means after the warm-up. For streams, the optimum is the receiver's share in Mbps where the sum of utilities is highest, and \"of optimum\" compares equivalent rates. For files, it is the soonest that the last can be complete."));
    words.addAll(caveats(study));
    return new PageSection(
        "Rate by " + Wording.list(all.stream().map(Sweeps::words).toList()),
        words,
        figures,
        List.of(new Listing("Rates", rates(study), "summary.csv")));
  }

  /** Empty unless some case is judged by its files. */
  public Optional<PageSection> completion() {
    if (!study.criteria().contains(Criterion.COMPLETION)) {
      return Optional.empty();
    }
    Quantity last =
        new Quantity(
            "Completion time",
            Axis.of("Completion time (s)", "completion_s", Scale.WIDE),
            "",
            o -> o.exactMean(TrialFigures::completion),
            o -> study.optima(o).soonestSeconds(o));
    return Optional.of(
        new PageSection(
            "Completion time",
            List.of(
                "From the trial's start until every receiver has its file. A condition is not drawn if one of its trials ran out of time."),
            Sweeps.all(study).stream()
                .flatMap(sweeps -> sweeps.of(last, DeviceSections.FEW).stream())
                .toList(),
            List.of()));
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
            "From a packet's admission at the source to its delivery. Packets that never arrived have no delay. The delay in order lasts until all earlier packets have arrived too; \"at least\" marks one that the trial's end cut off."),
        figures,
        List.of(new Listing("Delay percentiles", table, "summary.csv")));
  }

  private static Estimate at(
      Outcome outcome, String receiver, Function<Outcome.Receiver, Estimate> figure) {
    int place = outcome.place(receiver);
    return place < 0 ? Estimate.exactly(Double.NaN) : figure.apply(outcome.receivers().get(place));
  }
}
