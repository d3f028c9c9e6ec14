package eacc.runner.policy.adaptive;

import java.util.Arrays;

/** How much the rounds so far can have shown: of each device's cost, and of the channel's size. */
final class Exposure {
  /** A device that takes this share of a full round shows something of its cost. */
  private static final double TELLING_SHARE = 0.07;

  /** How much less is known of an unused device after each full round. */
  private static final double FADING = 0.02;

  private final Stations stations;

  /** For each device: 1 until it has taken part in full rounds, and then ever closer to 0. */
  private final double[] unseen;

  /** For each device: 0 while it is used, and up to 1 once it has long been unused. */
  private final double[] stale;

  private final double[] heaviest;

  Exposure(Stations stations, int devices) {
    this.stations = stations;
    unseen = new double[devices];
    stale = new double[devices];
    heaviest = new double[stations.count()];
    Arrays.fill(unseen, 1);
  }

  boolean seen(int device) {
    return unseen[device] < 0.02;
  }

  /** From 0 to 1: how free a device has been to be somewhere unexpected. */
  double ignorance(int device) {
    return Math.max(unseen[device], stale[device]);
  }

  /** The traffic of the round with the highest load. */
  double[] heaviest() {
    return heaviest;
  }

  void noteRound(CostFilter costs, double[] packets) {
    if (costs.load(packets) > costs.load(heaviest)) {
      System.arraycopy(packets, 0, heaviest, 0, packets.length);
    }
  }

  void forgetHeaviest() {
    Arrays.fill(heaviest, 0);
  }

  void noteFullRound(CostFilter costs, double[] packets) {
    for (int device = 0; device < unseen.length; device++) {
      double shown = costs.load(packets, stations.slowedBy(device)) / TELLING_SHARE;
      double kept = Math.exp(-shown * shown);
      unseen[device] *= kept;
      // Far less traffic shows that a device has not moved than shows what it costs.
      stale[device] = Math.min(1, stale[device] + FADING) * kept * kept * kept * kept;
    }
  }
}
