package eacc.runner.policy;

import eacc.runner.trial.Seeds;
import java.util.Arrays;

/**
 * How much airtime {@link Adaptive} hands out. It adds up the packets that wait anywhere in the
 * network, and steers that sum towards a few milliseconds. The channel is then always busy, and yet
 * every path gets just what it is sent, in whatever order the queues serve them.
 */
final class AirtimeBudget {
  private static final double TARGET_SECONDS = 0.015;

  /** Less queueing than this leaves the channel idle at times. */
  private static final double FULL_SECONDS = 0.003;

  private static final double FIRST_PACKETS_A_SECOND = 1000;

  /** The share of the load that a round of tests allows, so that the channel is not what limits. */
  private static final double TEST_SHARE = 0.8;

  private static final double LEAST_GROWTH = 0.06;

  private final PolicyContext context;
  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final AirtimeCosts costs;
  private final HelpAudit audit = new HelpAudit();
  private final double[] packets;
  private final double[] plausible;
  private final double[] expected;
  private final double[] draws;
  private final double[] recentQueueing = new double[2];
  private final double[] recentLoads = new double[2];
  private int roundsAboveTarget;
  private double growth = 1;
  private double othersQueueing;
  private double budget;
  private double testBudget;
  private int resting = Policy.NONE;
  private double usualLoad;

  /** The share of recent rounds in which the channel was full. */
  private double fullness;

  private boolean recentlyFull;
  private double expectedQueueing = Double.NaN;

  /** How far the queueing strays from what was steered for, as when links have outages. */
  private double jitter;

  AirtimeBudget(PolicyContext context, DeviceEstimate[] devices, Allocation allocation) {
    this.context = context;
    this.devices = devices;
    this.allocation = allocation;
    costs = new AirtimeCosts(devices.length);
    packets = new double[devices.length];
    plausible = new double[devices.length];
    expected = new double[devices.length];
    draws = new double[devices.length];
  }

  void closeRound(long round) {
    boolean complete = true;
    double latency = 0;
    for (DeviceEstimate device : devices) {
      if (device.present) {
        complete &= device.read(round);

        latency = Math.max(latency, device.transitSeconds());
      }
    }
    DeviceEstimate lone = allocation.loneReceiver();
    double helped = lone == null ? 0 : lone.helped();
    double waitingToPass = countPackets();
    double load = costs.load(packets);
    boolean tested = false;
    double others = waitingToPass;
    for (DeviceEstimate device : devices) {
      others +=
          device.present && !device.link.testing() ? cost(device) * device.link.waitingNow() : 0;
    }
    boolean clear =
        others < (othersQueueing + FULL_SECONDS + jitter) * load
            || load < Tune.get("cl", 0.87) * recentLoads[0];
    for (DeviceEstimate device : devices) {
      if (device.present) {
        tested |= device.link.testing();
        boolean known = device.link.known();
        device.link.observe(
            device.stations.length == 0 || cost(device) * device.downloaded > 0.99 * load, clear);
        if (!known && device.link.known() && device.stations.length > 0) {
          growth = 4 * LEAST_GROWTH;
        }
      }
    }
    if (lone != null && complete) {
      audit.observe(lone, helped);
    }
    double waiting = waitingToPass;
    double fresh = waitingToPass;
    for (DeviceEstimate device : devices) {
      waiting += device.present ? cost(device) * device.link.congestion() : 0;
      fresh += device.present ? cost(device) * device.link.freshCongestion() : 0;
    }
    double queueing = load == 0 ? 0 : waiting / load;
    double correction = 2 * DeviceEstimate.ROUND + 4 * latency;
    boolean full =
        Math.min(fresh / Math.max(1, load), recentQueueing[0])
            > othersQueueing + Tune.get("full", 0.005) + Tune.get("fj", 1) * jitter;
    fullness += ((full ? 1 : 0) - fullness) / 10;
    recentlyFull = fullness > (recentlyFull ? 0.02 : 0.25);
    boolean testing = !tested && startTests(load, queueing);
    if (complete) {
      costs.learn(packets, full && !tested && !testing);
    }
    if (testing) {
      budget = testBudget;
      expectedQueueing = Double.NaN;
    } else {
      steer(tested ? Math.max(load, recentLoads[0]) : load, queueing, correction);
    }
    for (int station = 0; station < devices.length; station++) {
      // Each draw is followed by its opposite, so that exploring favours nobody.
      double draw = 2 * Seeds.uniform(Seeds.draw(context.seed(), station), round / 4) - 1;
      draws[station] = Math.sqrt(3) * (round % 4 < 2 ? draw : -draw);
      expected[station] = costs.of(station);
    }
    costs.plausible(draws, plausible);
    if (round % 8 == 0) {
      resting = allocation.nextHelperInUse(resting);
    }
    if (round % 8 < Tune.get("rest", 2) && resting != Policy.NONE) {
      // A helper whose share never changes would never show what it costs.
      plausible[resting] *= Tune.get("rx", 2);
    }
    budget = audit.paused() ? Math.min(budget, load) : budget;
    allocation.solve(audit.paused() ? 1 : Math.max(1, budget), expected, plausible, correction);
    context.measure("network-queueing-ms", 1000 * queueing);
    Tune.log(
        round,
        load,
        budget,
        queueing,
        othersQueueing,
        jitter,
        allocation.budgetBinds(),
        devices,
        costs,
        full);
  }

  /**
   * Fills {@link #packets}, and returns the airtime of what waits between helpers and receivers.
   */
  private double countPackets() {
    Arrays.fill(packets, 0);
    double airtime = 0;
    double count = 0;
    for (int receiver = 0; receiver < devices.length; receiver++) {
      DeviceEstimate device = devices[receiver];
      for (int station : device.stations) {
        packets[station] += device.present ? device.downloaded : 0;
      }
      for (Counters.Help help : device.help) {
        double size = help.raw() + allocation.alpha() * help.processed();
        devices[help.helper()].passedOn += help.raw() + help.processed();
        count += help.raw() + help.processed();
        for (int station : context.stations(help.helper(), receiver)) {
          packets[station] += size / DeviceEstimate.ROUND;
          airtime += size * costs.of(station);
        }
      }
      device.help.clear();
    }
    double passing = 0;
    for (DeviceEstimate device : devices) {
      passing += device.present ? device.passing() : 0;
    }
    // What was on its way to a receiver that has gone never arrives.
    passing = Math.min(passing, (double) allocation.outstandingThroughHelpers());
    return count == 0 ? passing : passing * airtime / count;
  }

  /**
   * Tests the links with the longest backlogs, as many as there is room for. Returns whether any.
   */
  private boolean startTests(double load, double queueing) {
    roundsAboveTarget =
        queueing > 1.1 * target() && queueing > 0.8 * recentQueueing[0] ? roundsAboveTarget + 1 : 0;
    boolean stuck = roundsAboveTarget >= 3;
    double room = TEST_SHARE * load;
    double draining = queueing * load;
    for (boolean first = true; ; first = false) {
      DeviceEstimate worst = null;
      for (DeviceEstimate device : devices) {
        if (device.present
            && cost(device) > 0
            && queueing > FULL_SECONDS
            && (device.link.stale()
                || (device.link.suspect(stuck)
                    && cost(device) * device.link.congestion() > FULL_SECONDS * load))
            && (worst == null
                || cost(device) * device.link.congestion()
                    > cost(worst) * worst.link.congestion())) {
          worst = device;
        }
      }
      room -= worst == null ? 0 : LinkLimit.OFFER * cost(worst) * worst.downloaded;
      if (worst == null || (room < 0 && !first)) {
        if (!first) {
          roundsAboveTarget = 0;
          recentLoads[0] = load;
          testBudget = TEST_SHARE * load - draining / DeviceEstimate.ROUND;
        }
        return !first;
      }
      draining -= cost(worst) * worst.link.congestion();
      worst.link.test();
    }
  }

  boolean recentlyFull() {
    return recentlyFull;
  }

  private double target() {
    return TARGET_SECONDS + Tune.get("jit", 4) * jitter + 2.2 * othersQueueing;
  }

  /** Another user's queue delays every link, and sending less lowers the load but not the delay. */
  private void noteOthersQueue(double load, double queueing) {
    double least = Math.min(queueing, Math.min(recentQueueing[0], recentQueueing[1]));
    boolean seen = false;
    for (DeviceEstimate device : devices) {
      if (device.present && device.stations.length > 0 && device.offered > 0) {
        seen = true;
        least = Math.min(least, device.link.congestion() / Math.max(1, device.downloaded));
      }
    }
    if (seen && least > target() && load < 0.8 * recentLoads[1] && load < 0.95 * recentLoads[0]) {
      othersQueueing = Math.min(least, 0.3);
    }
    othersQueueing = Math.min(othersQueueing, queueing);
  }

  private void steer(double load, double queueing, double least) {
    // The noisier the rounds, the less any one of them counts.
    double correction = least + Tune.get("cj", 8) * jitter;
    usualLoad +=
        (load - usualLoad)
            / (recentQueueing[0] < FULL_SECONDS && load > usualLoad
                ? 1
                : 1 + jitter * Tune.get("uj", 100));
    noteOthersQueue(load, queueing);
    if (!Double.isNaN(expectedQueueing) && allocation.budgetBinds()) {
      double stray = Math.min(Math.abs(queueing - expectedQueueing), 2 * jitter + TARGET_SECONDS);
      jitter = Math.min(0.04, jitter + (Math.max(0, stray - FULL_SECONDS) - jitter) / 10);
    } else if (queueing < FULL_SECONDS) {
      jitter *= 0.97;
    }
    expectedQueueing =
        queueing < FULL_SECONDS
            ? Double.NaN
            : queueing + (target() - queueing) * DeviceEstimate.ROUND / correction;
    recentQueueing[1] = recentQueueing[0];
    recentQueueing[0] = queueing;
    recentLoads[1] = recentLoads[0];
    recentLoads[0] = load;
    if (queueing < FULL_SECONDS) {
      budget =
          Math.max(
              FIRST_PACKETS_A_SECOND * growth,
              allocation.budgetBinds()
                  ? Math.max(load, Math.min(budget, 2 * load)) * (1 + growth)
                  : Math.max(budget, load * (1 + growth)));
      growth = allocation.budgetBinds() ? Math.min(1, 2 * growth) : growth;
    } else {
      budget = usualLoad * Math.max(0.5, 1 + (target() - queueing) / correction);
      growth = LEAST_GROWTH;
    }
  }

  private double cost(DeviceEstimate device) {
    double cost = 0;
    for (int station : device.stations) {
      cost += costs.of(station);
    }
    return cost;
  }
}
