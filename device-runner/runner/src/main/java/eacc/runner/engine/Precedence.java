package eacc.runner.engine;

import eacc.runner.trial.Seeds;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Who goes first where nothing else decides. It follows from the seed and the devices' names, so it
 * is the same for every policy, and the order of a testbed's lines favours nobody.
 */
public final class Precedence {
  private Precedence() {}

  /** The lower goes first. */
  public static long rank(TrialSpec spec, int device) {
    return Seeds.draw(~spec.seed(), spec.nodes().get(device).name().hashCode());
  }

  public static List<Integer> devices(TrialSpec spec) {
    List<Integer> devices = new ArrayList<>();
    for (int device = 0; device < spec.nodes().size(); device++) {
      devices.add(device);
    }
    Collections.sort(devices, (one, other) -> Long.compare(rank(spec, one), rank(spec, other)));
    return devices;
  }

  public static int[] flows(TrialSpec spec) {
    int[] flows = new int[spec.flows().size()];
    int count = 0;
    for (int device : devices(spec)) {
      if (spec.flowOf(device) >= 0) {
        flows[count++] = spec.flowOf(device);
      }
    }
    return flows;
  }
}
