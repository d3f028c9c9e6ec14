package eacc.analysis.report.tables;

import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.reading.EnergyBasis;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measure.Scope;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Topic;
import eacc.analysis.report.reading.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The tables that a person reads: in the terminal, on the page and in a paper. */
public record Overview(Study study) {
  /** The table that a run ends with. */
  public Table<Row> rates() {
    Table<Row> table =
        keyed(Scope.RECEIVER)
            .figure("trials", r -> String.valueOf(Measures.RATE.mean(r).estimate().count()))
            .figure("failed", r -> String.valueOf(r.outcome().failed()))
            .figure(study.heading(Measures.RATE), r -> Wording.brief(Measures.RATE.mean(r).value()))
            .figure("95% interval", r -> Wording.span(Measures.RATE.mean(r).estimate()));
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
            study.design().baseline());
  }

  /** The LaTeX tables, by the names of their files. */
  public Map<String, String> forPaper(List<Gain> gains) {
    Table<Row> rates =
        new Table<>(Study.rows(study.sideBySide(), Scope.RECEIVER))
            .keysInWords(study.design().columns(), Row::outcome);
    if (study.receivers().size() > 1) {
      rates.text("receiver", Row::device);
    }
    add(add(rates, List.of(Measures.RATE)), decisive());
    boolean streams = study.outcomes().stream().allMatch(o -> o.condition().files().isEmpty());
    rates.figure(streams ? "optimum (Mbps)" : "optimum", Overview::optimum);
    String method = Wording.capitalised(study.words(Measures.RATE)) + " after the warm-up";
    if (study.outcomes().stream().anyMatch(o -> o.bound().relaying())) {
      method += ", with the optimum with relaying for a policy that may relay";
    }
    Map<String, String> tables = new LinkedHashMap<>();
    tables.put("table-rates", Latex.table("rates", caption(method), rates));
    if (!gains.isEmpty()) {
      String caption = caption(gainMethod()) + gains.get(0).bufferWarning();
      tables.put("table-gains", Latex.table("gains", caption, gains(gains)));
    }
    return tables;
  }

  private String caption(String method) {
    String provenance =
        study.provenance(study.outcomes(), "± gives the 95% interval, where seeds differ");
    return method + " (" + provenance.replace(" · ", "; ") + ").";
  }

  /** What stands beside a receiver's rate: its file's time, and whatever ranks the policies. */
  private List<Measure> decisive() {
    return Measures.where(
        m ->
            m.scope == Scope.RECEIVER
                && (m.equals(Measures.COMPLETION) || study.judgedBy().contains(m))
                && study.has(m));
  }

  private Table<Row> keyed(Scope scope) {
    Table<Row> table =
        new Table<>(Study.rows(study.sideBySide(), scope))
            .keys(study.design().columns(), Row::outcome);
    return scope == Scope.GROUP
        ? table
        : table.text(scope.name().toLowerCase(Locale.ROOT), Row::device);
  }

  private Table<Row> add(Table<Row> table, List<Measure> measures) {
    measures.forEach(
        m -> table.figure(study.heading(m), row -> Wording.brief(m.combined(row), m.unit)));
    return table;
  }

  /**
   * A stream's share in Mbps, or once for a condition with files, when the last can be complete.
   */
  private static String optimum(Row row) {
    if (row.outcome().condition().files().isEmpty()) {
      return Wording.brief(Measures.RATE.optimum(row));
    } else if (!first(row)) {
      return "";
    }
    double seconds = row.bound().seconds();
    return Wording.brief(seconds) + (Double.isNaN(seconds) ? "" : " s");
  }

  private static boolean first(Row row) {
    return row.equals(row.outcome().receivers().get(0));
  }
}
