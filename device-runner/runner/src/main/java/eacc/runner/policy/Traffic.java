package eacc.runner.policy;

import java.util.Arrays;

/**
 * What crossed the channel in {@link Adaptive}'s last round, and what waits for it. Airtime is
 * counted in packets to a station of cost 1.
 */
final class Traffic {
  /** TCP's acknowledgements for each frame. They take turns on the channel as other frames do. */
  private static final double ACKS = 0.5;

  /** About how long a queue TCP's windows allow. */
  private static final double WINDOW_SECONDS = 0.19;

  /** The packets a second that each station carried. */
  final double[] packets;

  /** The airtime used in a second. */
  double load;

  /** The airtime of what waits between helpers and receivers, at the round's end and start. */
  double passing;

  double earlierPassing;

  /** The airtime of the first crossings that were inferred in this round, and not counted. */
  private double guessed;

  /** For each helper, the first of the two stations that its results use through the owner. */
  private final int[] uplink;

  /** For each helper, the packets that have arrived in this round, and that wait at the owner. */
  private final double[] arrivedFrom;

  private final double[] atOwner;
  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final Paths paths;
  private final long[] throughOwner;
  private final AirtimeCosts costs;

  Traffic(Stations stations, Paths paths, DeviceEstimate[] devices, AirtimeCosts costs) {
    this.stations = stations;
    this.devices = devices;
    this.paths = paths;
    throughOwner = new long[devices.length];
    this.costs = costs;
    uplink = new int[devices.length];
    Arrays.fill(uplink, Policy.NONE);
    arrivedFrom = new double[devices.length];
    atOwner = new double[devices.length];
    packets = new double[stations.count()];
  }

  /** Adds up the counters that the devices' estimates have just read. */
  void count(double alpha) {
    earlierPassing = passing;
    guessed = 0;
    Arrays.fill(packets, 0);
    Arrays.fill(arrivedFrom, 0);
    double ownerTurns = 0;
    double airtime = 0;
    double count = 0;
    for (int receiver = 0; receiver < devices.length; receiver++) {
      DeviceEstimate device = devices[receiver];
      for (int station : device.stations) {
        packets[station] += device.present ? device.downloaded : 0;
      }
      if (device.present && stations.ownerSends(stations.source(), device.stations)) {
        ownerTurns +=
            device.downloaded
                * DeviceEstimate.ROUND
                * ownerTurns(stations.source(), device.stations);
      }
      for (Counters.Help help : device.help) {
        double size = help.raw() + alpha * help.processed();
        devices[help.helper()].passedOn += help.raw() + help.processed();
        count += help.raw() + help.processed();
        int[] crossings = stations.between(help.helper(), receiver);
        uplink[help.helper()] = crossings.length == 2 ? crossings[0] : uplink[help.helper()];
        arrivedFrom[help.helper()] += size;
        ownerTurns += size * ownerTurns(help.helper(), crossings);
        for (int station : crossings) {
          packets[station] += size / DeviceEstimate.ROUND;
          airtime += size * costs.of(station);
        }
      }
      device.help.clear();
    }

    long outstanding = paths.outstanding(throughOwner);
    double waiting = 0;
    for (int helper = 0; helper < devices.length; helper++) {
      if (devices[helper].present) {
        countFirstCrossings(helper, ownerTurns, alpha);
        waiting += devices[helper].passing();
      }
    }
    // What was on its way to a receiver that has gone never arrives.
    waiting = Math.min(waiting, (double) outstanding);
    passing = count == 0 ? waiting : waiting * airtime / count;
    load = costs.load(packets);
  }

  /** The owner's turns on the channel for a packet: it sends it, its acknowledgement, or both. */
  private double ownerTurns(int from, int[] crossings) {
    return crossings.length == 2 ? 1 + ACKS : stations.ownerSends(from, crossings) ? 1 : ACKS;
  }

  /**
   * Packets that have not arrived have used their helper's station, if they wait at the owner. A
   * helper with packets gets as many turns as the owner, so its other turns have put packets there.
   */
  private void countFirstCrossings(int helper, double ownerTurns, double alpha) {
    DeviceEstimate device = devices[helper];
    double acks = device.stations.length == 0 ? 0 : ACKS * device.downloaded * DeviceEstimate.ROUND;
    double most = Math.min(device.passing(), (double) throughOwner[helper]);
    double before = atOwner[helper];
    atOwner[helper] =
        Math.min(
            most * Math.min(1, alpha),
            before + Math.max(0, ownerTurns - arrivedFrom[helper] - acks));
    int station = uplink[helper];
    if (station != Policy.NONE) {
      double crossed = atOwner[helper] - before;
      packets[station] = Math.max(0, packets[station] + crossed / DeviceEstimate.ROUND);
      guessed += Math.abs(crossed) * costs.of(station);
    }
  }

  /**
   * How far off the load may be, since packets that wait may have made their first crossing. The
   * longer they wait, the likelier it is that TCP holds them back, whatever turns their helper had.
   */
  double unsureLoad() {
    double heldBack = Math.min(0.8, Math.max(passing, earlierPassing) / load / WINDOW_SECONDS);
    return (Math.abs(passing - earlierPassing) / 4 + heldBack * guessed) / DeviceEstimate.ROUND;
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
      waiting += cost(device) * device.queue.congestion();
    }
    return load == 0 ? 0 : waiting / load;
  }

  /** The load that there would have been with the usual share of outages. */
  double steadyLoad() {
    double postponed = 0;
    for (DeviceEstimate device : devices) {
      postponed += cost(device) * device.queue.postponed();
    }
    return Math.max(load / 2, load + postponed);
  }
}
