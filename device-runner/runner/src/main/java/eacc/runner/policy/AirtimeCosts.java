package eacc.runner.policy;

import java.util.Arrays;

/**
 * What a packet costs at each station's radio, relative to the others. A round in which the channel
 * was full says that the stations' packets, each times its cost, add up to all the airtime. A
 * Kalman filter collects these equations.
 */
final class AirtimeCosts {
  /** Relative standard deviations: of a station's cost at first, and of a round's changes. */
  private static final double FIRST_DOUBT = 0.35;

  private static final double OWN_DRIFT = 0.012;
  private static final double COMMON_DRIFT = 0.02;
  private static final double LEAST_NOISE = 0.015;
  private static final double LEAST_COST = 0.1;

  private final double[] cost;
  private final double[][] covariance;
  private final double[] gain;

  /** What the channel carries, in packets of cost 1 a second; 0 until it has been seen full. */
  private double capacity;

  private double noise;

  AirtimeCosts(int stations) {
    cost = new double[stations];
    covariance = new double[stations][stations];
    gain = new double[stations];
    forget();
  }

  void forget() {
    Arrays.fill(cost, 1);
    capacity = 0;
    noise = 2 * LEAST_NOISE;
    for (int i = 0; i < cost.length; i++) {
      Arrays.fill(covariance[i], 1);
      covariance[i][i] += FIRST_DOUBT * FIRST_DOUBT;
    }
  }

  double of(int station) {
    return cost[station];
  }

  /**
   * A cost that the evidence allows, {@code deviations} from the estimate. Acting on it explores.
   */
  double plausible(int station, double deviations) {
    double doubt =
        capacity == 0
            ? 0
            : Math.min(
                FIRST_DOUBT, Math.sqrt(Math.max(0, covariance[station][station])) / cost[station]);
    return cost[station] * Math.exp(deviations * doubt);
  }

  double load(double[] packets) {
    double load = 0;
    for (int i = 0; i < cost.length; i++) {
      load += cost[i] * packets[i];
    }
    return load;
  }

  /** Takes the packets a second that each station carried while the channel was full. */
  void learn(double[] packets) {
    double load = load(packets);
    if (load <= 0) {
      return;
    }
    capacity = capacity == 0 ? load : capacity;
    double error = 1 - load / capacity;
    drift(packets, 0);
    double variance = project(packets) + noise * noise;
    if (error * error > 9 * variance) {
      // Someone has moved, or another user has come or gone.
      drift(packets, Math.min(1, Math.abs(error)));
      variance = project(packets) + noise * noise;
    }
    double unexplained = Math.abs(error) * noise / Math.sqrt(variance);
    noise =
        Math.max(LEAST_NOISE, Math.sqrt(0.85 * noise * noise + 0.15 * unexplained * unexplained));
    for (int i = 0; i < cost.length; i++) {
      cost[i] = Math.max(Math.max(LEAST_COST, cost[i] / 2), cost[i] + gain[i] * error / variance);
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] -= gain[i] * gain[j] / variance;
      }
    }
  }

  private void drift(double[] packets, double surprise) {
    double common = COMMON_DRIFT * COMMON_DRIFT + surprise * surprise;
    for (int i = 0; i < cost.length; i++) {
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] += common * cost[i] * cost[j];
      }
      double own = Math.max(OWN_DRIFT, packets[i] > 0 ? 2 * surprise : 0) * cost[i];
      covariance[i][i] += own * own;
    }
  }

  /** Fills {@link #gain}, and returns the variance of the predicted share of the airtime. */
  private double project(double[] packets) {
    double variance = 0;
    for (int i = 0; i < cost.length; i++) {
      gain[i] = 0;
      for (int j = 0; j < cost.length; j++) {
        gain[i] += covariance[i][j] * packets[j] / capacity;
      }
      variance += gain[i] * packets[i] / capacity;
    }
    return Math.max(0, variance);
  }
}
