package eacc.runner.policy.adaptive;

import java.util.Arrays;

/**
 * The seconds of airtime that one packet takes to or from each station. A Kalman filter follows
 * their logarithms, so its errors are ratios, whatever the channel's rate. Traffic is given as the
 * packets a second that cross at each station.
 */
final class AirtimeCosts {
  private final double[] costs;
  private final double[][] covariance;

  /** All start at 1, with a large error in common and a smaller one each. */
  AirtimeCosts(int stations) {
    costs = new double[stations];
    covariance = new double[stations][stations];
    Arrays.fill(costs, 1);
    for (int i = 0; i < stations; i++) {
      Arrays.fill(covariance[i], 1);
      covariance[i][i] += Model.SPREAD * Model.SPREAD;
    }
  }

  /** The airtime of a packet that crosses at these stations. */
  double of(int... stations) {
    double sum = 0;
    for (int station : stations) {
      sum += costs[station];
    }
    return sum;
  }

  /** The share of the time that this traffic takes. */
  double load(double[] traffic) {
    double load = 0;
    for (int i = 0; i < costs.length; i++) {
      load += traffic[i] * costs[i];
    }
    return load;
  }

  void scale(double factor) {
    for (int i = 0; i < costs.length; i++) {
      costs[i] *= factor;
    }
  }

  /** Lets a round pass: costs may have drifted, together and each alone. */
  void age() {
    double mean = 0;
    for (double cost : costs) {
      mean += Math.log(cost) / costs.length;
    }
    double kept = 1 - Model.FORGETTING;
    for (int i = 0; i < costs.length; i++) {
      costs[i] *= Math.exp(Model.FORGETTING * (mean - Math.log(costs[i])));
      for (int j = 0; j < costs.length; j++) {
        covariance[i][j] = kept * kept * covariance[i][j] + Model.DRIFT * Model.DRIFT;
      }
      covariance[i][i] += Model.DRIFT * Model.DRIFT;
    }
  }

  /** Learns that this traffic took this share of the time. One odd round must not undo all. */
  void observe(double[] traffic, double share) {
    double load = load(traffic);
    if (load == 0) {
      return;
    }
    double[] gains = new double[costs.length];
    double variance = Model.NOISE * Model.NOISE;
    for (int i = 0; i < costs.length; i++) {
      for (int j = 0; j < costs.length; j++) {
        gains[i] += covariance[i][j] * traffic[j] * costs[j] / load;
      }
      variance += gains[i] * traffic[i] * costs[i] / load;
    }
    double error = Math.max(-Model.SPREAD, Math.min(Model.SPREAD, Math.log(share / load)));
    for (int i = 0; i < costs.length; i++) {
      costs[i] *= Math.exp(gains[i] / variance * error);
      for (int j = 0; j < costs.length; j++) {
        covariance[i][j] -= gains[i] * gains[j] / variance;
      }
    }
  }
}
