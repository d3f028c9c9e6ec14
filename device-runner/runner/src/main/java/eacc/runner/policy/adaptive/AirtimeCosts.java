package eacc.runner.policy.adaptive;

import java.util.Arrays;

/**
 * What a packet costs at each station's radio. A round in which the channel was full says that the
 * stations' packets, each times its cost, add up to all the airtime. The {@link Hypotheses} collect
 * these equations, and this is the mean of their answers. The last round's mean crossing costs 1.
 */
final class AirtimeCosts {
  /**
   * Standard deviations by which exploring moves a cost either way, and always lowers a helper's.
   */
  private static final double EXPLORING = 0.6;

  private static final double OPTIMISM = 0.45;

  /**
   * A receiver's cost always swings by this much too. Where stations take turns, the standing queue
   * absorbs smaller changes, and their costs would never be told apart.
   */
  private static final double RECEIVER_SWING = 0.22;

  /** The most by which these change the logarithm of a cost. */
  private static final double MOST_EXPLORING = 0.6;

  /** Costs that differ by less than this share count as equal. Receivers' decide what is fair. */
  private static final double HELPERS_ALIKE = 0.1;

  private static final double RECEIVERS_ALIKE = 0.15;

  /** Receivers' costs that differ by up to this share count as equal while they are in doubt. */
  private static final double DOUBTFUL_ALIKE = 0.35;

  /** A helper that has not been tried may cost this share of the cheapest station that has. */
  private static final double UNTRIED = 0.82;

  /** An idle device may cost this many standard deviations less than expected. */
  private static final double IDLE_HOPE = 1.05;

  /** An idle helper counts as this much dearer, since changing helpers unsettles the queues. */
  private static final double STARTING = 0.2;

  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final double[] cost;
  private final double[][] covariance;
  private double capacity = Double.POSITIVE_INFINITY;

  AirtimeCosts(Stations stations, DeviceEstimate[] devices) {
    this.stations = stations;
    this.devices = devices;
    cost = new double[stations.count()];
    covariance = new double[cost.length][cost.length];
    Arrays.fill(cost, 1);
  }

  /** By station. The array is kept up to date. */
  double[] expected() {
    return cost;
  }

  /** The load of a full channel; infinite until it has been full. */
  double capacity() {
    return capacity;
  }

  /** Takes what the hypotheses have learnt from a round's traffic. */
  void blend(Hypotheses hypotheses, Traffic traffic) {
    if (traffic.crossings == 0) {
      return;
    }
    Hypothesis best = hypotheses.likeliest();
    capacity =
        best.bounded
            ? traffic.crossings / best.costs.load(traffic.packets)
            : Double.POSITIVE_INFINITY;
    Arrays.fill(cost, 0);
    for (Hypothesis one : hypotheses.all()) {
      double unit = traffic.crossings / one.costs.load(traffic.packets);
      for (int i = 0; i < cost.length; i++) {
        cost[i] += one.weight * unit * one.costs.cost[i];
      }
    }
    for (double[] row : covariance) {
      Arrays.fill(row, 0);
    }
    for (Hypothesis one : hypotheses.all()) {
      CostFilter filter = one.costs;
      double unit = traffic.crossings / filter.load(traffic.packets);
      for (int i = 0; i < cost.length; i++) {
        double off = unit * filter.cost[i] - cost[i];
        for (int j = 0; j < cost.length; j++) {
          covariance[i][j] +=
              one.weight
                  * (unit * unit * filter.covariance[i][j]
                      + off * (unit * filter.cost[j] - cost[j]));
        }
      }
    }
  }

  /**
   * Fills in costs that the evidence allows, for draws of 1 or -1. Acting on them explores what is
   * least known.
   */
  void plausible(Exposure exposure, double[] draws, double[] result) {
    double trace = 0;
    double squares = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cost.length; i++) {
      trace += covariance[i][i];
      squares += CostFilter.dot(covariance[i], covariance[i]);
      if (exposure.seen(stations.device(i)) && !stations.second(i)) {
        cheapest = Math.min(cheapest, cost[i]);
      }
    }
    double scale = Double.isInfinite(capacity) ? 0 : EXPLORING * Math.sqrt(trace / squares);
    for (int i = 0; i < cost.length; i++) {
      int device = stations.device(i);
      boolean helper = !devices[device].receives;
      boolean idle = devices[device].offered == 0;
      double doubt = Math.sqrt(Math.max(0, covariance[i][i]));
      double hope = helper ? OPTIMISM * doubt : 0;
      double change = (scale * CostFilter.dot(covariance[i], draws) - hope) / cost[i];
      change += helper || scale == 0 ? 0 : RECEIVER_SWING * draws[device];
      result[i] = pooled(i) * Math.exp(Math.max(-MOST_EXPLORING, Math.min(MOST_EXPLORING, change)));
      result[i] *= helper && idle ? 1 + STARTING : 1;
      boolean seen = exposure.seen(device);
      if (draws[device] < 0 && (idle || (helper && !seen))) {
        double least = seen ? (cost[i] - IDLE_HOPE * doubt) * (1 + STARTING) : 0;
        result[i] = Math.min(result[i], Math.max(UNTRIED * cheapest, least));
      }
    }
  }

  /**
   * The mean of the costs that cannot be told from a station's, so that equals are treated alike.
   */
  private double pooled(int station) {
    double sum = 0;
    int count = 0;
    int first = stations.second(station) ? devices.length : 0;
    boolean receiver = devices[station - first].receives;
    for (int device = 0; device < devices.length; device++) {
      if (devices[device].receives == receiver && alike(station, first + device, receiver)) {
        sum += cost[first + device];
        count++;
      }
    }
    return sum / count;
  }

  private boolean alike(int one, int other, boolean receivers) {
    double least = Math.min(cost[one], cost[other]);
    double gap = Math.abs(cost[one] - cost[other]);
    if (!receivers) {
      return gap <= HELPERS_ALIKE * least;
    }
    // What matters to a receiver with a busy processor is the cost of a packet through a helper.
    least += busy(one) && busy(other) ? 1 : 0;
    double variance = covariance[one][one] + covariance[other][other] - 2 * covariance[one][other];
    double doubt = Math.sqrt(Math.max(0, variance));
    return gap <= Math.min(DOUBTFUL_ALIKE * least, RECEIVERS_ALIKE * least + 2 * doubt);
  }

  private boolean busy(int station) {
    return devices[stations.device(station)].processor.full();
  }
}
