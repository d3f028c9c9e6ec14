package eacc.analysis.report.tables;

import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.EnergyBasis;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measure.Scope;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Topic;
import eacc.analysis.report.reading.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The tables that a person reads: in the terminal, on the page and in a paper. */
public record Overview(Study study) {
  private static final String PLUS_MINUS = "± gives the 95% interval, where seeds differ";

  /** The table that a run ends with. */
  public Table<?> main(List<Gain> gains) {
    if (study.design().mapped() && !gains.isEmpty()) {
      return byPolicy(gains);
    }
    if (study.random()) {
      return overTestbeds(gains);
    }
    return study.hasTasks() ? tasks() : rates();
  }

  /** A row for each case, with the baseline's figure and a column for each other policy's gain. */
  public Table<Case> byPolicy(List<Gain> gains) {
    Design design = study.design();
    Map<Outcome, Gain> own = Gain.byOutcome(gains);
    Table<Case> table =
        new Table<>(study.cases()).keysInWords(design.settings(), c -> c.outcomes().get(0));
    String units =
        study.judgedBy().stream()
            .map(m -> m.unit.words.isEmpty() ? m.words : m.unit.words)
            .collect(Collectors.joining(" or "));
    table.figure(
        design.baselineLabel() + " (" + units + ")",
        c ->
            c.under(design.baseline())
                .map(o -> Wording.brief(o.figure().censored()))
                .orElse(Wording.UNKNOWN));
    for (String policy : design.policy().values()) {
      if (!policy.equals(design.baseline())) {
        table.figure(
            design.policy().shown(policy) + " (gain)",
            c -> c.under(policy).map(own::get).map(Overview::bracketed).orElse(Wording.UNKNOWN));
      }
    }
    return table;
  }

  private static String bracketed(Gain gain) {
    String number = Wording.brief(gain.ratio().mean());
    return gain.lead() == Lead.UNCLEAR && gain.ratio().known() ? "(" + number + ")" : number;
  }

  /** A row for each condition. On random testbeds, a mean for each receiver would say little. */
  public Table<Outcome> overTestbeds(List<Gain> gains) {
    Map<Outcome, Gain> own = Gain.byOutcome(gains);
    Function<Function<Gain, String>, Function<Outcome, String>> ofGain =
        cell -> outcome -> Optional.ofNullable(own.get(outcome)).map(cell).orElse("");
    Table<Outcome> table =
        new Table<>(study.sideBySide())
            .keysInWords(study.design().columns(), outcome -> outcome)
            .number("testbeds", o -> o.measured().size());
    if (!gains.isEmpty()) {
      table
          .figure("gain", ofGain.apply(g -> Wording.brief(g.ratio().mean())))
          .figure("95% interval", ofGain.apply(g -> Wording.span(g.ratio())))
          .figure("wins", ofGain.apply(g -> String.valueOf(g.wins())))
          .figure("losses", ofGain.apply(g -> String.valueOf(g.losses())))
          .figure("worst gain", ofGain.apply(g -> Wording.brief(g.worstGain())));
    }
    return table
        .figure(
            "of optimum (mean)",
            o -> Wording.percent(o.bound().fraction()) + (o.bound().relaying() ? "*" : ""))
        .figure("of optimum (worst)", o -> Wording.percent(leastShare(o)));
  }

  private static double leastShare(Outcome outcome) {
    return outcome.testbeds().stream()
        .mapToDouble(testbed -> testbed.bound().fraction())
        .filter(share -> Double.isFinite(share) && outcome.unfinished() == 0)
        .min()
        .orElse(Double.NaN);
  }

  private Table<Row> tasks() {
    Table<Row> table = counted(r -> r.outcome().measured().size());
    add(table, Measures.where(m -> m.isUnder(Topic.TASKS) && study.has(m)));
    return add(table, study.judgedBy().stream().filter(Measures.COMPLETION::equals).toList());
  }

  private Table<Row> counted(ToDoubleFunction<Row> trials) {
    return keyed(Scope.RECEIVER)
        .number("trials", trials)
        .number("failed", r -> r.outcome().failed());
  }

  /** A row for each condition and receiver. */
  public Table<Row> rates() {
    Table<Row> table = counted(r -> Measures.RATE.mean(r).estimate().count());
    table.spanned(study.heading(Measures.RATE), r -> Measures.RATE.mean(r).estimate());
    add(table, decisive());
    if (study.unfinished() > 0) {
      add(table, List.of(Measures.COMPLETED));
    }
    return table
        .figure("optimum", r -> optimum(r) + (r.bound().relaying() ? "*" : ""))
        .figure("of optimum", r -> first(r) ? Wording.percent(r.bound().fraction()) : "");
  }

  /**
   * A topic's measures of one scope; empty if the study has none. The rate is in {@link #rates}.
   */
  public Optional<Table<Row>> of(Topic topic, Scope scope) {
    List<Measure> measures =
        Measures.where(
            m -> m.isUnder(topic) && m.scope == scope && !m.equals(Measures.RATE) && study.has(m));
    Table<Row> table = add(keyed(scope), measures);
    if (measures.stream().anyMatch(measure -> measure.unit.ofEnergy())) {
      table.text("basis", EnergyBasis::of);
      if (scope != Scope.GROUP) {
        table.text("note", EnergyBasis::notes);
      }
    }
    return measures.isEmpty() ? Optional.empty() : Optional.of(table);
  }

  public Table<Gain> gains(List<Gain> gains) {
    Table<Gain> table =
        new Table<>(gains)
            .keysInWords(study.design().columns(), Gain::outcome)
            .figure("gain", g -> Wording.brief(g.ratio()));
    Measures.costs()
        .forEach(m -> table.figure(m.costName().replace('_', ' '), g -> Wording.brief(g.cost(m))));
    return table;
  }

  /** What the columns of {@link #gains} hold, without a full stop. */
  public String gainMethod() {
    String basis = EnergyBasis.of(study.outcomes(), Measure.GROUP) + " ";
    List<String> costs =
        Measures.costs().stream().map(m -> (m.unit.ofEnergy() ? basis : "") + m.words).toList();
    return "The gain is the %s. %s are multiples of those of %s"
            .formatted(
                Gain.definition(study),
                Wording.capitalised(Wording.list(costs)),
                study.design().baselineLabel())
        + (study.random() ? ". Each is the geometric mean of the testbeds' ratios" : "");
  }

  /** The LaTeX tables, by the names of their files. */
  public Map<String, String> forPaper(Latex latex, List<Gain> gains) {
    String gain = "The gain is the " + Gain.method(study);
    String caption;
    if (study.design().mapped() && !gains.isEmpty()) {
      caption = caption(gain, Verdict.BRACKETS);
    } else if (study.random()) {
      boolean relaying = study.outcomes().stream().anyMatch(o -> o.bound().relaying());
      caption =
          caption(
              gains.isEmpty() ? "Share of the optimum" : gain + ". Wins and losses exceed 1%",
              relaying ? "* marks the optimum with relaying" : "");
    } else {
      return inFull(latex, gains);
    }
    return Map.of("table-gains", latex.table("gains", caption, main(gains)));
  }

  private Map<String, String> inFull(Latex latex, List<Gain> gains) {
    Table<Row> rates =
        new Table<>(Study.rows(study.sideBySide(), Scope.RECEIVER))
            .keysInWords(study.design().columns(), Row::outcome);
    if (study.receivers().size() > 1) {
      rates.text("receiver", Row::device);
    }
    add(add(rates, List.of(Measures.RATE)), decisive());
    boolean streams =
        study.outcomes().stream().allMatch(o -> o.condition().files().isEmpty())
            && !study.judgedBy().contains(Measures.DELIVERED);
    rates.figure(streams ? "optimum (Mbps)" : "optimum", Overview::optimum);
    String method = Wording.capitalised(study.words(Measures.RATE)) + " after the warm-up";
    if (study.outcomes().stream().anyMatch(o -> o.bound().relaying())) {
      method += ", with the optimum with relaying for a policy that may relay";
    }
    Map<String, String> tables = new LinkedHashMap<>();
    tables.put("table-rates", latex.table("rates", caption(method, PLUS_MINUS), rates));
    if (!gains.isEmpty()) {
      String caption = caption(gainMethod(), PLUS_MINUS) + gains.get(0).bufferWarning();
      tables.put("table-gains", latex.table("gains", caption, gains(gains)));
    }
    return tables;
  }

  private String caption(String method, String remark) {
    return method + " (" + study.provenance(study.outcomes(), remark).replace(" · ", "; ") + ").";
  }

  /** What stands beside a receiver's rate: its file's time, and whatever ranks the policies. */
  private List<Measure> decisive() {
    return Measures.where(
        m ->
            m.scope == Scope.RECEIVER
                && (m.equals(Measures.COMPLETION)
                    || study.judgedBy().contains(m)
                    || (m.equals(Measures.LIFETIME)
                        && study.judgedBy().contains(Measures.DELIVERED)))
                && study.has(m));
  }

  private Table<Row> keyed(Scope scope) {
    Table<Row> table =
        new Table<>(Study.rows(study.sideBySide(), scope))
            .labelledKeys(study.design().columns(), Row::outcome);
    return scope == Scope.GROUP
        ? table
        : table.text(scope.name().toLowerCase(Locale.ROOT), Row::device);
  }

  private Table<Row> add(Table<Row> table, List<Measure> measures) {
    measures.forEach(m -> table.figure(study.heading(m), m::text));
    return table;
  }

  /**
   * A stream's share in Mbps. Or, once for a condition, when its last file can be complete, or the
   * most that its batteries can deliver.
   */
  private static String optimum(Row row) {
    boolean drained = row.outcome().inCase().judgedBy().equals(Measures.DELIVERED);
    if (!drained && row.outcome().condition().files().isEmpty()) {
      return Wording.brief(Measures.RATE.optimum(row));
    } else if (!first(row)) {
      return "";
    }
    Measure measure = drained ? Measures.DELIVERED : Measures.COMPLETION;
    double best = measure.optimum(row.outcome().group());
    return Wording.brief(best) + (Double.isNaN(best) ? "" : " " + measure.unit.words);
  }

  private static boolean first(Row row) {
    return row.equals(row.outcome().receivers().get(0));
  }
}
