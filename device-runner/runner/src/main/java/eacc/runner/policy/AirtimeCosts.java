package eacc.runner.policy;

import java.util.Arrays;

/**
 * What a packet costs at each station's radio, relative to the others. A round in which the channel
 * was full says that the stations' packets, each times its cost, add up to all the airtime. A
 * Kalman filter collects these equations.
 */
final class AirtimeCosts {
  /** Standard deviations, as shares of a typical cost: at first, and of a round's change. */
  private static final double FIRST_DOUBT = 0.35;

  private static final double DRIFT = 0.008;

  /** Standard deviations of a round's equation. */
  private static final double FIRST_NOISE = 0.02;

  private static final double LEAST_NOISE = 0.008;

  /** No station is taken to be cheaper than this share of a typical one. */
  private static final double LEAST_COST = 0.3;

  /** An error of more standard deviations than this is a surprise. */
  private static final double SURPRISE = 2.5;

  /** Costs that differ by less than this share count as equal. Receivers' decide what is fair. */
  private static final double RECEIVERS_ALIKE = 0.5;

  private static final double HELPERS_ALIKE = 0.16;

  /** How far each round moves a cost towards the typical one, so that no verdict is final. */
  private static final double FORGETTING = 0.005;

  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final double[] cost;
  private final double[][] covariance;
  private final double[] gain;

  /** Each station's packets in recent full rounds. */
  private final double[] usual;

  /** What the channel carries, in packets of cost 1 a second; 0 until it has been seen full. */
  private double capacity;

  private double noise = FIRST_NOISE;
  private double lastSurprise;
  private double mostLoad;

  AirtimeCosts(Stations stations, DeviceEstimate[] devices) {
    this.stations = stations;
    this.devices = devices;
    cost = new double[stations.count()];
    covariance = new double[cost.length][cost.length];
    gain = new double[cost.length];
    usual = new double[cost.length];
    Arrays.fill(cost, 1);
    for (int i = 0; i < cost.length; i++) {
      for (int j = 0; j < cost.length; j++) {
        // A device's two stations are alike, and the owner's radio slows all second ones.
        int shared =
            (stations.device(i) == stations.device(j) ? 1 : 0)
                + (stations.second(i) && stations.second(j) ? 1 : 0);
        covariance[i][j] = 1 + shared * FIRST_DOUBT * FIRST_DOUBT;
      }
    }
  }

  double of(int station) {
    return cost[station];
  }

  double load(double[] packets) {
    double load = 0;
    for (int i = 0; i < cost.length; i++) {
      load += cost[i] * packets[i];
    }
    return load;
  }

  /**
   * Fills in costs that the evidence allows, for draws with a variance of 1. Acting on them
   * explores what is least known.
   */
  void plausible(double[] draws, double[] result) {
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < cost.length; i++) {
      result[i] = 0;
      trace += covariance[i][i];
      for (int j = 0; j < cost.length; j++) {
        result[i] += covariance[i][j] * draws[j];
        squares += covariance[i][j] * covariance[i][j];
      }
    }
    double scale = capacity == 0 ? 0 : Math.sqrt(trace / squares);
    for (int i = 0; i < cost.length; i++) {
      result[i] =
          pooled(i)
              * Math.exp(
                  Math.max(-FIRST_DOUBT, Math.min(FIRST_DOUBT, scale * result[i] / cost[i])));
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
   * Takes the packets a second that each station carried in a round. If the channel was not {@code
   * full}, that tells something only where the costs would have made it so. The count may be off by
   * a load of {@code unsure}.
   */
  void learn(double[] packets, boolean full, double unsure) {
    double load = load(packets);
    mostLoad = Math.max(mostLoad, load);
    if (load <= 0 || (!full && (capacity == 0 || load <= capacity))) {
      return;
    }
    if (capacity == 0) {
      capacity = load;
      // A channel that once carried more has changed since, perhaps at a single station.
      doubtAll(0, 3 * Math.min(0.5, 1 - load / mostLoad));
      System.arraycopy(packets, 0, usual, 0, usual.length);
    }
    double typical = typicalCost(packets, load);
    double error = 1 - load / capacity;
    doubtAll(0.35 * noise + (full ? 0 : -0.2 * error), (DRIFT + 0.15 * noise) * typical);
    double scatter = noise * noise + unsure * unsure / (capacity * capacity);
    double variance = project(packets) + scatter;
    boolean surprised = error * error > SURPRISE * SURPRISE * variance;
    if (surprised) {
      explain(packets, error, error * lastSurprise > 0, typical);
      variance = project(packets) + scatter;
    }
    lastSurprise = surprised ? error : 0;
    double unexplained = Math.min(Math.abs(error) / Math.sqrt(variance), SURPRISE) * noise;
    noise = Math.max(LEAST_NOISE, Math.sqrt(0.8 * noise * noise + 0.2 * unexplained * unexplained));
    // What is still a surprise moves the costs no further than an ordinary error would.
    variance = Math.max(variance, error * error / (SURPRISE * SURPRISE));
    for (int i = 0; i < cost.length; i++) {
      cost[i] =
          Math.max(
              Math.max(LEAST_COST * typical, cost[i] / 2),
              cost[i] + gain[i] * error / variance + FORGETTING * (typical - cost[i]));
      usual[i] += (packets[i] - usual[i]) / 3;
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] -= gain[i] * gain[j] / variance;
      }
    }
    rescale(load / load(packets));
  }

  private static double typicalCost(double[] packets, double load) {
    double sum = 0;
    for (double count : packets) {
      sum += count;
    }
    return load / sum;
  }

  /**
   * Too little got through: a station that has newly come into use may be slow. If the surprise
   * lasts, someone has moved, or another user has come or gone.
   */
  private void explain(double[] packets, double error, boolean lasting, double typical) {
    double size = Math.min(1, Math.abs(error));
    for (int i = 0; i < cost.length; i++) {
      boolean newlyUsed = error > 0 && packets[i] > 2 * usual[i];
      double doubt =
          typical
              * (newlyUsed
                  ? Math.min(0.7, size * capacity / (typical * packets[i]))
                  : lasting && packets[i] > 0 ? 1.5 * size : 0);
      covariance[i][i] += doubt * doubt;
    }
    doubtAll(lasting ? size : 0, 0);
  }

  /** Adds variance: to all costs together, as a share of them, and to each by itself. */
  private void doubtAll(double together, double each) {
    for (int i = 0; i < cost.length; i++) {
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] += together * together * cost[i] * cost[j];
      }
      covariance[i][i] += each * each;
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

  /** Keeps the unit of load as it was, so that rounds compare. */
  private void rescale(double factor) {
    capacity *= factor;
    for (int i = 0; i < cost.length; i++) {
      cost[i] *= factor;
      for (int j = 0; j < cost.length; j++) {
        covariance[i][j] *= factor * factor;
      }
    }
  }
}
