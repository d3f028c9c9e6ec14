package eacc.runner.policy.adaptive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The likeliest accounts of what the channel has carried.
 *
 * <p>One round seldom shows why less got through than expected. A single estimate would blame every
 * cause a little, and need many rounds to undo that. Here each of the {@link Explanations} becomes
 * a {@link Hypothesis}, and the next rounds rule out the wrong ones.
 */
final class Hypotheses {
  /** The standard deviation of a cost at first, as a share. */
  private static final double FIRST_DOUBT = 0.65;

  /** Standard deviations of a full round's load. */
  private static final double FIRST_NOISE = 0.02;

  private static final double LEAST_NOISE = 0.008;
  private static final double MOST_NOISE = 0.1;

  /** The weight of one round in the estimate of that noise. */
  private static final double NOISE_GAIN = 0.2;

  private static final double LEAST_WEIGHT = 3e-5;
  private static final int MOST = 32;

  /** Bounds the work of a round in a large group: hypotheses times their covariances. */
  private static final int MOST_COVARIANCES = 20_000;

  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final Exposure exposure;
  private final int most;
  private List<Hypothesis> kept = new ArrayList<>();
  private double noise = FIRST_NOISE;

  Hypotheses(Stations stations, DeviceEstimate[] devices) {
    this.stations = stations;
    this.devices = devices;
    exposure = new Exposure(stations, devices.length);
    most = Math.max(2, Math.min(MOST, MOST_COVARIANCES / stations.count() / stations.count()));
    CostFilter first = new CostFilter(stations.count());
    for (int device = 0; device < devices.length; device++) {
      first.doubt(stations.slowedBy(device), FIRST_DOUBT);
    }
    kept.add(new Hypothesis(first, devices));
  }

  /** The likeliest first. Their weights add up to 1. */
  List<Hypothesis> all() {
    return kept;
  }

  Hypothesis likeliest() {
    return kept.get(0);
  }

  Exposure exposure() {
    return exposure;
  }

  /** Makes them all take a link to have a limit, so that the next rounds put that to the test. */
  void setLimit(int device, double rate) {
    for (Hypothesis one : kept) {
      one.setLimit(device, rate);
    }
  }

  void forgetLimit(int device) {
    for (Hypothesis one : kept) {
      one.forgetLimit(device);
    }
  }

  void forgetCapacity() {
    for (Hypothesis one : kept) {
      one.bounded = false;
    }
    exposure.forgetHeaviest();
  }

  /**
   * Learns from the round just counted, and returns whether the channel was full in it.
   *
   * @param counted whether every receiver has said what came to it from helpers
   */
  boolean learn(Traffic traffic, boolean counted) {
    for (Hypothesis one : kept) {
      one.divideBacklogs();
    }
    for (int device = 0; device < devices.length; device++) {
      for (int i = 0; i < kept.size() && traffic.overtaken(device); i++) {
        kept.get(i).blame(device);
      }
    }
    if (!counted || traffic.load == 0) {
      return false;
    }
    exposure.noteRound(likeliest().costs, traffic.packets);
    double misfit = keep(new Explanations(kept, stations, devices, exposure, traffic, noise));
    boolean full = likeliest().bounded && likeliest().queueing(traffic) > Hypothesis.FULL_SECONDS;
    if (full) {
      noise *= Math.sqrt(1 + NOISE_GAIN * (misfit - 1));
      noise = Math.max(LEAST_NOISE, Math.min(MOST_NOISE, noise));
      exposure.noteFullRound(likeliest().costs, traffic.packets);
    }
    return full;
  }

  /** Keeps the hypotheses that the likeliest explanations lead to. Returns their mean misfit. */
  private double keep(Explanations explanations) {
    kept = new ArrayList<>();
    double sum = 0;
    double misfit = 0;
    for (Explanations.One one : explanations.all()) {
      if (one.weight() < LEAST_WEIGHT * sum) {
        break;
      }
      Hypothesis next = alike(one.from(), explanations.costsAfter(one));
      if (next == null && kept.size() < most) {
        next = explanations.apply(one);
        next.weight = 0;
        kept.add(next);
      }
      if (next != null) {
        // Even where nothing explains a round, the weights must add up.
        double weight = Math.max(one.weight(), Double.MIN_NORMAL);
        next.weight += weight;
        sum += weight;
        misfit += weight * one.misfit();
      }
    }
    for (Hypothesis one : kept) {
      one.weight /= sum;
    }
    Collections.sort(kept, (one, other) -> Double.compare(other.weight, one.weight));
    return misfit / sum;
  }

  private @Nullable Hypothesis alike(Hypothesis other, double[] costs) {
    for (Hypothesis one : kept) {
      if (one.resembles(other, costs)) {
        return one;
      }
    }
    return null;
  }
}
