package eacc.runner.policy;

import java.util.Arrays;

/**
 * What a packet costs at each station's radio, relative to the others. A round in which the channel
 * was full says that the stations' packets, each times its cost, add up to all the airtime. {@link
 * CostHypotheses} collects these equations, and this is the mean of its answers.
 */
final class AirtimeCosts {
  /** The most by which exploring changes the logarithm of a cost. */
  private static final double MOST_EXPLORING = 0.35;

  /** Costs that differ by less than this share count as equal. Receivers' decide what is fair. */
  private static final double RECEIVERS_ALIKE = 0.5;

  private static final double HELPERS_ALIKE = 0.16;

  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final CostHypotheses hypotheses;
  private final double[] cost;
  private final double[][] covariance;

  /** The load of the first full round, which is 1 to the hypotheses; 0 until there has been one. */
  private double firstFull;

  /** Scales the hypotheses' costs so that learning leaves a round's load as it was. */
  private double unit = 1;

  private double mostLoad;

  AirtimeCosts(Stations stations, DeviceEstimate[] devices) {
    this.stations = stations;
    this.devices = devices;
    hypotheses = new CostHypotheses(stations, devices.length);
    cost = new double[stations.count()];
    covariance = new double[cost.length][cost.length];
    Arrays.fill(cost, 1);
  }

  double of(int station) {
    return cost[station];
  }

  double load(double[] packets) {
    return CostFilter.dot(cost, packets);
  }

  /** The share of the airtime that packets take; NaN until the channel has been seen full. */
  double shareOfChannel(double[] packets) {
    return firstFull == 0 ? Double.NaN : load(packets) / unit / firstFull;
  }

  /**
   * Fills in costs that the evidence allows, for draws of 1 or -1. Acting on them explores what is
   * least known.
   */
  void plausible(double[] draws, double[] result) {
    double trace = 0;
    double squares = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cost.length; i++) {
      trace += covariance[i][i];
      squares += CostFilter.dot(covariance[i], covariance[i]);
      if (hypotheses.seen(stations.device(i)) && !stations.second(i)) {
        cheapest = Math.min(cheapest, cost[i]);
      }
    }
    double scale = firstFull == 0 ? 0 : Math.sqrt(trace / squares);
    for (int i = 0; i < cost.length; i++) {
      double change = scale * CostFilter.dot(covariance[i], draws) / cost[i];
      result[i] = pooled(i) * Math.exp(Math.max(-MOST_EXPLORING, Math.min(MOST_EXPLORING, change)));
      int device = stations.device(i);
      if (draws[device] < 0 && !hypotheses.seen(device) && !devices[device].receives) {
        // A helper that has not been tried may be as near as any.
        result[i] = Math.min(result[i], cheapest);
      }
    }
  }

  /**
   * The mean of the costs that cannot be told from a station's, so that equals are treated alike.
   */
  private double pooled(int station) {
    double sum = 0;
    int count = 0;
    boolean receiver = devices[stations.device(station)].receives;
    for (int other = 0; other < cost.length; other++) {
      double doubt =
          Math.sqrt(
              Math.max(
                  0,
                  covariance[station][station]
                      + covariance[other][other]
                      - 2 * covariance[station][other]));
      double least = Math.min(cost[other], cost[station]);
      double alike =
          receiver
              ? RECEIVERS_ALIKE * least + 2 * doubt
              : Math.min(HELPERS_ALIKE * least, 0.11 * least + 0.7 * doubt);
      boolean sameKind =
          devices[stations.device(other)].receives == receiver
              && stations.second(other) == stations.second(station);
      if (sameKind && Math.abs(cost[other] - cost[station]) <= alike) {
        sum += cost[other];
        count++;
      }
    }
    return sum / count;
  }

  /**
   * Takes the packets a second that each station carried in a round, and returns the chance that
   * the channel had room.
   *
   * @param unsure the load by which the count may be off
   * @param full whether packets seemed to wait for the channel all through the round
   * @param chanceWithRoom the chance that they would have seemed to, had there been room
   */
  double learn(double[] packets, double unsure, boolean full, double chanceWithRoom) {
    double load = load(packets);
    mostLoad = Math.max(mostLoad, load);
    if (load <= 0 || (!full && firstFull == 0)) {
      return 0;
    }
    if (firstFull == 0) {
      firstFull = load;
      // A channel that once carried more has changed since, perhaps at a single station.
      hypotheses.doubtEach(3 * Math.min(0.5, 1 - load / mostLoad));
    }
    double[] traffic = new double[packets.length];
    for (int i = 0; i < traffic.length; i++) {
      traffic[i] = packets[i] / firstFull;
    }
    double room = hypotheses.learn(traffic, unsure / firstFull / unit, full, chanceWithRoom);
    double unscaled = 0;
    for (CostFilter filter : hypotheses.filters()) {
      unscaled += filter.weight * filter.load(packets);
    }
    unit = load / unscaled;
    blend();
    return room;
  }

  private void blend() {
    Arrays.fill(cost, 0);
    for (CostFilter filter : hypotheses.filters()) {
      for (int i = 0; i < cost.length; i++) {
        cost[i] += filter.weight * unit * filter.cost[i];
      }
    }
    for (int i = 0; i < cost.length; i++) {
      Arrays.fill(covariance[i], 0);
      for (CostFilter filter : hypotheses.filters()) {
        double off = unit * filter.cost[i] - cost[i];
        for (int j = 0; j < cost.length; j++) {
          covariance[i][j] +=
              filter.weight
                  * (unit * unit * filter.covariance[i][j]
                      + off * (unit * filter.cost[j] - cost[j]));
        }
      }
    }
  }
}
