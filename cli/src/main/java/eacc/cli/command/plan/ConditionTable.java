package eacc.cli.command.plan;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.tables.Table;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.plugin.Policies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** A row for each condition and receiver, headed as in {@code summary.csv}. */
final class ConditionTable {
  private ConditionTable() {}

  private record Row(Condition condition, String receiver, String processing, String relaying) {}

  static List<String> lines(Experiment experiment) {
    List<Condition> conditions = experiment.conditions();
    List<Row> rows = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    Map<List<?>, List<Optimum>> solved = new HashMap<>();
    boolean differ = false;
    for (int index = 0; index < conditions.size(); index++) {
      Condition condition = conditions.get(index);
      List<Condition> testbeds = testbeds(experiment, index);
      List<Optimum> processing = optima(testbeds, false, solved);
      List<Optimum> relaying = optima(testbeds, true, solved);
      for (String receiver : Device.names(condition.testbed().receivers())) {
        rows.add(
            new Row(
                condition,
                receiver,
                cell(processing, receiver, reasons),
                cell(relaying, receiver, reasons)));
        differ |= !median(processing, receiver).equals(median(relaying, receiver));
      }
    }
    Table<Row> table = new Table<>(rows);
    List<String> keys = new ArrayList<>(List.of("policy", "workload", "helpers"));
    keys.addAll(conditions.get(0).varied().keySet());
    for (String key : keys) {
      Factor factor = Factor.of(key, conditions, Map.of());
      table.text(key, row -> factor.valueOf(row.condition()));
    }
    table.text("receiver", Row::receiver).figure("optimum_mbps", Row::processing);
    if (differ) {
      table.figure("optimum_relaying_mbps", Row::relaying);
    }
    List<String> lines = new ArrayList<>(table.plain().lines().toList());
    if (differ) {
      lines.add("The second optimum lets helpers also pass packets on unprocessed.");
    }
    if (conditions.stream().anyMatch(Condition::random)) {
      lines.add(
          "An optimum is the median over the seeds. \"--seed N\" prints what one seed draws.");
    }
    for (int i = 0; i < reasons.size(); i++) {
      lines.add("[" + (i + 1) + "] No optimum: " + reasons.get(i) + ".");
    }
    return lines;
  }

  /** Solves each problem once. Policies share one, but a variant may have its own packet size. */
  private static List<Optimum> optima(
      List<Condition> testbeds, boolean relaying, Map<List<?>, List<Optimum>> solved) {
    Condition first = testbeds.get(0);
    List<?> problem =
        List.of(
            first.workload(),
            first.varied(),
            testbeds.stream().map(c -> List.of(c.helpers(), c.parameters().packetBytes())).toList(),
            relaying,
            relaying && Policies.relaysFreely(first.policy()));
    Function<Condition, Optimum> solve = relaying ? Optimum::relaying : Optimum::of;
    return solved.computeIfAbsent(problem, unused -> testbeds.stream().map(solve).toList());
  }

  private static List<Condition> testbeds(Experiment experiment, int index) {
    Condition listed = experiment.conditions().get(index);
    return listed.random()
        ? experiment.seeds().stream().map(seed -> experiment.condition(index, seed)).toList()
        : List.of(listed);
  }

  private static String cell(List<Optimum> optima, String receiver, List<String> reasons) {
    String median = median(optima, receiver);
    if (!median.isEmpty()) {
      return median;
    }
    String reason =
        optima.stream()
            .flatMap(optimum -> optimum.reason().stream())
            .findFirst()
            .orElse("no seed draws this receiver");
    if (!reasons.contains(reason)) {
      reasons.add(reason);
    }
    return "none [" + (reasons.indexOf(reason) + 1) + "]";
  }

  /** Empty if there is no optimum. */
  private static String median(List<Optimum> optima, String receiver) {
    double[] mbps =
        optima.stream().flatMapToDouble(o -> o.mbps(receiver).stream()).sorted().toArray();
    if (mbps.length == 0) {
      return "";
    }
    return String.format(
        Locale.ROOT, "%.3f", (mbps[(mbps.length - 1) / 2] + mbps[mbps.length / 2]) / 2);
  }
}
