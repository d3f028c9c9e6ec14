package eacc.runner.policy;

import java.util.Arrays;

/**
 * What crossed the channel in {@link Adaptive}'s last round, and what waits for it. Airtime is
 * counted in packets to a station of cost 1.
 */
final class Traffic {
  /** About this share of what waits between two clients does so at the group's owner. */
  private static final double AT_OWNER = 0.6;

  /** The packets a second that each station carried. */
  final double[] packets;

  /** The airtime used in a second, by the last round and by the one before. */
  double load;

  double earlierLoad;

  /** The airtime of what waits between helpers and receivers, at the round's end and start. */
  double passing;

  double earlierPassing;

  /**
   * For each helper, the first of the two stations that its results last used, if they used two.
   */
  private final int[] uplink;

  private final double[] passingFrom;
  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final AirtimeCosts costs;

  Traffic(Stations stations, DeviceEstimate[] devices, Allocation allocation, AirtimeCosts costs) {
    this.stations = stations;
    this.devices = devices;
    this.allocation = allocation;
    this.costs = costs;
    uplink = new int[devices.length];
    Arrays.fill(uplink, Policy.NONE);
    passingFrom = new double[devices.length];
    packets = new double[stations.count()];
  }

  /** Adds up the counters that the devices' estimates have just read. */
  void count() {
    earlierLoad = load;
    earlierPassing = passing;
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
        int[] crossings = stations.between(help.helper(), receiver);
        uplink[help.helper()] = crossings.length == 2 ? crossings[0] : Policy.NONE;
        for (int station : crossings) {
          packets[station] += size / DeviceEstimate.ROUND;
          airtime += size * costs.of(station);
        }
      }
      device.help.clear();
    }

    double waiting = 0;
    for (int helper = 0; helper < devices.length; helper++) {
      if (devices[helper].present) {
        countFirstCrossings(helper);
        waiting += passingFrom[helper];
      }
    }
    // What was on its way to a receiver that has gone never arrives.
    waiting = Math.min(waiting, (double) allocation.outstandingThroughHelpers());
    passing = count == 0 ? waiting : waiting * airtime / count;
    load = costs.load(packets);
  }

  /** Packets that have not arrived have used their helper's station, if they wait at the owner. */
  private void countFirstCrossings(int helper) {
    double added = devices[helper].passing() - passingFrom[helper];
    passingFrom[helper] = devices[helper].passing();
    int station = uplink[helper];
    if (station != Policy.NONE) {
      double crossed = AT_OWNER * added * Math.min(1, allocation.alpha());
      packets[station] = Math.max(0, packets[station] + crossed / DeviceEstimate.ROUND);
    }
  }

  /** The airtime of one packet from the source to a device; 0 if the device has gone. */
  double cost(DeviceEstimate device) {
    double cost = 0;
    for (int station : device.stations) {
      cost += costs.of(station);
    }
    return device.present ? cost : 0;
  }

  /** How long the channel would need for all that waits for it, in seconds. */
  double queueing() {
    double waiting = passing;
    for (DeviceEstimate device : devices) {
      waiting += cost(device) * device.link.congestion();
    }
    return load == 0 ? 0 : waiting / load;
  }

  /** The part of that for which only a full channel can be to blame. */
  double certainQueueing() {
    double waiting = passing;
    for (DeviceEstimate device : devices) {
      waiting += cost(device) * device.link.certainCongestion();
    }
    return waiting / Math.max(1, load);
  }

  /** The load that there would have been with the usual share of outages. */
  double steadyLoad() {
    double postponed = 0;
    for (DeviceEstimate device : devices) {
      postponed += cost(device) * device.link.postponed();
    }
    return Math.max(load / 2, load + postponed);
  }
}
