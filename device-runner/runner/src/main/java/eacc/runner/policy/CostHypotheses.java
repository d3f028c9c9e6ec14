package eacc.runner.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The likeliest explanations of what the channel has carried, each with a {@link CostFilter}.
 *
 * <p>One round seldom shows why less got through than expected. Any device in use may have moved,
 * another user may have come, or a link's own limit may have left the channel idle. A single filter
 * would blame them all a little, and need many rounds to undo that. Here each cause becomes a
 * hypothesis, and the next rounds rule out the wrong ones.
 */
final class CostHypotheses {
  /** Standard deviations, as shares of a cost: at first, and of a round's change. */
  private static final double FIRST_DOUBT = 0.35;

  private static final double DRIFT = 0.008;

  /** Standard deviations of a full round's load. */
  private static final double FIRST_NOISE = 0.02;

  private static final double LEAST_NOISE = 0.008;
  private static final double MOST_NOISE = 0.1;

  /** No station is taken to be cheaper than this share of a typical one. */
  private static final double LEAST_COST = 0.3;

  /** How far each round moves a cost towards the typical one, so that no verdict is final. */
  private static final double FORGETTING = 0.005;

  /**
   * How much costs change when a device moves away or back, and when another user comes or goes.
   */
  private static final double AWAY = 2.5;

  private static final double BACK = 0.5;
  private static final double OTHER_USER = 0.4;

  /** The chance of each such change in a round, and that a device not yet seen is far away. */
  private static final double CHANGE_CHANCE = 0.005;

  private static final double FAR_CHANCE = 0.2;

  /** The chances that a round was miscounted, and that it had room although packets waited. */
  private static final double FLUKE_CHANCE = 0.03;

  private static final double ROOM_CHANCE = 0.3;

  /** A device that takes this share of a full round shows something of its cost. */
  private static final double SEEN_SHARE = 0.05;

  /** Hypotheses whose costs are within this share of each other become one. */
  private static final double SAME = 0.1;

  private static final double LEAST_WEIGHT = 1e-4;
  private static final int MOST_FILTERS = 16;

  /** Bounds the work of a round in a large group: filters times their covariances. */
  private static final int MOST_COVARIANCES = 20_000;

  private static final int[] NOBODY = {};

  /**
   * One way for a filter to explain a round: the {@code changed} stations' costs have moved {@code
   * by} about a share. It {@code learns} nothing if the round was not full.
   *
   * @param misfit its squared error, in variances
   */
  @SuppressWarnings("ArrayRecordComponent") // Branches are never compared for equality.
  private record Branch(
      CostFilter filter, int[] changed, double by, boolean learns, double weight, double misfit) {}

  private final Stations stations;
  private final int[] all;
  private final int mostFilters;

  /** For each device: 1 until it has taken part in full rounds, and then ever closer to 0. */
  private final double[] unseen;

  private List<CostFilter> filters = new ArrayList<>();
  private double noise = FIRST_NOISE;

  /** The packets a second of the first full round, whose load is 1; 0 until there has been one. */
  private double firstFull;

  private double mostPackets;

  CostHypotheses(Stations stations, int devices) {
    this.stations = stations;
    all = new int[stations.count()];
    for (int i = 0; i < all.length; i++) {
      all[i] = i;
    }
    mostFilters = Math.max(1, Math.min(MOST_FILTERS, MOST_COVARIANCES / all.length / all.length));
    unseen = new double[devices];
    Arrays.fill(unseen, 1);
    CostFilter first = new CostFilter(all.length);
    first.doubt(all, 1);
    for (int device = 0; device < devices; device++) {
      first.doubt(stations.slowedBy(device), FIRST_DOUBT);
    }
    filters.add(first);
  }

  CostHypotheses copy() {
    CostHypotheses copy = new CostHypotheses(stations, unseen.length);
    System.arraycopy(unseen, 0, copy.unseen, 0, unseen.length);
    copy.filters.clear();
    for (CostFilter filter : filters) {
      CostFilter twin = filter.copy();
      twin.weight = filter.weight;
      copy.filters.add(twin);
    }
    copy.noise = noise;
    copy.firstFull = firstFull;
    copy.mostPackets = mostPackets;
    return copy;
  }

  /** The load of a full channel, by the filters' costs; 0 until it has been seen full. */
  double capacity() {
    return firstFull;
  }

  /** The mean of the filters' loads. */
  double load(double[] packets) {
    double load = 0;
    for (CostFilter filter : filters) {
      load += filter.weight * filter.load(packets);
    }
    return load;
  }

  /** The likeliest first. Their weights add up to 1. */
  List<CostFilter> filters() {
    return filters;
  }

  boolean seen(int device) {
    return unseen[device] < 0.02;
  }

  /** Allows for each station's cost to have changed by about a share. */
  private void doubtEach(double share) {
    for (CostFilter filter : filters) {
      for (int station : all) {
        filter.doubt(new int[] {station}, share);
      }
    }
  }

  /** Learns from a round, and returns the chance that the channel had room in it. */
  double learn(ChannelRound round) {
    double load = load(round.packets);
    boolean full = round.full();
    if (firstFull == 0) {
      mostPackets = Math.max(mostPackets, load);
      if (!full) {
        return 0;
      }
      firstFull = load;
      // A channel that once carried more has changed since, perhaps at a single station.
      doubtEach(3 * Math.min(0.5, 1 - load / mostPackets));
    }
    double[] traffic = new double[round.packets.length];
    for (int i = 0; i < traffic.length; i++) {
      traffic[i] = round.packets[i] / firstFull;
    }
    return learn(traffic, round.unsureShare * load / firstFull, full, round.chanceWithRoom);
  }

  private double learn(double[] traffic, double unsure, boolean full, double chanceWithRoom) {
    double scatter = noise * noise + unsure * unsure;
    List<Branch> branches = new ArrayList<>();
    for (CostFilter filter : filters) {
      branch(filter, traffic, scatter, full, chanceWithRoom, branches);
    }
    for (int device = 0; full && device < unseen.length; device++) {
      double shown = filters.get(0).load(traffic, stations.slowedBy(device)) / SEEN_SHARE;
      unseen[device] *= Math.exp(-shown * shown);
    }
    Collections.sort(branches, (one, other) -> Double.compare(other.weight, one.weight));
    filters = new ArrayList<>();
    double sum = 0;
    double misfit = 0;
    double room = 0;
    for (Branch branch : branches) {
      if (branch.weight < LEAST_WEIGHT * sum) {
        break;
      }
      CostFilter filter = follow(branch, traffic, scatter);
      if (filter != null) {
        // Even where nothing explains a round, the weights must add up.
        double weight = Math.max(branch.weight, Double.MIN_NORMAL);
        filter.weight += weight;
        sum += weight;
        misfit += weight * branch.misfit;
        room += !branch.learns && branch.filter.load(traffic) < 0.95 - 2 * noise ? weight : 0;
      }
    }
    for (CostFilter filter : filters) {
      filter.weight /= sum;
    }
    if (full) {
      noise *= Math.sqrt(0.8 + 0.2 * misfit / sum);
      noise = Math.max(LEAST_NOISE, Math.min(MOST_NOISE, noise));
    }
    return room / sum;
  }

  private void branch(
      CostFilter filter,
      double[] traffic,
      double scatter,
      boolean full,
      double chanceWithRoom,
      List<Branch> branches) {
    double error = 1 - filter.load(traffic);
    // A round with room tells something only if the costs would have overfilled it.
    boolean learns = full || error < 0;
    if (learns) {
      drift(filter, traffic);
    }
    double variance = filter.project(traffic) + scatter;
    double surprise = error * error / variance;
    double misfit = Math.min(surprise, 2.5 * 2.5);
    double weight = filter.weight;
    branches.add(
        new Branch(filter, NOBODY, 0, learns, weight * likelihood(error, variance, full), misfit));
    if (learns && surprise > 2) {
      double fluke = FLUKE_CHANCE * Math.exp(-Math.abs(error) / (0.05 + 2 * Math.sqrt(scatter)));
      double room = error > 0 ? ROOM_CHANCE * chanceWithRoom : 0;
      boolean noisy = error < 0 || chanceWithRoom < 0.05;
      branches.add(
          new Branch(filter, NOBODY, 0, false, weight * (fluke + room), noisy ? misfit : 1));
      double shifted = CHANGE_CHANCE * likelihood(error, variance + OTHER_USER * OTHER_USER, full);
      branches.add(new Branch(filter, all, OTHER_USER / (1 - error), true, weight * shifted, 1));
    }
    for (int device = 0; learns && surprise > 1 && device < unseen.length; device++) {
      int[] moved = stations.slowedBy(device);
      double share = filter.load(traffic, moved);
      if (share > 0 && share + error > 0) {
        double by = error > 0 ? AWAY : BACK;
        double chance = (CHANGE_CHANCE + FAR_CHANCE * unseen[device]) * (error > 0 ? 1 : 0.2);
        double fit = likelihood(error, variance + by * by * share * share, full);
        branches.add(new Branch(filter, moved, by, true, weight * chance * fit, 1));
      }
    }
  }

  /** The filter that a branch leads to: one like it, a new one, or null if there are enough. */
  private @Nullable CostFilter follow(Branch branch, double[] traffic, double scatter) {
    double[] costs =
        branch.learns
            ? branch.filter.costsAfter(traffic, scatter, branch.changed, branch.by)
            : branch.filter.cost;
    for (CostFilter kept : filters) {
      if (kept.resembles(costs, SAME)) {
        return kept;
      }
    }
    if (filters.size() == mostFilters) {
      return null;
    }
    CostFilter filter = branch.filter.copy();
    filter.weight = 0;
    if (branch.learns) {
      filter.doubt(branch.changed, branch.by);
      filter.update(traffic, scatter);
    }
    filters.add(filter);
    return filter;
  }

  /** Of a full round, the normal density of its error; of another, the chance that it had room. */
  private static double likelihood(double error, double variance, boolean full) {
    double z = error / Math.sqrt(variance);
    if (full) {
      return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI * variance);
    }
    // An approximation of the normal distribution's tail.
    double tail = 0.5 * Math.exp(-0.72 * Math.abs(z) - 0.42 * z * z);
    return z < 0 ? tail : 1 - tail;
  }

  private void drift(CostFilter filter, double[] traffic) {
    double sum = 0;
    for (double share : traffic) {
      sum += share;
    }
    double typical = filter.load(traffic) / sum;
    double step = (DRIFT + 0.15 * noise) * typical;
    filter.doubt(all, 0.35 * noise);
    for (int i : all) {
      // A device's two stations mostly drift together.
      filter.covariance[i][i] += 0.05 * step * step;
      for (int j = stations.device(i); j < all.length; j += unseen.length) {
        filter.covariance[i][j] += 0.95 * step * step;
      }
      filter.cost[i] += FORGETTING * (typical - filter.cost[i]);
      filter.cost[i] = Math.max(LEAST_COST * typical, filter.cost[i]);
    }
  }
}
