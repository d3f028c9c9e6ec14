package eacc.runner.policy;

import java.util.Arrays;

/**
 * A Kalman filter for the stations' costs, under one hypothesis of who has moved and when. Traffic
 * is given for each station, in a unit in which a full channel has a load of 1.
 */
final class CostFilter {
  /** One round lowers no cost to less than this share. */
  private static final double LARGEST_FALL = 0.25;

  final double[] cost;
  final double[][] covariance;

  /** How likely its hypothesis is. */
  double weight = 1;

  /** The covariance of each cost with the load last {@linkplain #project projected}. */
  private final double[] gain;

  CostFilter(int stations) {
    cost = new double[stations];
    covariance = new double[stations][stations];
    gain = new double[stations];
    Arrays.fill(cost, 1);
  }

  CostFilter copy() {
    CostFilter copy = new CostFilter(cost.length);
    System.arraycopy(cost, 0, copy.cost, 0, cost.length);
    for (int i = 0; i < cost.length; i++) {
      System.arraycopy(covariance[i], 0, copy.covariance[i], 0, cost.length);
    }
    return copy;
  }

  double load(double[] traffic) {
    return dot(cost, traffic);
  }

  double load(double[] traffic, int[] stations) {
    double load = 0;
    for (int i : stations) {
      load += cost[i] * traffic[i];
    }
    return load;
  }

  /** Returns the variance of the load. */
  double project(double[] traffic) {
    for (int i = 0; i < cost.length; i++) {
      gain[i] = dot(covariance[i], traffic);
    }
    return Math.max(0, dot(gain, traffic));
  }

  /** Allows for some stations' costs to have changed together, by about a share of them. */
  void doubt(int[] stations, double share) {
    for (int i : stations) {
      for (int j : stations) {
        covariance[i][j] += share * share * cost[i] * cost[j];
      }
    }
  }

  /** Learns that the traffic filled the channel, give or take a variance of {@code scatter}. */
  void update(double[] traffic, double scatter) {
    double variance = project(traffic) + scatter;
    double error = 1 - load(traffic);
    for (int i = 0; i < cost.length; i++) {
      double share = gain[i] / variance;
      cost[i] = Math.max(LARGEST_FALL * cost[i], cost[i] + share * error);
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] -= share * gain[j];
      }
    }
  }

  /** After {@link #project}: the costs that {@link #doubt} and {@link #update} would leave. */
  double[] costsAfter(double[] traffic, double scatter, int[] stations, double share) {
    double[] after = gain.clone();
    double doubted = load(traffic, stations);
    for (int i : stations) {
      after[i] += share * share * cost[i] * doubted;
    }
    double step = (1 - load(traffic)) / (Math.max(0, dot(after, traffic)) + scatter);
    for (int i = 0; i < cost.length; i++) {
      after[i] = Math.max(LARGEST_FALL * cost[i], cost[i] + step * after[i]);
    }
    return after;
  }

  /** Whether every cost is within a share of its own. */
  boolean resembles(double[] costs, double share) {
    for (int i = 0; i < cost.length; i++) {
      if (Math.abs(costs[i] - cost[i]) > share * cost[i]) {
        return false;
      }
    }
    return true;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
