package eacc.tools.bench;

import eacc.analysis.keys.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * For scripts/reproduce: sets each emulated rate against a simulation of the same seeds and length.
 * The simulation at full length says what limits each condition.
 */
public final class Agreement {
  private enum Limit {
    PROCESSOR(5),
    OTHER(15);

    final int tolerancePercent;

    Limit(int tolerancePercent) {
      this.tolerancePercent = tolerancePercent;
    }
  }

  /** A difference that is NaN, because a rate is missing, is not within any tolerance. */
  private record Gap(Limit limit, double percent) {
    boolean tolerated() {
      return Math.abs(percent) <= limit.tolerancePercent;
    }
  }

  private Agreement() {}

  /** Takes {@code DIR NAME...}, and exits with 1 if the two disagree. */
  public static void main(String[] arguments) throws IOException {
    List<Gap> gaps = new ArrayList<>();
    System.out.println(
        "\n| Condition | Limit | Optimum | Simulated, as long | Emulated | Difference |");
    System.out.println("|---|---|---|---|---|---|");
    for (String experiment : List.of(arguments).subList(1, arguments.length)) {
      gaps.addAll(compare(Path.of(arguments[0]), experiment));
    }
    System.out.println(
        "\n| Limit | Tolerance | Rates within it | Largest difference |\n|---|---|---|---|");
    for (Limit limit : Limit.values()) {
      List<Gap> some = gaps.stream().filter(gap -> gap.limit() == limit).toList();
      double largest =
          some.stream()
              .map(Gap::percent)
              .filter(Double::isFinite)
              .max(Comparator.comparingDouble(Math::abs))
              .orElse(0.0);
      print(
          Words.of(limit),
          limit.tolerancePercent + " %",
          some.stream().filter(Gap::tolerated).count() + " of " + some.size(),
          shown("%+.1f %%", largest));
    }
    System.exit(gaps.stream().allMatch(Gap::tolerated) ? 0 : 1);
  }

  /** Prints a line for each of an experiment's receivers in each condition. */
  private static List<Gap> compare(Path folder, String experiment) throws IOException {
    Path simulated = folder.resolve("simulated").resolve(experiment);
    Map<List<String>, Double> matched = rates(folder.resolve("matched").resolve(experiment));
    Map<List<String>, Double> emulated = rates(folder.resolve("emulated").resolve(experiment));
    List<Map<String, String>> devices = Eacc.table(simulated, "devices.csv");
    List<Gap> gaps = new ArrayList<>();
    for (Map<String, String> row : Eacc.table(simulated, "summary.csv")) {
      List<String> key = cellsUpTo("receiver", row);
      double model = matched.getOrDefault(key, Double.NaN);
      double seen = emulated.getOrDefault(key, Double.NaN);
      Gap gap =
          new Gap(
              limit(key.subList(0, key.size() - 1), devices),
              100 * (model == 0 ? Math.signum(seen) : seen / model - 1));
      gaps.add(gap);
      print(
          experiment + ", " + String.join(", ", key),
          Words.of(gap.limit()),
          shown("%.2f", Eacc.number(row, "optimum_mbps")),
          shown("%.2f", model),
          shown("%.2f", seen),
          shown("%+.1f %%", gap.percent()) + (gap.tolerated() ? "" : " OUTSIDE"));
    }
    return gaps;
  }

  private static Map<List<String>, Double> rates(Path results) throws IOException {
    return Eacc.table(results, "summary.csv").stream()
        .collect(
            Collectors.toMap(
                row -> cellsUpTo("receiver", row), row -> Eacc.number(row, "rate_mbps")));
  }

  /**
   * Processors limit a condition if all that do a real part of its work are busy 95 % of the time.
   */
  private static Limit limit(List<String> condition, List<Map<String, String>> devices) {
    double leastBusy =
        devices.stream()
            .filter(row -> cellsUpTo("device", row).subList(0, condition.size()).equals(condition))
            .filter(row -> Eacc.number(row, "work_share") > 0.05)
            .mapToDouble(row -> Eacc.number(row, "busy_fraction"))
            .min()
            .orElse(0);
    return leastBusy >= 0.95 ? Limit.PROCESSOR : Limit.OTHER;
  }

  /** A row starts with its policy, workload, helpers and varied values, and then names a device. */
  private static List<String> cellsUpTo(String column, Map<String, String> row) {
    return List.copyOf(row.values()).subList(0, List.copyOf(row.keySet()).indexOf(column) + 1);
  }

  private static String shown(String format, double value) {
    return Double.isFinite(value) ? Bench.text(format, value) : "-";
  }

  private static void print(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
