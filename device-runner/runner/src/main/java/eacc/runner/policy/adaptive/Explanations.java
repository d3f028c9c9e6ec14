package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The ways in which hypotheses can explain one round, each with its likelihood. If less got through
 * than expected, a device may have moved, another user may have come, a link's limit may have left
 * the channel idle, or the round may have been miscounted.
 */
final class Explanations {
  /** The chances in a round that a device moves, that another user comes or goes, of a miscount. */
  private static final double MOVE_CHANCE = 0.005;

  private static final double OTHER_USER_CHANCE = 0.002;
  private static final double FLUKE_CHANCE = 0.0015;
  private static final double WILD_FLUKE_CHANCE = 1e-6;

  /** A device is less likely to come nearer than to move away. */
  private static final double BACK_ODDS = 0.2;

  /** The chance that a device is far away, if nothing has shown its cost. */
  private static final double FAR_CHANCE = 0.2;

  /** How much costs change when a device moves away or back, and with another user. */
  private static final double AWAY = 1.8;

  private static final double BACK = 0.5;
  private static final double OTHER_USER = 0.4;

  /** The chance that the channel idled although packets waited. It falls as their wait grows. */
  private static final double IDLE_CHANCE = 0.1;

  private static final double IDLE_SECONDS = 0.004;

  /** The chance that a channel of unknown capacity is filled by just this load. */
  private static final double FILLED_CHANCE = 0.02;

  /** The doubt in that capacity, as a share. */
  private static final double CAPACITY_DOUBT = 0.15;

  /** The likelihood of a round with room. A full round that fits has about the same. */
  private static final double ROOMY = 0.6;

  /** A link that takes this share of the channel is not blamed for its backlog. */
  private static final double BLAMELESS_SHARE = 0.9;

  /** The degrees of freedom of Student's distribution, which errors are taken to follow. */
  private static final double FREEDOM = 15;

  /** No round counts as a larger squared error than this, in variances. */
  private static final double MOST_MISFIT = 6.25;

  /** How much of a frame a count is off by. */
  private static final double FRAME_DOUBT = 0.7;

  /** Standard deviations of a round's change: in each cost, and more so as rounds get noisier. */
  private static final double DRIFT = 0.003;

  private static final double NOISE_DRIFT = 0.15;
  private static final double COMMON_DRIFT = 0.35;

  /** The share of their drift that a device's two stations have in common. */
  private static final double TOGETHER = 0.95;

  /** After a change that many stations share, the doubt in each, for a whole round's error. */
  private static final double SHARED_DOUBT = 1;

  /** No station is taken to be cheaper than this share of a typical one. */
  private static final double LEAST_COST = 0.15;

  /** How far each round moves a cost towards the typical one, so that no verdict is final. */
  private static final double FORGETTING = 0.005;

  private static final int[] NOBODY = {};

  /**
   * Under a hypothesis, the {@code changed} stations' costs have moved {@code by} about a share. It
   * {@code learns} nothing if the round was not full.
   *
   * @param misfit its squared error, in variances
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared for equality.
  record One(
      Hypothesis from, int[] changed, double by, boolean learns, double weight, double misfit) {}

  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final Exposure exposure;
  private final Traffic traffic;
  private final double[] packets;
  private final double noise;
  private final List<One> all = new ArrayList<>();

  /** The variance that likelihoods are measured against, so that a perfect fit has about 1. */
  private final double reference;

  /**
   * Explains the traffic just counted.
   *
   * @param noise the standard deviation of a full round's load
   */
  Explanations(
      List<Hypothesis> hypotheses,
      Stations stations,
      DeviceEstimate[] devices,
      Exposure exposure,
      Traffic traffic,
      double noise) {
    this.stations = stations;
    this.devices = devices;
    this.exposure = exposure;
    this.traffic = traffic;
    this.noise = noise;
    packets = traffic.packets;
    reference = noise * noise + hidden(hypotheses.get(0));
    for (Hypothesis hypothesis : hypotheses) {
      explain(hypothesis);
    }
    Collections.sort(all, (one, other) -> Double.compare(other.weight, one.weight));
  }

  /** The likeliest first. */
  List<One> all() {
    return all;
  }

  /** The costs that {@link #apply} would give. */
  double[] costsAfter(One one) {
    CostFilter costs = one.from.costs;
    return one.learns
        ? costs.costsAfter(packets, noise * noise + hidden(one.from), one.changed, one.by)
        : costs.cost;
  }

  /** The hypothesis that an explanation leads to. */
  Hypothesis apply(One one) {
    Hypothesis next = all.size() == 1 ? one.from : new Hypothesis(one.from);
    double hidden = hidden(next);
    double error = Math.abs(next.costs.error(packets));
    if (one.learns) {
      next.costs.doubt(one.changed, one.by);
      next.costs.update(packets, noise * noise + hidden, hidden);
    }
    if (!one.learns || one.changed != NOBODY) {
      next.costs.forgetHidden(hidden(next));
    }
    // What looks like a change to many stations may be one device's, so all are in doubt again.
    for (int device = 0; one.changed.length > 2 && device < devices.length; device++) {
      next.costs.doubt(stations.slowedBy(device), SHARED_DOUBT * Math.min(0.5, error));
    }
    return next;
  }

  /** The variance of the load that was spent on packets not yet counted. */
  private double hidden(Hypothesis hypothesis) {
    double load = hypothesis.costs.load(packets);
    double unsure = traffic.unsureLoad(hypothesis.costs.cost) / load;
    double frame = FRAME_DOUBT * traffic.frameShare();
    return (unsure * unsure + frame * frame) * (hypothesis.bounded ? load * load : 1);
  }

  private void explain(Hypothesis hypothesis) {
    double queueing = hypothesis.queueing(traffic);
    double load = hypothesis.bounded ? hypothesis.costs.load(packets) : 0;
    if (queueing <= Hypothesis.FULL_SECONDS) {
      if (load < 0.95 - 2 * noise) {
        hypothesis.blameKnownLimits();
      }
      weigh(hypothesis, false, 0);
      return;
    }
    if (load < 1 - noise && hypothesis.longestBacklog() != Policy.NONE) {
      blameLinks(new Hypothesis(hypothesis));
    }
    double doubtful = queueing / (IDLE_SECONDS + traffic.outageSeconds());
    double idle = IDLE_CHANCE * (traffic.idled && !hypothesis.bounded ? 1 : Math.exp(-doubtful));
    if (!hypothesis.bounded) {
      all.add(new One(hypothesis, NOBODY, 0, false, hypothesis.weight * idle, 1));
    }
    weigh(hypothesis.bounded ? hypothesis : bound(hypothesis), true, idle);
  }

  /** Gives limits to as many links as it takes to leave the channel room. */
  private void blameLinks(Hypothesis hypothesis) {
    while (hypothesis.queueing(traffic) > Hypothesis.FULL_SECONDS) {
      int link = hypothesis.longestBacklog();
      if (link == Policy.NONE
          || (hypothesis.bounded
              && hypothesis.cost(link) * devices[link].downloaded > BLAMELESS_SHARE)) {
        return;
      }
      hypothesis.weight *= hypothesis.blame(link);
    }
    weigh(hypothesis, false, 0);
  }

  /** Takes the channel to be full for the first time. It has carried the heaviest round so far. */
  private Hypothesis bound(Hypothesis unbounded) {
    Hypothesis bounded = new Hypothesis(unbounded);
    CostFilter costs = bounded.costs;
    bounded.bounded = true;
    costs.scale(1 / Math.max(costs.load(packets), costs.load(exposure.heaviest())));
    costs.doubt(stations.all(), CAPACITY_DOUBT);
    // The doubt in the costs makes it no less likely that this round is the one to fix their unit.
    bounded.weight *= FILLED_CHANCE * Math.sqrt(1 + costs.project(packets) / reference);
    return bounded;
  }

  /**
   * Adds what may have happened to the costs.
   *
   * @param idle the chance that the channel had room although it seemed full
   */
  private void weigh(Hypothesis from, boolean full, double idle) {
    if (!from.bounded) {
      all.add(new One(from, NOBODY, 0, false, from.weight * ROOMY, 1));
      return;
    }
    double error = Math.min(0.98, from.costs.error(packets));
    // A round with room tells something only if the costs would have overfilled it.
    boolean learns = full || error < 0;
    if (learns) {
      drift(from.costs);
    }
    double scatter = noise * noise + hidden(from);
    double variance = from.costs.project(packets) + scatter;
    double surprise = error * error / variance;
    double misfit = Math.min(surprise, MOST_MISFIT);
    double fit = full ? fit(error, variance) : ROOMY * chanceOfRoom(error, variance);
    all.add(new One(from, NOBODY, 0, learns, from.weight * fit, misfit));
    if (learns && surprise > 2) {
      double fluke =
          WILD_FLUKE_CHANCE
              + FLUKE_CHANCE * Math.exp(-Math.abs(error) / (0.05 + 2 * Math.sqrt(scatter)));
      double room = error > 0 ? idle : 0;
      all.add(
          new One(from, NOBODY, 0, false, from.weight * (fluke + room), room > fluke ? 1 : misfit));
      // Doubling the load is as likely as halving it.
      double factor = Math.min(1 - error, 1 / (1 - error));
      double chance = OTHER_USER_CHANCE * Math.sqrt(reference) / OTHER_USER * factor * factor;
      double by = OTHER_USER / Math.min(1, 1 - error);
      all.add(new One(from, stations.all(), by, true, from.weight * chance, 1));
    }
    if (learns && surprise > 1) {
      for (int device : stations.devicesBySeed()) {
        weighMove(from, device, error, variance);
      }
    }
  }

  private void weighMove(Hypothesis from, int device, double error, double variance) {
    int[] moved = stations.slowedBy(device);
    double share = from.costs.load(packets, moved);
    if (share > 0 && share + error > 0) {
      double by =
          error > 0 ? AWAY * Math.max(1, typical(from.costs) / from.costs.cost[device]) : BACK;
      double chance =
          (MOVE_CHANCE + FAR_CHANCE * exposure.ignorance(device)) * (error > 0 ? 1 : BACK_ODDS);
      double fit = fit(error, variance + by * by * share * share);
      all.add(new One(from, moved, by, true, from.weight * chance * fit, 1));
    }
  }

  private double fit(double error, double variance) {
    return Math.pow(1 + error * error / variance / FREEDOM, -(FREEDOM + 1) / 2)
        * Math.sqrt(reference / variance);
  }

  /** An approximation of the normal distribution. */
  private static double chanceOfRoom(double error, double variance) {
    double z = error / Math.sqrt(variance);
    double tail = 0.5 * Math.exp(-0.72 * Math.abs(z) - 0.42 * z * z);
    return z < 0 ? tail : 1 - tail;
  }

  /** The mean cost of the round's crossings. */
  private double typical(CostFilter costs) {
    return costs.load(packets) / traffic.crossings;
  }

  private void drift(CostFilter costs) {
    double typical = typical(costs);
    double step = (DRIFT + NOISE_DRIFT * noise) * typical;
    costs.doubt(stations.all(), COMMON_DRIFT * noise);
    for (int i : stations.all()) {
      costs.covariance[i][i] += (1 - TOGETHER) * step * step;
      for (int j = stations.device(i); j < stations.count(); j += devices.length) {
        costs.covariance[i][j] += TOGETHER * step * step;
      }
      costs.cost[i] += FORGETTING * (typical - costs.cost[i]);
      costs.cost[i] = Math.max(LEAST_COST * typical, costs.cost[i]);
    }
  }
}
