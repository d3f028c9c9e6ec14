package eacc.tools.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Sets each emulated rate against a simulation of the same seeds and length.
 *
 * @param simulated at full length, which says what limits each condition
 */
record Agreement(PaperResults simulated, PaperResults matched, PaperResults emulated) {
  private enum Limit {
    PROCESSOR(5),
    OTHER(15);

    final int tolerancePercent;

    Limit(int tolerancePercent) {
      this.tolerancePercent = tolerancePercent;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A difference that is NaN, because a rate is missing, is not within any tolerance. */
  private record Gap(String key, Limit limit, double percent) {
    boolean tolerated() {
      return Math.abs(percent) <= limit.tolerancePercent;
    }
  }

  /** For scripts/reproduce: {@code Agreement DIR NAME...}. Exits with 1 if the two disagree. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    List<String> experiments = List.of(arguments).subList(1, arguments.length);
    Agreement agreement =
        new Agreement(
            PaperResults.read(folder.resolve("simulated"), experiments),
            PaperResults.read(folder.resolve("matched"), experiments),
            PaperResults.read(folder.resolve("emulated"), experiments));
    System.exit(agreement.print() ? 0 : 1);
  }

  /** Prints both tables, and returns whether every rate is within its tolerance. */
  private boolean print() {
    List<Gap> gaps = simulated.summary().keySet().stream().map(this::gap).toList();
    System.out.println(
        "\n| Condition | Limit | Optimum | Simulated, as long | Emulated | Difference |");
    System.out.println("|---|---|---|---|---|---|");
    for (Gap gap : gaps) {
      row(
          gap.key(),
          gap.limit().label(),
          PaperResults.shown("%.2f", simulated.optimumMbps(gap.key())),
          PaperResults.shown("%.2f", matched.mbps(gap.key())),
          PaperResults.shown("%.2f", emulated.mbps(gap.key())),
          PaperResults.shown("%+.1f %%", gap.percent()) + (gap.tolerated() ? "" : " OUTSIDE"));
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
      row(
          limit.label(),
          limit.tolerancePercent + " %",
          some.stream().filter(Gap::tolerated).count() + " of " + some.size(),
          PaperResults.shown("%+.1f %%", largest));
    }
    return gaps.stream().allMatch(Gap::tolerated);
  }

  private Gap gap(String key) {
    double model = matched.mbps(key);
    double seen = emulated.mbps(key);
    return new Gap(
        key,
        simulated.limitedByProcessors(key) ? Limit.PROCESSOR : Limit.OTHER,
        100 * (model == 0 ? Math.signum(seen) : seen / model - 1));
  }

  private static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
