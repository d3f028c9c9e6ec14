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

  private static final double UNTRIED = 0.82;

  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final CostHistory history;
  private final double[] cost;
  private final double[][] covariance;

  /** Scales the hypotheses' costs so that learning leaves a round's load as it was. */
  private double unit = 1;

  AirtimeCosts(Stations stations, DeviceEstimate[] devices) {
    this.stations = stations;
    this.devices = devices;
    history = new CostHistory(new CostHypotheses(stations, devices.length));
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
    double capacity = history.current().capacity();
    return capacity == 0 ? Double.NaN : load(packets) / unit / capacity;
  }

  /**
   * Fills in costs that the evidence allows, for draws of 1 or -1. Acting on them explores what is
   * least known.
   */
  void plausible(double[] draws, double[] result) {
    CostHypotheses hypotheses = history.current();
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
    double scale = hypotheses.capacity() == 0 ? 0 : Math.sqrt(trace / squares);
    for (int i = 0; i < cost.length; i++) {
      double change = scale * CostFilter.dot(covariance[i], draws) / cost[i];
      result[i] = pooled(i) * Math.exp(Math.max(-MOST_EXPLORING, Math.min(MOST_EXPLORING, change)));
      int device = stations.device(i);
      if (draws[device] < 0 && !hypotheses.seen(device) && !devices[device].receives) {
        // A helper that has not been tried may be nearer than any that has.
        result[i] = Math.min(result[i], UNTRIED * cheapest);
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

  /** Learns from a round, and returns the chance that the channel had room in it. */
  double learn(ChannelRound round) {
    double room = history.learn(round);
    blend(round.packets);
    return room;
  }

  /** Follows {@link #learn}, once the links have revised their limits by the same packets. */
  void reconsider(double[] packets) {
    if (history.reconsider(devices) && load(packets) > 0) {
      blend(packets);
    }
  }

  private void blend(double[] packets) {
    CostHypotheses hypotheses = history.current();
    unit = load(packets) / hypotheses.load(packets);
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
