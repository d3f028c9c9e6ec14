package eacc.cli.command.plan;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.simulator.optimum.Optimum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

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
    List<String> heading = new ArrayList<>(List.of("policy", "workload", "helpers"));
    heading.addAll(conditions.get(0).varied().keySet());
    heading.addAll(List.of("receiver", "optimum_mbps", "optimum_relaying_mbps"));
    List<List<String>> rows = new ArrayList<>(List.of(heading));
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
    if (!differ) {
      rows.replaceAll(row -> row.subList(0, row.size() - 1));
    }
    List<String> lines = aligned(rows, differ ? 2 : 1);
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

  /** Pads columns on the right, but the last few, whose numbers line up by their ends. */
  private static List<String> aligned(List<List<String>> rows, int numbers) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.append(i == 0 ? "" : "  ")
            .append(i < widths.length - numbers ? row.get(i) + padding : padding + row.get(i));
      }
      lines.add(line.toString());
    }
    return lines;
  }
}
