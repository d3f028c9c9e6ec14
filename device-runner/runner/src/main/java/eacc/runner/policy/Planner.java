package eacc.runner.policy;

import eacc.runner.trial.Seeds;

/** What {@link Adaptive}'s source does once a round: learn from the counters, and allot anew. */
final class Planner {
  /** An error is made good over this many rounds, and longer on a network with delay. */
  private static final double CORRECTION_ROUNDS = 3.3;

  /** Packets that wait between two devices for this long prove the channel full. */
  private static final double SURE_SECONDS = 0.01;

  /** The channel has room if that is more likely than this, and is full above this share. */
  private static final double SPARE_CHANCE = 0.6;

  private static final double FULL_SHARE = 0.92;

  /** How far off the load may be when some counters are from an earlier round. */
  private static final double LATE_SHARE = 0.15;

  /** A round of tests counts as full only if it was less likely than this with room. */
  private static final double CLEAR_CHANCE = 0.06;

  private final PolicyContext context;
  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final AirtimeCosts costs;
  private final Traffic traffic;
  private final AirtimeBudget budget;
  private final LinkTests tests;
  private final HelpAudit audit = new HelpAudit();
  private final double[] plausible;
  private final double[] expected;
  private final double[] draws;

  /** The share of recent rounds in which the channel was full. */
  private double fullness;

  private boolean recentlyFull;

  Planner(
      PolicyContext context, Stations stations, DeviceEstimate[] devices, Allocation allocation) {
    this.context = context;
    this.devices = devices;
    this.allocation = allocation;
    costs = new AirtimeCosts(stations, devices);
    traffic = new Traffic(stations, devices, allocation, costs);
    budget = new AirtimeBudget(devices, allocation);
    tests = new LinkTests(devices, traffic, budget);
    plausible = new double[stations.count()];
    expected = new double[stations.count()];
    draws = new double[stations.count()];
  }

  void closeRound(long round) {
    allocation.takeStock();
    boolean complete = true;
    boolean heard = true;
    double latency = 0;
    for (DeviceEstimate device : devices) {
      if (device.present) {
        complete &= device.read(round);
        heard &= device.reported;
        latency = Math.max(latency, device.transitSeconds());
      }
    }
    double correction = CORRECTION_ROUNDS * DeviceEstimate.ROUND + 4 * latency;
    // Large results cross in lumps, so that a round says nothing of the airtime spent in it.
    boolean lumpy = allocation.alpha() > Pacer.LARGE_ALPHA;
    DeviceEstimate lone = allocation.loneReceiver();
    if (lone != null) {
      lone.link.preferred = !lumpy;
    }
    double helped = lone == null ? 0 : lone.helped();
    traffic.count();
    for (DeviceEstimate device : devices) {
      if (device.present) {
        device.link.measure();
      }
    }
    boolean tested = tests.running();
    boolean full = budget.wasFull(traffic.queueing());
    fullness += ((full ? 1 : 0) - fullness) / 10;
    recentlyFull = fullness > (recentlyFull ? 0.02 : 0.25);
    boolean spare = heard && !lumpy && learnCosts(full, tested, complete) > SPARE_CHANCE;
    tests.observe(
        spare
            ? LinkLimit.Channel.SPARE
            : costs.shareOfChannel(traffic.packets) > FULL_SHARE
                ? LinkLimit.Channel.FULL
                : LinkLimit.Channel.UNCLEAR);
    if (lone != null && complete) {
      audit.observe(lone, helped);
    }

    double queueing = traffic.queueing();
    double steadyLoad = traffic.steadyLoad();
    boolean testing = !tested && tests.start(queueing);
    if (!testing) {
      budget.steer(
          tested ? Math.max(traffic.load, budget.lastLoad()) : steadyLoad, queueing, correction);
    }
    if (audit.doubtful()) {
      budget.holdNear(traffic.load, !audit.paused());
    }
    drawCosts(round);
    allocation.solve(audit.paused() ? 1 : budget.airtime(), expected, plausible, correction);

    context.measure("network-queueing-ms", 1000 * queueing);
  }

  /** Returns the chance that the channel had room in the last round. */
  private double learnCosts(boolean seemsFull, boolean tested, boolean complete) {
    double chanceWithRoom = 1;
    for (DeviceEstimate device : devices) {
      chanceWithRoom *= device.present ? device.link.chanceWithRoom() : 1;
    }
    // No link's limit holds packets back between a helper and a receiver.
    boolean sure = Math.min(traffic.passing, traffic.earlierPassing) > SURE_SECONDS * traffic.load;
    boolean full = sure || (seemsFull && (!tested || chanceWithRoom < CLEAR_CHANCE));
    return costs.learn(
        traffic.packets,
        traffic.unsureLoad() + (complete ? 0 : LATE_SHARE * traffic.load),
        full,
        sure ? 0 : chanceWithRoom);
  }

  boolean recentlyFull() {
    return recentlyFull;
  }

  private void drawCosts(long round) {
    for (int station = 0; station < draws.length; station++) {
      // Each draw is followed by its opposite, so that exploring favours nobody.
      boolean up = Seeds.uniform(Seeds.draw(context.seed(), station), round / 4) < 0.5;
      draws[station] = up == (round % 4 < 2) ? 1 : -1;
      expected[station] = costs.of(station);
    }
    costs.plausible(draws, plausible);
  }
}
