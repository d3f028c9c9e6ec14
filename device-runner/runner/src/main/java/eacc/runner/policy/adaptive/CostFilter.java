package eacc.runner.policy.adaptive;

import java.util.Arrays;

/**
 * A Kalman filter for the stations' costs, under one {@link Hypothesis}. Traffic is given in
 * packets a second for each station, and a full channel has a load of 1.
 *
 * <p>Some airtime is <i>hidden</i> at a round's end, because the packets that took it have not been
 * counted yet. It shows in the next round, so the filter carries its estimate over.
 */
final class CostFilter {
  /** One round lowers no cost to less than this share. */
  private static final double LARGEST_FALL = 0.25;

  final double[] cost;
  final double[][] covariance;

  /** The load that was hidden in the last round, and its covariance with each cost. */
  private double carry;

  private double carryVariance;
  private final double[] carryCovariance;

  /** The covariance of each cost with the load last {@linkplain #project projected}. */
  private final double[] gain;

  CostFilter(int stations) {
    cost = new double[stations];
    covariance = new double[stations][stations];
    carryCovariance = new double[stations];
    gain = new double[stations];
    Arrays.fill(cost, 1);
  }

  CostFilter(CostFilter original) {
    cost = original.cost.clone();
    covariance = new double[cost.length][];
    for (int i = 0; i < cost.length; i++) {
      covariance[i] = original.covariance[i].clone();
    }
    carry = original.carry;
    carryVariance = original.carryVariance;
    carryCovariance = original.carryCovariance.clone();
    gain = new double[cost.length];
  }

  void scale(double factor) {
    for (int i = 0; i < cost.length; i++) {
      cost[i] *= factor;
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] *= factor * factor;
      }
    }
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

  /** The share of a round that its traffic leaves unexplained, if the channel was full. */
  double error(double[] traffic) {
    return 1 + carry - load(traffic);
  }

  /** Returns the variance of the {@link #error}. */
  double project(double[] traffic) {
    for (int i = 0; i < cost.length; i++) {
      gain[i] = dot(covariance[i], traffic) - carryCovariance[i];
    }
    return variance(gain, traffic);
  }

  private double variance(double[] gains, double[] traffic) {
    return Math.max(0, dot(gains, traffic) - dot(carryCovariance, traffic) + carryVariance);
  }

  /** Allows for some stations' costs to have changed together, by about a share of them. */
  void doubt(int[] stations, double share) {
    for (int i : stations) {
      for (int j : stations) {
        covariance[i][j] += share * share * cost[i] * cost[j];
      }
    }
  }

  /**
   * Learns that the traffic filled the channel, give or take a variance of {@code scatter}. Of that
   * variance, {@code hidden} is due to hidden airtime.
   */
  void update(double[] traffic, double scatter, double hidden) {
    double variance = project(traffic) + scatter;
    double error = error(traffic);
    carry = hidden / variance * error;
    carryVariance = hidden - hidden * hidden / variance;
    for (int i = 0; i < cost.length; i++) {
      double share = gain[i] / variance;
      cost[i] = Math.max(LARGEST_FALL * cost[i], cost[i] + share * error);
      carryCovariance[i] = -share * hidden;
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] -= share * gain[j];
      }
    }
  }

  /** Ends a round that tells nothing of what is hidden, except for its variance. */
  void forgetHidden(double variance) {
    carry = 0;
    carryVariance = variance;
    Arrays.fill(carryCovariance, 0);
  }

  /** After {@link #project}: the costs that {@link #doubt} and {@link #update} would leave. */
  double[] costsAfter(double[] traffic, double scatter, int[] stations, double share) {
    double[] after = gain.clone();
    double doubted = load(traffic, stations);
    for (int i : stations) {
      after[i] += share * share * cost[i] * doubted;
    }
    double step = error(traffic) / (variance(after, traffic) + scatter);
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
