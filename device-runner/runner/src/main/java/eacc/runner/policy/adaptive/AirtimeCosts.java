package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The seconds of airtime that one packet takes at each station. A surprising round seldom shows
 * whose cost has changed. So each possible cause gets a {@link CostFilter} of its own, and the next
 * rounds rule out the wrong ones.
 */
final class AirtimeCosts {
  final int stations;
  private final PolicyContext context;

  /** The sets of stations whose costs change together. The first has them all. */
  private final List<int[]> causes = new ArrayList<>();

  /** The likeliest first. */
  private final List<CostFilter> filters = new ArrayList<>();

  /**
   * A device that talks to an access point and to the group's owner counts as two stations, since
   * the owner's radio can be the slower.
   */
  AirtimeCosts(PolicyContext context) {
    this.context = context;
    int devices = context.devices();
    stations = sourceOutside() ? 2 * devices : devices;
    causes.add(range(0, 1));
    for (int device = 0; device < devices; device++) {
      causes.add(range(device, devices));
    }
    if (stations > devices) {
      causes.add(range(devices, 1));
    }
    filters.add(new CostFilter(stations));
    doubt(Model.SPREAD);
    filters.get(0).change(causes.get(0), 1, 1);
  }

  /** Whether two devices are each one crossing from the source, and from each other. */
  private boolean sourceOutside() {
    List<Integer> near = new ArrayList<>();
    for (int device = 0; device < context.devices(); device++) {
      if (context.stations(context.source(), device).length == 1) {
        for (int other : near) {
          if (context.stations(other, device).length == 1) {
            return true;
          }
        }
        near.add(device);
      }
    }
    return false;
  }

  private int[] range(int first, int step) {
    int[] range = new int[(stations - first + step - 1) / step];
    for (int i = 0; i < range.length; i++) {
      range[i] = first + i * step;
    }
    return range;
  }

  /** The station of each crossing of a transfer. */
  int[] crossings(int from, int to) {
    int[] crossings = context.stations(from, to).clone();
    for (int i = 0; from != context.source() && i < crossings.length; i++) {
      crossings[i] = inGroup(crossings[i]);
    }
    return crossings;
  }

  /** A device's station for what it exchanges with other devices of the group. */
  int inGroup(int device) {
    return device + stations - context.devices();
  }

  double[] optimistic(double[] traffic) {
    return filters.get(0).optimistic(traffic);
  }

  double of(int station) {
    return filters.get(0).costs[station];
  }

  /** The share of the time that this traffic takes. */
  double load(double[] traffic) {
    return filters.get(0).load(traffic);
  }

  void scale(double factor) {
    for (CostFilter filter : filters) {
      filter.change(causes.get(0), factor, 0);
    }
  }

  /** Lets a round pass. */
  void age() {
    for (CostFilter filter : filters) {
      filter.forget();
    }
    doubt(Model.DRIFT);
  }

  private void doubt(double error) {
    for (CostFilter filter : filters) {
      for (int[] cause : causes) {
        filter.change(cause, 1, error);
      }
    }
  }

  /**
   * Learns that this traffic took this share of the time, give or take the noise.
   *
   * @param backlog the packets that wait at each station; null if the share is only a bound
   */
  void observe(double[] traffic, double share, double noise, double @Nullable [] backlog) {
    List<CostFilter> jumps = new ArrayList<>();
    double error = share - load(traffic);
    boolean surprising = Math.abs(Math.log(share / load(traffic))) > 2 * noise;
    if (surprising && (error < 0 || noise < Model.DOUBTFUL_ERROR)) {
      for (int[] cause : causes) {
        double part = load(traffic, cause);
        double factor = 1 + error / part;
        if (part > 0 && factor > 0) {
          CostFilter jump = filters.get(0).copy();
          jump.change(cause, factor, 1);
          jump.observe(traffic, share, noise);
          jump.weight = chance(cause, factor, traffic, backlog) * noise * share / (part + error);
          jumps.add(jump);
        }
      }
    }
    for (CostFilter filter : filters) {
      if (backlog != null || filter.load(traffic) > share) {
        filter.observe(traffic, share, noise);
      }
    }
    filters.addAll(jumps);
    Collections.sort(filters, (one, other) -> Double.compare(other.weight, one.weight));
    filters.subList(Math.min(Model.ACCOUNTS, filters.size()), filters.size()).clear();
    for (int i = filters.size() - 1; i >= 0; i--) {
      filters.get(i).weight /= filters.get(0).weight;
    }
  }

  /**
   * The chance of a jump. A device that has moved away is likely one whose packets wait, and one
   * that has come nearer is not far cheaper than every other.
   */
  private double chance(int[] cause, double factor, double[] traffic, double @Nullable [] backlog) {
    if (cause.length == stations) {
      return Model.RARE;
    }
    double ofSize = Math.sqrt(Math.min(factor, 1 / factor));
    if (factor > 1 && backlog != null) {
      return ofSize * Model.MOVE * (Model.RARE + load(backlog, cause) / load(backlog));
    }
    for (int i = 0; i < stations; i++) {
      boolean other = traffic[i] > 0 && Arrays.binarySearch(cause, i) < 0;
      if (other && Math.log(of(i) / of(cause[0]) / factor) < Model.ALARM_SIZE) {
        return ofSize * Model.RARE;
      }
    }
    return 0;
  }

  private double load(double[] traffic, int[] part) {
    double load = 0;
    for (int i : part) {
      load += traffic[i] * of(i);
    }
    return load;
  }
}
