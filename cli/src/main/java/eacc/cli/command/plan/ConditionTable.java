package eacc.cli.command.plan;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Randomness;
import eacc.analysis.report.tables.Table;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.plugin.Policies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** A row for each condition and receiver, headed as in {@code summary.csv}. */
final class ConditionTable {
  private ConditionTable() {}

  /** The optimum of the paper's problem, and the one where helpers may also relay. */
  private record Optima(List<Optimum> processing, List<Optimum> relaying) {
    static Optima of(List<Condition> testbeds) {
      return new Optima(
          testbeds.stream().map(Optimum::of).toList(),
          testbeds.stream().map(Optimum::relaying).toList());
    }

    boolean differ(String receiver) {
      return !median(processing, receiver).equals(median(relaying, receiver));
    }
  }

  /** What an optimum depends on. A variant may have a packet size of its own. */
  private record Problem(
      List<String> keys, List<Integer> packetBytes, int helpers, boolean relaysFreely) {}

  static List<String> lines(Experiment experiment) {
    List<Condition> conditions = experiment.conditions();
    List<String> keyNames = new ArrayList<>(List.of("policy", "workload", "helpers"));
    keyNames.addAll(conditions.get(0).varied().keySet());
    keyNames.add("receiver");
    List<List<String>> rows = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    Map<Problem, Optima> solved = new HashMap<>();
    boolean differ = false;
    for (int index = 0; index < conditions.size(); index++) {
      Condition condition = conditions.get(index);
      Randomness randomness = condition.randomness();
      boolean helpersDrawn = randomness != null && randomness.helpersDrawn();
      List<String> keys =
          new ArrayList<>(
              List.of(condition.workload(), helpersDrawn ? "drawn" : "" + condition.helpers()));
      keys.addAll(condition.varied().values());
      List<Condition> testbeds = testbeds(experiment, index);
      Optima optima =
          solved.computeIfAbsent(
              new Problem(
                  keys,
                  testbeds.stream().map(c -> c.parameters().packetBytes()).toList(),
                  condition.helpers(),
                  Policies.relaysFreely(condition.policy())),
              unused -> Optima.of(testbeds));
      for (Device receiver : condition.testbed().receivers()) {
        List<String> row = new ArrayList<>(List.of(condition.name()));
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
    if (conditions.stream().anyMatch(Condition::random)) {
      lines.add(
          "An optimum is the median over the seeds. \"--seed N\" prints what one seed draws.");
    }
    for (int i = 0; i < reasons.size(); i++) {
      lines.add("[" + (i + 1) + "] No optimum: " + reasons.get(i) + ".");
    }
    return lines;
  }

  private static List<Condition> testbeds(Experiment experiment, int index) {
    Condition listed = experiment.conditions().get(index);
    return listed.random()
        ? experiment.seeds().stream().map(seed -> experiment.condition(index, seed)).toList()
        : List.of(listed);
  }

  private static String cell(List<Optimum> optima, Device receiver, List<String> reasons) {
    String median = median(optima, receiver.name());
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
