package eacc.analysis.report.pages;

import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.Sweeps;
import eacc.analysis.report.judging.Comparison;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Utility;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.tables.Latex;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The sections that weigh policies against each other: gain, pairs, and utility. */
public final class PolicySections {
  private final Study study;

  public PolicySections(Study study) {
    this.study = study;
  }

  public PageSection gain(List<Gain> gains) {
    List<Figure> figures = new ArrayList<>();
    if (!study.design().settings().isEmpty()) {
      Sweeps.all(study).forEach(sweeps -> figures.addAll(sweeps.gains(gains, DeviceSections.FEW)));
    }
    return new PageSection(
        "Gain over " + study.design().baseline(),
        List.of(
            gainMethod() + "." + buffered(gains),
            "Whether a policy leads is tested for all rows together, with Holm's correction. Each interval stands alone."),
        figures,
        List.of(
            new Listing(
                "Gain and its cost",
                gainTable(gains).text("lead", g -> g.lead().label()),
                "gains.csv")));
  }

  /** The LaTeX tables, by the names of their files. */
  public Map<String, String> paperTables(List<Gain> gains) {
    Map<String, String> tables = new LinkedHashMap<>();
    Table<Row> rates =
        new Table<>(Study.rows(study.sideBySide()))
            .keysInWords(study.design().columns(), Row::outcome);
    if (study.receivers().size() > 1) {
      rates.text("receiver", r -> r.receiver().name());
    }
    rates.figure(study.rateWords() + " (Mbps)", r -> Wording.brief(r.receiver().mbps()));
    RateSections.addTimes(study, rates)
        .figure(
            study.outcomes().stream().allMatch(o -> o.condition().files().isEmpty())
                ? "optimum (Mbps)"
                : "optimum",
            r -> RateSections.optimum(study, r));
    boolean relaying = study.outcomes().stream().anyMatch(o -> study.optima(o).raisedFor(o));
    String rateMethod =
        Wording.capitalised(study.rateWords())
            + " after the warm-up"
            + (relaying ? ", with the optimum with relaying for a policy that may relay" : "");
    tables.put("table-rates", Latex.table("rates", caption(rateMethod), rates));
    if (!gains.isEmpty()) {
      tables.put(
          "table-gains",
          Latex.table("gains", caption(gainMethod()) + buffered(gains), gainTable(gains)));
    }
    return tables;
  }

  private String caption(String method) {
    String provenance =
        study.provenance(study.outcomes(), "± gives the 95% interval, where seeds differ");
    return method + " (" + provenance.replace(" · ", "; ") + ").";
  }

  private String gainMethod() {
    return "The gain is the "
        + Gain.definition(study)
        + ". Median delay, median delay in order and "
        + Outcome.basis(
            study.outcomes().stream()
                .flatMap(o -> o.workers().stream())
                .flatMap(w -> w.bases().stream())
                .collect(Collectors.toSet()))
        + " energy per megabyte are multiples of those of "
        + study.design().baseline();
  }

  private static String buffered(List<Gain> gains) {
    return gains.get(0).bufferWarning().map(warning -> " " + warning).orElse("");
  }

  private Table<Gain> gainTable(List<Gain> gains) {
    return new Table<>(gains)
        .keysInWords(study.design().columns(), Gain::outcome)
        .figure("gain", g -> Wording.brief(g.ratio()))
        .figure("delay", g -> Wording.brief(g.delay().estimate()))
        .figure("in order", g -> Wording.brief(g.orderedDelay().estimate()))
        .figure("energy", g -> Wording.brief(g.energy().estimate()));
  }

  public PageSection comparisons(List<Comparison> comparisons) {
    Table<Comparison> table =
        new Table<>(comparisons)
            .keys(study.design().columns(), c -> c.first().outcome())
            .text("against", c -> c.second().outcome().condition().policy())
            .text("receiver", c -> c.first().receiver().name())
            .figure("seeds", c -> String.valueOf(c.paired().difference().count()))
            .figure("difference (Mbps)", c -> Wording.brief(c.paired().difference().mean()))
            .figure("95% interval", c -> Wording.span(c.paired().difference()))
            .figure("ratio", c -> Wording.brief(c.paired().ratio()))
            .figure(
                "95% interval", c -> Wording.span(c.paired().ratioLow(), c.paired().ratioHigh()));
    return new PageSection(
        "Policies pair by pair",
        List.of(
            "Each pair's "
                + study.rateWords()
                + "s are compared at each receiver, on the seeds that measured both. Each interval stands alone: none is widened for the number of pairs."),
        List.of(),
        List.of(new Listing("Paired comparisons", table, "comparisons.csv")));
  }

  public PageSection fairness() {
    boolean several = study.receivers().size() > 1;
    Sweeps main = new Sweeps(study, study.design().main());
    List<Figure> figures = new ArrayList<>();
    if (several) {
      Axis jain = Axis.of("Jain's index of rate per weight", "fairness_jain", Scale.FROM_ZERO);
      figures.addAll(
          main.of(
              new Sweeps.Quantity(
                  "Fairness",
                  jain,
                  "",
                  study::fairness,
                  o -> Utility.of(o.condition()).fairness(study.boundRates(o))),
              DeviceSections.FEW));
    }
    if (several
        || study.design().settings().stream()
            .anyMatch(factor -> factor.name().equals("parameters.M"))) {
      Axis utility = Axis.of("Utility (of rates in Mbps)", "utility", Scale.FITTED);
      figures.addAll(
          main.of(
              new Sweeps.Quantity("Utility", utility, "", this::utility, this::bestUtility),
              DeviceSections.FEW));
    }
    Table<Outcome> table =
        new Table<>(study.sideBySide())
            .keys(study.design().columns(), o -> o)
            .figure(
                "total " + study.rateWords() + " (Mbps)",
                o -> Wording.brief(o.mean(TrialFigures::totalMbps)))
            .figure("equivalent rate (Mbps)", o -> Wording.brief(o.mean(study::equivalent)))
            .figure("Jain's index", o -> Wording.brief(study.fairness(o)))
            .figure("utility", o -> Wording.brief(study.utility(o)))
            .figure("at the optimum", o -> Wording.brief(bestUtility(o)));
    return new PageSection(
        "Fairness and utility",
        List.of(
            several
                ? "Jain's index is 1 when the receivers' rates are in proportion to their weights, and 1/n when one of n gets everything. A logarithmic utility has no value when a receiver gets nothing."
                : "There is one receiver, so nothing is shared between receivers."),
        figures,
        List.of(new Listing("Fairness and utility", table, "conditions.csv")));
  }

  /**
   * The utility is concave, so its interval is widest below the mean; that side stands for both.
   */
  private Estimate utility(Outcome outcome) {
    Utility utility = Utility.of(outcome.condition());
    Estimate rate = outcome.mean(trial -> utility.equivalent(trial.judgedRates()));
    double mean = utility.at(rate.mean());
    return Double.isFinite(mean)
        ? new Estimate(
            rate.count(), mean, rate.low() > 0 ? mean - utility.at(rate.low()) : Double.NaN)
        : Estimate.exactly(Double.NaN);
  }

  private double bestUtility(Outcome outcome) {
    return Utility.of(outcome.condition()).value(study.boundRates(outcome));
  }
}
