package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import java.util.Arrays;

/**
 * What crossed the channel in {@link Adaptive}'s last round, and what waits for it. Airtime is
 * counted in packets to a station of cost 1.
 */
final class Traffic {
  /** TCP's acknowledgements for each frame. They take turns on the channel as other frames do. */
  private static final double ACKS = 0.5;

  /**
   * The doubt in how many packets have crossed, as shares: of those that wait, and of late ones.
   */
  private static final double WAITING_DOUBT = 0.3;

  private static final double LATE_DOUBT = 0.4;

  /**
   * About what TCP lets one connection have under way: so many frames, or this much time on a fast
   * channel. The rest waits in its socket.
   */
  private static final double TCP_WINDOW_FRAMES = 36;

  private static final double TCP_WINDOW_SECONDS = 0.022;
  private static final double PEAK_KEPT = 0.99;

  /**
   * A link is overtaken by one with this many times its rate, whose packets wait this much less.
   */
  private static final double OVERTAKEN_RATE = 1.6;

  private static final double OVERTAKEN_SECONDS = 0.05;

  /** The packets a second that each station carried. */
  final double[] packets;

  /** Their sum, and the airtime that they used in a second. */
  double crossings;

  double load;
  private double peakLoad;

  /** The airtime of what waits between helpers and receivers, at the round's end and start. */
  double passing;

  double earlierPassing;

  /** Whether nothing seems to have crossed for a whole tick, although packets waited. */
  boolean idled;

  /** For each helper, the first of the two stations that its results use through the owner. */
  private final int[] uplink;

  /** For each helper, the packets that have arrived in this round, and that wait at the owner. */
  private final double[] arrivedFrom;

  private final double[] atOwner;

  /** For each station, how far off its packets a second may be. */
  private final double[] unsure;

  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final Paths paths;
  private final long[] throughOwner;
  private final double[] costs;
  private final Bursts bursts;

  /** Takes the array in which the stations' expected costs are kept. */
  Traffic(Stations stations, Paths paths, DeviceEstimate[] devices, double[] costs, Bursts bursts) {
    this.bursts = bursts;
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
    unsure = new double[packets.length];
  }

  /** Adds up the counters that the devices' estimates have just read. */
  void count(double alpha, boolean recentlyFull) {
    earlierPassing = passing;
    Arrays.fill(packets, 0);
    Arrays.fill(unsure, 0);
    Arrays.fill(arrivedFrom, 0);
    for (DeviceEstimate device : devices) {
      device.passedRate = 0;
    }
    double ownerTurns = 0;
    double airtime = 0;
    double count = 0;
    for (int receiver = 0; receiver < devices.length; receiver++) {
      DeviceEstimate device = devices[receiver];
      for (int station : device.stations) {
        packets[station] += device.present ? device.counted : 0;
        unsure[station] +=
            device.present ? LATE_DOUBT * device.unreported / DeviceEstimate.ROUND : 0;
      }
      if (device.present && stations.ownerSends(stations.source(), device.stations)) {
        ownerTurns +=
            device.downloaded
                * DeviceEstimate.ROUND
                * ownerTurns(stations.source(), device.stations);
      }
      for (Counters.Help help : device.help) {
        double size = help.raw() + alpha * help.processed();
        long arrived = help.raw() + help.processed();
        devices[help.helper()].passedOn += arrived;
        devices[help.helper()].passedRate += arrived / DeviceEstimate.ROUND;
        count += arrived;
        int[] way = stations.between(help.helper(), receiver);
        uplink[help.helper()] = way.length == 2 ? way[0] : uplink[help.helper()];
        arrivedFrom[help.helper()] += size;
        ownerTurns += size * ownerTurns(help.helper(), way);
        for (int station : way) {
          packets[station] += size / DeviceEstimate.ROUND;
          airtime += size * costs[station];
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
    crossings = sum(packets);
    price();
    peakLoad = Math.max(PEAK_KEPT * peakLoad, load);
    boolean helpersBusy = Math.min(passing, earlierPassing) > Hypothesis.FULL_SECONDS * load;
    idled = Outages.compare(devices, helpersBusy, recentlyFull);
  }

  static double sum(double[] packets) {
    double sum = 0;
    for (double rate : packets) {
      sum += rate;
    }
    return sum;
  }

  /** Works the load out by the costs as they now are. */
  void price() {
    load = loadOf(packets);
  }

  /** The airtime of other packets a second, by station. */
  double loadOf(double[] other) {
    return CostFilter.dot(other, costs);
  }

  /** The owner's turns on the channel for a packet: it sends it, its acknowledgement, or both. */
  private double ownerTurns(int from, int[] way) {
    return way.length == 2 ? 1 + ACKS : stations.ownerSends(from, way) ? 1 : ACKS;
  }

  /**
   * Packets that have not arrived have used their helper's station, if they wait at the owner. A
   * helper with packets gets as many turns as the owner, so its other turns have put packets there.
   */
  private void countFirstCrossings(int helper, double ownerTurns, double alpha) {
    DeviceEstimate device = devices[helper];
    double acks = device.stations.length == 0 ? 0 : ACKS * device.downloaded * DeviceEstimate.ROUND;
    double most = Math.min(device.passing(), (double) throughOwner[helper]);
    double window = Math.max(TCP_WINDOW_FRAMES * bursts.frame(), TCP_WINDOW_SECONDS * peakLoad);
    most /= Math.sqrt(1 + most * most / (window * window));
    double before = atOwner[helper];
    atOwner[helper] =
        Math.min(
            most * Math.min(1, alpha),
            before + Math.max(0, ownerTurns - arrivedFrom[helper] - acks));
    int station = uplink[helper];
    if (station != Policy.NONE) {
      double crossed = atOwner[helper] - before;
      packets[station] = Math.max(0, packets[station] + crossed / DeviceEstimate.ROUND);
      unsure[station] += WAITING_DOUBT * most / DeviceEstimate.ROUND;
    }
  }

  /**
   * How far off the load may be, given the stations' costs. Packets that wait may have made their
   * first crossing, and those of a device whose counters are late may have arrived.
   */
  double unsureLoad(double[] given) {
    return CostFilter.dot(given, unsure);
  }

  /** The share of the load that one frame takes. */
  double frameShare() {
    return bursts.frame() / DeviceEstimate.ROUND / load;
  }

  /**
   * Whether a link's backlog cannot be the channel's. In one queue or in many, a station waits no
   * longer than one that gets more packets.
   */
  boolean overtaken(int index) {
    DeviceEstimate device = devices[index];
    if (!device.onChannel()
        || !device.link.pressed()
        || device.leastDelay < OVERTAKEN_SECONDS
        || device.backlog < OVERTAKEN_SECONDS * device.downloaded + 4 * bursts.frame()) {
      return false;
    }
    // Whatever else the device sends or receives takes turns from its download.
    double own = 0;
    for (int station = index; station < packets.length; station += devices.length) {
      own += packets[station];
    }
    own = Math.max(own, device.downloaded);
    for (DeviceEstimate other : devices) {
      if (other.onChannel()
          && other.reported
          && other.stations.length >= device.stations.length
          && other.downloaded > OVERTAKEN_RATE * own
          && other.leastDelay < device.leastDelay - OVERTAKEN_SECONDS
          && other.backlog < other.downloaded * (device.leastDelay - OVERTAKEN_SECONDS)) {
        return true;
      }
    }
    return false;
  }

  /** The airtime of one packet from the source to a device; 0 if the device has gone. */
  double cost(DeviceEstimate device) {
    return device.present ? device.cost(costs) : 0;
  }

  /** How long the channel would need for all that waits for it, in seconds. */
  double queueing() {
    double waiting = passing;
    for (DeviceEstimate device : devices) {
      waiting += cost(device) * device.link.congestion();
    }
    return load == 0 ? 0 : waiting / load;
  }

  /** How long outages commonly hold packets up, over all that crosses the channel. */
  double outageSeconds() {
    double waiting = 0;
    for (DeviceEstimate device : devices) {
      waiting += cost(device) * device.offered * device.outages.waitSeconds();
    }
    return load == 0 ? 0 : waiting / load;
  }
}
