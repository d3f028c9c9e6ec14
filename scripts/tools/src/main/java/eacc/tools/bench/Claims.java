package eacc.tools.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of the numbers behind the paper's figures, simulated and emulated. */
record Claims(PaperResults simulated, PaperResults emulated, PrintStream out) {
  private static final List<String> WORKLOADS = List.of("constant", "linear", "quadratic");

  void print() {
    out.println("| Result | Simulated | Emulated |\n|---|---|---|");
    rates("`pilot`: constant, linear, quadratic", "pilot, no-cooperation, *, 0, r1", WORKLOADS);
    rates(
        "`example-1`: alone, relaying, EaCC",
        "example-1, *, quadratic, 2, r1",
        List.of("no-cooperation", "cooperation", "eacc"));
    rates(
        "`rate-vs-time`: alone, EaCC",
        "rate-vs-time, *, quadratic, 1, r1",
        List.of("no-cooperation", "eacc"));
    List<String> levels = List.of("35%", "45%");
    rates(
        "`rate-vs-battery`: alone at 35 %, 45 %",
        "rate-vs-battery, no-cooperation, quadratic, 1, *, r1", levels);
    rates(
        "`rate-vs-battery`: EaCC at 35 %, 45 %",
        "rate-vs-battery, eacc, quadratic, 1, *, r1", levels);
    for (String workload : WORKLOADS) {
      byHelpers(
          "`rate-vs-helpers`: " + workload, "rate-vs-helpers, eacc, " + workload + ", *, r1", 4);
    }
    byHelpers("`eacc-vs-cooperation`: EaCC", "eacc-vs-cooperation, eacc, quadratic, *, r1", 4);
    byHelpers(
        "`eacc-vs-cooperation`: relaying", "eacc-vs-cooperation, cooperation, quadratic, *, r1", 4);
    for (String workload : WORKLOADS) {
      for (String receiver : List.of("r1", "r2")) {
        byHelpers(
            "`two-receivers`: " + receiver + ", " + workload,
            "two-receivers, eacc, " + workload + ", *, " + receiver,
            3);
      }
    }
    row(
        "`energy`: modelled energy that the cap saves; constant, linear, quadratic",
        WORKLOADS,
        Claims::saving);
  }

  private void byHelpers(String label, String pattern, int most) {
    rates(
        label + ", 0 to " + most + " helpers",
        pattern,
        IntStream.rangeClosed(0, most).mapToObj(String::valueOf).toList());
  }

  /** The rates of the conditions that replace the pattern's star by each of the values. */
  private void rates(String label, String pattern, List<String> values) {
    row(
        label,
        values,
        (results, value) -> PaperResults.shown("%.2f", results.mbps(pattern.replace("*", value))));
  }

  private static String saving(PaperResults results, String workload) {
    String key = "energy, eacc, " + workload + ", 1, none, *, h1";
    return PaperResults.shown(
        "%.0f %%",
        100
            * (1
                - results.joules(key.replace("*", "1 Mbps"))
                    / results.joules(key.replace("*", "none"))));
  }

  private void row(
      String label, List<String> values, BiFunction<PaperResults, String, String> cell) {
    out.println(
        Stream.of(simulated, emulated)
            .map(
                results ->
                    values.stream()
                        .map(value -> cell.apply(results, value))
                        .collect(Collectors.joining(", ")))
            .collect(Collectors.joining(" | ", "| " + label + " | ", " |")));
  }
}
