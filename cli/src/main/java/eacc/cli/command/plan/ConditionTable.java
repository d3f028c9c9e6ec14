package eacc.cli.command.plan;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.tables.Table;
import eacc.analysis.simulator.optimum.Optimum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A row for each condition and receiver, headed as in {@code summary.csv}. */
final class ConditionTable {
  private ConditionTable() {}

  /** The optimum of the paper's problem, and the one where helpers may also relay. */
  private record Optima(Optimum processing, Optimum relaying) {
    boolean differ(String receiver) {
      return !decimals(processing.mbps(receiver)).equals(decimals(relaying.mbps(receiver)));
    }
  }

  static List<String> lines(List<Condition> conditions) {
    List<String> keyNames = new ArrayList<>(List.of("policy", "workload", "helpers"));
    keyNames.addAll(conditions.get(0).varied().keySet());
    keyNames.add("receiver");
    List<List<String>> rows = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    Map<List<String>, Optima> forAnyPolicy = new HashMap<>();
    boolean differ = false;
    for (Condition condition : conditions) {
      List<String> keys = new ArrayList<>(List.of(condition.workload(), "" + condition.helpers()));
      keys.addAll(condition.varied().values());
      Optima optima =
          forAnyPolicy.computeIfAbsent(
              keys, unused -> new Optima(Optimum.of(condition), Optimum.relaying(condition)));
      for (Device receiver : condition.testbed().receivers()) {
        List<String> row = new ArrayList<>(List.of(condition.policy()));
        row.addAll(keys);
        row.add(receiver.name());
        row.add(cell(optima.processing(), receiver, reasons));
        row.add(cell(optima.relaying(), receiver, reasons));
        rows.add(row);
        differ |= optima.differ(receiver.name());
      }
    }
    Table<List<String>> table = new Table<>(rows);
    int optimum = keyNames.size();
    IntStream.range(0, optimum).forEach(i -> table.text(keyNames.get(i), row -> row.get(i)));
    table.figure("optimum_mbps", row -> row.get(optimum));
    if (differ) {
      table.figure("optimum_relaying_mbps", row -> row.get(optimum + 1));
    }
    List<String> lines = new ArrayList<>(table.plain().lines().toList());
    if (differ) {
      lines.add("The second optimum lets helpers also pass packets on unprocessed.");
    }
    for (int i = 0; i < reasons.size(); i++) {
      lines.add("[" + (i + 1) + "] No optimum: " + reasons.get(i) + ".");
    }
    return lines;
  }

  private static String cell(Optimum optimum, Device receiver, List<String> reasons) {
    OptionalDouble mbps = optimum.mbps(receiver.name());
    if (mbps.isPresent()) {
      return decimals(mbps);
    }
    String reason = optimum.reason().orElseThrow();
    if (!reasons.contains(reason)) {
      reasons.add(reason);
    }
    return "none [" + (reasons.indexOf(reason) + 1) + "]";
  }

  private static String decimals(OptionalDouble mbps) {
    return mbps.isEmpty() ? "" : String.format(Locale.ROOT, "%.3f", mbps.getAsDouble());
  }
}
