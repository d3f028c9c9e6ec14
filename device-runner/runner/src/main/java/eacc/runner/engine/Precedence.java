package eacc.runner.engine;

import eacc.runner.trial.Seeds;
import eacc.runner.trial.TrialSpec;
import java.util.Arrays;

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

  public static int[] devices(TrialSpec spec) {
    long[] ranks = new long[spec.nodes().size()];
    for (int device = 0; device < ranks.length; device++) {
      ranks[device] = rank(spec, device);
    }
    return order(ranks);
  }

  public static int[] flows(TrialSpec spec) {
    long[] ranks = new long[spec.flows().size()];
    for (int flow = 0; flow < ranks.length; flow++) {
      ranks[flow] = rank(spec, spec.flows().get(flow).receiver());
    }
    return order(ranks);
  }

  /** The indices of ranks, from the lowest rank up. */
  public static int[] order(long[] ranks) {
    Integer[] sorted = new Integer[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      sorted[i] = i;
    }
    Arrays.sort(sorted, (one, other) -> Long.compare(ranks[one], ranks[other]));
    int[] order = new int[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      order[i] = sorted[i];
    }
    return order;
  }
}
