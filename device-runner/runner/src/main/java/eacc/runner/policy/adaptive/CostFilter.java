package eacc.runner.policy.adaptive;

import java.util.Arrays;

/**
 * One account of the seconds of airtime that a packet takes at each station. A Kalman filter
 * follows their logarithms, so its errors are ratios, whatever the channel's rate. Traffic is given
 * as the packets a second that cross at each station.
 */
final class CostFilter {
  final double[] costs;
  private final double[][] covariance;

  /** How well it has explained the rounds, against the other accounts. */
  double weight = 1;

  CostFilter(int stations) {
    costs = new double[stations];
    covariance = new double[stations][stations];
    Arrays.fill(costs, 1);
  }

  CostFilter copy() {
    CostFilter copy = new CostFilter(costs.length);
    for (int i = 0; i < costs.length; i++) {
      copy.costs[i] = costs[i];
      copy.covariance[i] = covariance[i].clone();
    }
    return copy;
  }

  /** Multiplies these stations' costs by a factor, whose logarithm has this error. */
  void change(int[] stations, double factor, double error) {
    for (int i : stations) {
      costs[i] *= factor;
      for (int j : stations) {
        covariance[i][j] += error * error;
      }
    }
  }

  /** The share of the time that this traffic takes. */
  double load(double[] traffic) {
    double load = 0;
    for (int i = 0; i < costs.length; i++) {
      load += traffic[i] * costs[i];
    }
    return load;
  }

  /** Moves each cost a little towards their mean. */
  void forget() {
    double mean = 0;
    for (double cost : costs) {
      mean += Math.log(cost) / costs.length;
    }
    for (int i = 0; i < costs.length; i++) {
      costs[i] *= Math.exp(Model.FORGETTING * (mean - Math.log(costs[i])));
      for (int j = 0; j < costs.length; j++) {
        covariance[i][j] *= 1 - 2 * Model.FORGETTING;
      }
    }
  }

  /** The covariance of each cost with this traffic's load. */
  private double[] gains(double[] traffic) {
    double load = load(traffic);
    double[] gains = new double[costs.length];
    for (int i = 0; i < costs.length; i++) {
      for (int j = 0; j < costs.length; j++) {
        gains[i] += covariance[i][j] * traffic[j] * costs[j] / load;
      }
    }
    return gains;
  }

  /** The variance of this traffic's load. */
  private double variance(double[] traffic, double[] gains) {
    double variance = 0;
    for (int i = 0; i < costs.length; i++) {
      variance += gains[i] * traffic[i] * costs[i];
    }
    return variance / load(traffic);
  }

  /**
   * Costs that favour the stations of which this traffic has shown least, so that they are tried.
   * The traffic's own load stays as it is.
   */
  double[] optimistic(double[] traffic) {
    double[] gains = gains(traffic);
    double common = variance(traffic, gains);
    double[] lower = new double[costs.length];
    double load = 0;
    for (int i = 0; i < costs.length; i++) {
      double error = Math.sqrt(Math.max(0, covariance[i][i] - 2 * gains[i] + common));
      lower[i] = costs[i] * Math.exp(-Model.OPTIMISM * error);
      load += lower[i] * traffic[i];
    }
    double scale = load(traffic) / load;
    for (int i = 0; i < costs.length; i++) {
      lower[i] *= scale;
    }
    return lower;
  }

  /** Learns that this traffic took this share of the time, as far as that is no false alarm. */
  void observe(double[] traffic, double share, double noise) {
    double[] gains = gains(traffic);
    double variance = variance(traffic, gains) + noise * noise;
    double error = Math.log(share / load(traffic));
    double fit = Math.exp(-error * error / variance / 2) / Math.sqrt(2 * Math.PI * variance);
    double chance = error > 0 ? Model.FALSE_ALARM : Model.RARE;
    double alarm = chance * Math.exp(-Math.abs(error) / Model.ALARM_SIZE) / Model.ALARM_SIZE;
    double trust = fit / (fit + alarm);
    weight *= (fit + alarm) * Math.sqrt(2 * Math.PI) * noise;
    for (int i = 0; i < costs.length; i++) {
      costs[i] *= Math.exp(trust * gains[i] / variance * error);
      for (int j = 0; j < costs.length; j++) {
        covariance[i][j] -= trust * gains[i] * gains[j] / variance;
      }
    }
  }
}
