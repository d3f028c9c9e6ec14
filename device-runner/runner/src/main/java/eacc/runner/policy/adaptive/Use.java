package eacc.runner.policy.adaptive;

import java.util.ArrayList;
import java.util.List;

/** One way to spend a packet in a round, and so one variable of the linear program. */
final class Use {
  /** Help is pooled: a helper gives packets to the pool, and a receiver takes them from it. */
  enum Kind {
    WHOLE,
    GIVES,
    TAKES
  }

  final Kind kind;

  /** The flow by whose rate its packets are counted, which keeps the program's numbers near 1. */
  final int flow;

  /** A whole use sends each packet along all of these, and the first chooses the packets. */
  final List<Integer> paths = new ArrayList<>();

  /** By resource, what a packet takes of its room. */
  final double[] takes;

  /** By flow, what a packet is worth to it. */
  final double[] gains;

  Use(Kind kind, int flow, int resources, int flows) {
    this.kind = kind;
    this.flow = flow;
    takes = new double[resources];
    gains = new double[flows];
  }

  Use copy() {
    Use copy = new Use(kind, flow, takes.length, gains.length);
    copy.paths.addAll(paths);
    System.arraycopy(takes, 0, copy.takes, 0, takes.length);
    System.arraycopy(gains, 0, copy.gains, 0, gains.length);
    return copy;
  }
}
