package eacc.runner.policy.adaptive;

import java.util.ArrayList;
import java.util.List;

/** One way to spend a packet in a round: a path, or several that share one download. */
final class Use {
  /** The flow by whose rate its packets are counted, which keeps the program's numbers near 1. */
  final int flow;

  /** The first chooses the packets. */
  final List<Integer> paths = new ArrayList<>();

  /** By resource, what a packet takes of its room. */
  final double[] takes;

  /** By flow, what a packet is worth to it. */
  final double[] gains;

  Use(int flow, int resources, int flows) {
    this.flow = flow;
    takes = new double[resources];
    gains = new double[flows];
  }

  Use copy() {
    Use copy = new Use(flow, takes.length, gains.length);
    copy.paths.addAll(paths);
    System.arraycopy(takes, 0, copy.takes, 0, takes.length);
    System.arraycopy(gains, 0, copy.gains, 0, gains.length);
    return copy;
  }
}
