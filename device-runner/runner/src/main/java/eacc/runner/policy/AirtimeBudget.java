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
  private static final double LEAST_GROWTH = 0.06;

  private final PolicyContext context;
  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final AirtimeCosts costs;
  private final double[] packets;
  private final double[] plausible;
  private final double[] expected;
  private final double[] recentQueueing = new double[4];
  private int present;
  private double passing;
  private double growth = 1;
  private double othersQueueing;
  private double budget;

  AirtimeBudget(PolicyContext context, DeviceEstimate[] devices, Allocation allocation) {
    this.context = context;
    this.devices = devices;
    this.allocation = allocation;
    costs = new AirtimeCosts(devices.length);
    packets = new double[devices.length];
    plausible = new double[devices.length];
    expected = new double[devices.length];
  }

  void closeRound(long round) {
    boolean complete = true;
    double latency = 0;
    for (DeviceEstimate device : devices) {
      if (device.present) {
        complete &= device.read(round);
        device.link.observe(device);
        latency = Math.max(latency, device.transitSeconds());
      }
    }
    double waitingToPass = countPackets(complete, latency);
    double load = costs.load(packets);
    boolean testing = testLinks(load);
    double waiting = waitingToPass;
    for (DeviceEstimate device : devices) {
      waiting += device.present ? cost(device) * device.link.congestion(device) : 0;
    }
    double queueing = load == 0 ? 0 : waiting / load;
    double correction = 2 * DeviceEstimate.ROUND + 4 * latency;
    boolean full = Math.min(queueing, recentQueueing[0]) > othersQueueing + FULL_SECONDS;
    if (full && complete && !testing) {
      costs.learn(packets);
      load = costs.load(packets);
    }
    steer(load, queueing, correction);
    for (int station = 0; station < devices.length; station++) {
      // Each draw is followed by its opposite, so that exploring favours nobody.
      double draw = 2 * Seeds.uniform(Seeds.draw(context.seed(), station), round / 4) - 1;
      expected[station] = costs.of(station);
      plausible[station] = costs.plausible(station, 1.5 * (round % 4 < 2 ? draw : -draw));
    }
    allocation.solve(budget, expected, plausible, correction);
    context.measure("network-queueing-ms", 1000 * queueing);
  }

  /**
   * Fills {@link #packets}, and returns the airtime of what waits between helpers and receivers.
   */
  private double countPackets(boolean complete, double latency) {
    double forwarded = 0;
    double helped = 0;
    int count = 0;
    for (DeviceEstimate device : devices) {
      forwarded += device.present ? device.forwarded : 0;
      helped += device.present ? device.helped : 0;
      count += device.present ? 1 : 0;
    }
    // What a lost device had under way never arrives.
    passing =
        count != present ? 0 : Math.max(0, passing + (forwarded - helped) * DeviceEstimate.ROUND);
    passing = Math.min(passing, allocation.outstandingThroughHelpers());
    present = count;
    Arrays.fill(packets, 0);
    double airtime = 0;
    for (int index = 0; index < devices.length; index++) {
      DeviceEstimate device = devices[index];
      if (device.present) {
        for (int station : device.stations) {
          packets[station] += device.downloaded;
        }
        double out =
            forwarded == 0
                ? 0
                : device.forwarded * helped / forwarded * allocation.forwardedSize(index);
        double in = device.helpedRaw + allocation.alpha() * (device.helped - device.helpedRaw);
        packets[index] += allocation.isClient(index) ? in + out : 0;
        airtime += allocation.isClient(index) ? costs.of(index) * (in + out) : 0;
      }
    }
    return helped == 0 ? passing : Math.max(0, passing - forwarded * latency) * airtime / helped;
  }

  /** Judges the tests under way and starts the next. Returns whether any is unfinished. */
  private boolean testLinks(double load) {
    DeviceEstimate suspect = null;
    boolean testing = false;
    boolean found = false;
    for (int index = 0; index < devices.length; index++) {
      DeviceEstimate device = devices[index];
      if (!device.present) {
        continue;
      }
      if (device.link.held() && device.stations.length > 0) {
        double lost = cost(device) * (device.link.limit() - device.downloaded);
        boolean squeezed =
            allocation.shortOfAirtime(index)
                && cost(device) * device.link.congestion(device) > TARGET_SECONDS * load;
        found |= device.link.judge(load, device.backlogged() ? lost : 0, squeezed);
        testing |= device.link.testing();
      } else if (device.stations.length == 0 && !device.link.held() && device.backlogged()) {
        device.link.hold(device, load);
      } else if (device.link.worthTesting(device)
          && (allocation.shortOfAirtime(index)
              || device.backlog > device.earlierBacklog
              || device.backlog > 0.1 * device.downloaded)
          && (suspect == null || cost(device) * device.backlog > cost(suspect) * suspect.backlog)) {
        suspect = device;
      }
    }
    if (found) {
      costs.forget();
      growth = Math.max(growth, 0.25);
    }
    if (suspect != null && load > 0) {
      suspect.link.hold(suspect, load);
    }
    return testing || suspect != null;
  }

  private void steer(double load, double queueing, double correction) {
    double least = queueing;
    for (double earlier : recentQueueing) {
      least = Math.min(least, earlier);
    }
    double target = TARGET_SECONDS + 2.2 * othersQueueing;
    // Queueing that sending less does not shorten is another user's.
    if (least > target + TARGET_SECONDS
        && least > 0.7 * recentQueueing[recentQueueing.length - 1]) {
      othersQueueing = Math.min(least, 0.3);
    }
    othersQueueing = Math.min(othersQueueing, queueing);
    System.arraycopy(recentQueueing, 0, recentQueueing, 1, recentQueueing.length - 1);
    recentQueueing[0] = queueing;
    if (queueing < FULL_SECONDS) {
      budget =
          Math.max(
              FIRST_PACKETS_A_SECOND * growth,
              allocation.budgetBinds()
                  ? Math.max(load, Math.min(budget, 2 * load)) * (1 + growth)
                  : Math.max(budget, load * (1 + growth)));
      growth = allocation.budgetBinds() ? Math.min(1, 2 * growth) : growth;
    } else {
      budget = load * Math.max(0.5, 1 + (target - queueing) / correction);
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
