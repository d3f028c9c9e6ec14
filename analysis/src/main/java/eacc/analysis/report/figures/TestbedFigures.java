package eacc.analysis.report.figures;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.Device;
import eacc.analysis.model.Rate;
import eacc.analysis.report.chart.Diagram;
import eacc.analysis.report.chart.Diagram.Gauge;
import eacc.analysis.report.judging.Shortfall;
import eacc.analysis.report.reading.Limit;
import eacc.analysis.report.reading.LimitCounts;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Usage;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws one testbed under a few policies: that on which a policy fell furthest short. */
public record TestbedFigures(Study study) {
  private static final int MOST_POLICIES = 3;
  private static final int MOST_DEVICES = 24;

  public List<Figure> all() {
    List<Outcome> measured =
        study.outcomes().stream().filter(o -> !o.measured().isEmpty()).toList();
    if (measured.isEmpty()) {
      return List.of();
    }
    Outcome largest =
        measured.stream().max(Comparator.comparingInt(o -> o.workers().size())).orElseThrow();
    Shortfall chosen =
        Shortfall.of(study).stream()
            .findFirst()
            .orElseGet(() -> new Shortfall(largest, largest.on(largest.measured().get(0))));
    long seed = chosen.testbed().measured().get(0).id().seed();
    return Stream.concat(Stream.of(chosen.outcome()), chosen.outcome().inCase().outcomes().stream())
        .distinct()
        .flatMap(outcome -> figure(outcome, seed).stream())
        .limit(study.summarised() ? 1 : MOST_POLICIES)
        .toList();
  }

  /** Of the seed's own testbed if testbeds are drawn, and else of all seeds. */
  private Optional<Figure> figure(Outcome outcome, long seed) {
    boolean random = outcome.random();
    Optional<TrialFigures> trial =
        outcome.measured().stream().filter(t -> !random || t.id().seed() == seed).findFirst();
    if (trial.isEmpty()) {
      return Optional.empty();
    }
    Outcome testbed = outcome.on(trial.get());
    Optional<Limit> limit = LimitCounts.of(testbed).usual();
    String title =
        outcome.label()
            + Wording.with(outcome.inCase().label())
            + (random ? " on the testbed of seed " + seed : "")
            + limit.map(found -> ": " + found.words).orElse("");

    List<Gauge> shared = new ArrayList<>();
    shared.add(shared("channel", mean(testbed, Usage::channel), limit, Limit.CHANNEL));
    double cell = mean(testbed, Usage::cell);
    shared.add(shared("cell", cell, limit.filter(found -> cell >= Limit.FULL), Limit.LINK));
    shared.removeIf(gauge -> Double.isNaN(gauge.used()));

    List<Row> rows = shown(testbed.workers());
    int omitted = testbed.workers().size() - rows.size();
    return Optional.of(
        Figure.named(
            "testbed " + outcome.policy(),
            new Diagram(
                title,
                study.provenance(List.of(testbed), "means over the whole trial"),
                testbed.condition().testbed().source().name(),
                shared,
                rows.stream().map(row -> node(row, limit)).toList(),
                omitted == 0
                    ? ""
                    : "Not drawn: " + Wording.count(omitted, "device") + " that did less.")));
  }

  /** The receivers, and then those that did the most work, in the testbed's order. */
  private static List<Row> shown(List<Row> workers) {
    Set<Row> most =
        workers.stream()
            .sorted(
                Comparator.comparing((Row row) -> !row.settings().role().receives())
                    .thenComparingDouble(row -> -Measures.WORK_SHARE.mean(row).value()))
            .limit(MOST_DEVICES)
            .collect(Collectors.toSet());
    return workers.stream().filter(most::contains).toList();
  }

  private static Gauge shared(String name, double used, Optional<Limit> limit, Limit own) {
    return new Gauge(name, used, limit.equals(Optional.of(own)));
  }

  private static Diagram.Node node(Row row, Optional<Limit> limit) {
    String name = row.device();
    String source = row.outcome().condition().testbed().source().name();
    Device.Role role = row.settings().role();
    Rate radio = row.settings().wifiRate();
    return new Diagram.Node(
        name,
        role.name().toLowerCase(Locale.ROOT).replace("_and_", ", "),
        radio == null ? "" : "wifi-rate " + Quantities.format(radio),
        fullest(row, limit),
        mbps(row, flow -> flow.to().equals(name) && flow.from().equals(source)),
        mbps(row, flow -> flow.from().equals(name) && !name.equals(source)),
        mbps(row, flow -> flow.to().equals(name) && !flow.from().equals(source)),
        share(row, Measures.WORK_SHARE, Measures.OPTIMUM_WORK_SHARE),
        share(row, Measures.AIRTIME_SHARE, Measures.OPTIMUM_AIRTIME_SHARE));
  }

  private static Gauge fullest(Row row, Optional<Limit> limit) {
    Gauge fullest = new Gauge(Limit.PROCESSOR.label(), Double.NaN, false);
    for (Limit own : List.of(Limit.PROCESSOR, Limit.LINK, Limit.CREDITS)) {
      double used =
          mean(row.outcome(), usage -> usage.of(row.device()).map(own::usedBy).orElse(Double.NaN));
      if (used >= 0 && !(used <= fullest.used())) {
        fullest =
            new Gauge(own.label(), used, used >= Limit.FULL && limit.equals(Optional.of(own)));
      }
    }
    return fullest;
  }

  private static Diagram.Share share(Row row, Measure measured, Measure optimum) {
    return new Diagram.Share(measured.mean(row).value(), optimum.mean(row).value());
  }

  /** Unknown where the logs have no flows at all. */
  private static double mbps(Row row, Predicate<Usage.Flow> counted) {
    return mean(
        row.outcome(),
        usage ->
            usage.flows().isEmpty()
                ? Double.NaN
                : usage.flows().stream().filter(counted).mapToDouble(Usage.Flow::mbps).sum());
  }

  private static double mean(Outcome testbed, ToDoubleFunction<Usage> value) {
    return Estimate.of(testbed.measured(), trial -> value.applyAsDouble(trial.usage())).mean();
  }
}
