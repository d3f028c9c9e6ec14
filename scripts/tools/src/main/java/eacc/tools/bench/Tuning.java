package eacc.tools.bench;

import eacc.analysis.model.Testbed;
import eacc.analysis.optimum.Optimum;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The paper's constants as its user would set them for one testbed, with a simulator at hand. */
final class Tuning {
  private Tuning() {}

  /**
   * Tries M and Rmax around the values that the testbed's optimum suggests, and keeps the pair with
   * the highest simulated utility. The other limits on packets are raised where they would bind.
   */
  static Parameters of(Testbed testbed) {
    Parameters paper = Parameters.DEFAULTS;
    Testbed quiet =
        new Testbed(
            testbed.name(),
            testbed.network().withWifi(testbed.network().queues(), null),
            testbed.devices());
    Optimum optimum = Optimum.of(Setups.condition("eacc", quiet, 10));
    double mbps =
        testbed.receivers().stream()
            .mapToDouble(r -> optimum.mbps(r.name()).orElseThrow())
            .max()
            .orElseThrow();
    double perSlot = mbps * paper.slotMicros() / 8 / paper.packetBytes();
    List<Parameters> candidates = new ArrayList<>(List.of(paper));
    for (double admit : new double[] {1, 2}) {
      for (double m : new double[] {0.5, 2, 8, 32}) {
        Parameters candidate =
            paper
                .with(Parameter.M, m * perSlot * perSlot)
                .with(Parameter.ADMIT_LIMIT, Math.ceil(admit * perSlot));
        for (Parameter limit :
            List.of(
                Parameter.PROCESS_LIMIT,
                Parameter.RELEASE_LIMIT,
                Parameter.BURST,
                Parameter.SOCKET_LIMIT)) {
          candidate =
              candidate.with(
                  limit, Math.ceil(paper.get(limit) * Math.max(1, 2 * perSlot / paper.burst())));
        }
        candidates.add(candidate);
      }
    }
    Map<Parameters, Double> rates = new LinkedHashMap<>();
    candidates.forEach(
        p ->
            rates.put(
                p, TrialLogs.simulate(Setups.condition("eacc", testbed, 6, p), 0).meanMbps()));
    return Collections.max(rates.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
