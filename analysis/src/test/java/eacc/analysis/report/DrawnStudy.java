package eacc.analysis.report;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Randomness;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.results.Runs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An experiment on random testbeds, saved with steady trials whose rates the test chooses. */
record DrawnStudy(int seeds, List<String> policies) {
  /** A trial's rate, as a multiple of what each of its two devices can process. */
  interface Multiple {
    double of(int policy, long seed);
  }

  /** From 0.05 to 3.2 Mbps, so that a few testbeds would decide a ratio of means. */
  static double computeMbps(long seed) {
    return 0.05 * (1 << (seed % 7));
  }

  Path save(Path folder, Multiple multiple, Expectation... expectations) throws IOException {
    Map<Long, List<Condition>> draws = new HashMap<>();
    for (long seed = 1; seed <= seeds; seed++) {
      draws.put(seed, conditions(computeMbps(seed)));
    }
    Randomness randomness =
        new Randomness(Map.of("devices.r1.compute", "some"), List.of(), false, List.of());
    List<Condition> typical =
        conditions(1).stream()
            .map(c -> c.with(Condition::randomness, randomness).with(Condition::drawn, Map.of()))
            .toList();
    return Runs.save(
        folder,
        Runs.experiment("drawn", seeds, typical, expectations).with(Experiment::draws, draws),
        null,
        id -> Runs.steady(computeMbps(id.seed()) * multiple.of(id.condition(), id.seed())));
  }

  private List<Condition> conditions(double mbps) {
    Map<String, String> drawn = Map.of("devices.r1.compute", Wording.exact(mbps) + " Mbps");
    return policies.stream()
        .map(policy -> Runs.condition(policy, Runs.testbed("r1", mbps), Map.of()))
        .map(condition -> condition.with(Condition::drawn, drawn))
        .toList();
  }
}
