package eacc.runner.policy;

import eacc.runner.trial.Seeds;

/** What {@link Adaptive}'s source does once a round: learn from the counters, and allot anew. */
final class Planner {
  /** An error is made good over this many rounds, and longer on a network with delay. */
  private static final double CORRECTION_ROUNDS = 3.3;

  /** The channel has room if that is more likely than this, and is full above this share. */
  private static final double SPARE_CHANCE = 0.6;

  private static final double FULL_SHARE = 0.92;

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
      PolicyContext context,
      Stations stations,
      Paths paths,
      DeviceEstimate[] devices,
      Allocation allocation) {
    this.context = context;
    this.devices = devices;
    this.allocation = allocation;
    costs = new AirtimeCosts(stations, devices);
    traffic = new Traffic(stations, paths, devices, costs);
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
    boolean tested = tests.running();
    learn(heard, complete);
    double correction = CORRECTION_ROUNDS * DeviceEstimate.ROUND + 4 * latency;
    double queueing = traffic.queueing();
    if (tested || !tests.start(queueing)) {
      double load = tested ? Math.max(traffic.load, budget.lastLoad()) : traffic.steadyLoad();
      budget.steer(load, queueing, correction);
      budget.heedCapacity(traffic.load, costs.shareOfChannel(traffic.packets), queueing);
    }
    if (audit.doubtful()) {
      budget.holdNear(traffic.steadyLoad(), !audit.paused());
    }
    drawCosts(round);
    allocation.solve(audit.paused() ? 1 : budget.airtime(), expected, plausible, correction);
    context.measure("network-queueing-ms", 1000 * queueing);
  }

  /**
   * Learns the stations' costs, the links' limits, and whether helpers help.
   *
   * @param heard whether every device has sent new counters
   * @param complete whether they are all this round's
   */
  private void learn(boolean heard, boolean complete) {
    // Large results cross in lumps, so that a round says nothing of the airtime spent in it.
    boolean lumpy = allocation.alpha() > Pacer.LARGE_ALPHA;
    DeviceEstimate lone = allocation.loneReceiver();
    double helped = lone == null ? 0 : lone.helped();
    traffic.count(allocation.alpha());
    double share = costs.shareOfChannel(traffic.packets);
    for (DeviceEstimate device : devices) {
      if (device.present) {
        device.link.preferred = device == lone && !lumpy;
        device.link.measure(share);
      }
    }
    fullness += ((budget.wasFull(traffic.queueing()) ? 1 : 0) - fullness) / 10;
    recentlyFull = fullness > (recentlyFull ? 0.02 : 0.25);
    double chanceOfRoom =
        heard && !lumpy && traffic.load > 0
            ? costs.learn(new ChannelRound(traffic, devices, budget, tests.running(), complete))
            : 0;
    tests.observe(
        chanceOfRoom > SPARE_CHANCE
            ? LinkLimit.Channel.SPARE
            : costs.shareOfChannel(traffic.packets) > FULL_SHARE
                ? LinkLimit.Channel.FULL
                : LinkLimit.Channel.UNCLEAR);
    costs.reconsider(traffic.packets);
    if (lone != null && complete) {
      audit.observe(lone, helped);
    }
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
