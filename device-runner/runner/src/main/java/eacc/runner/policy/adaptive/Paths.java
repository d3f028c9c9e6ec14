package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import java.util.Arrays;

/** What each of {@link Adaptive}'s paths uses: a link, a processor, and stations on the way. */
final class Paths {
  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final int[] processors;
  private final int[] direct;

  /** For each path, the stations from its device to its receiver. */
  private final int[][] onward;

  private final int[][] rivals;

  Paths(PolicyContext context, SourceView source, Stations stations, DeviceEstimate[] devices) {
    this.source = source;
    this.devices = devices;
    processors = new int[source.paths()];
    onward = new int[processors.length][];
    rivals = new int[processors.length][];
    direct = new int[source.flows()];
    Arrays.fill(direct, Policy.NONE);
    for (int path = 0; path < processors.length; path++) {
      int flow = source.flow(path);
      processors[path] = source.relays(path) ? context.receiver(flow) : source.device(path);
      onward[path] = stations.between(source.device(path), context.receiver(flow));
      direct[flow] = source.direct(path) ? path : direct[flow];
    }
    for (int path = 0; path < processors.length; path++) {
      rivals[path] = findRivals(path);
    }
  }

  private int[] findRivals(int path) {
    int[] found = new int[source.flows() > 1 ? processors.length : 0];
    int count = 0;
    for (int other = 0; other < found.length; other++) {
      boolean shares =
          source.device(other) == source.device(path) || processors[other] == processors[path];
      if (shares && source.flow(other) != source.flow(path)) {
        found[count++] = other;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** A flow's paths, in a new array. */
  int[] of(int flow) {
    int[] found = new int[processors.length];
    int count = 0;
    for (int path = 0; path < found.length; path++) {
      if (source.flow(path) == flow) {
        found[count++] = path;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** The device that processes a path's packets. */
  int processor(int path) {
    return processors[path];
  }

  /** A flow's path straight to its receiver, or {@link Policy#NONE}. */
  int direct(int flow) {
    return direct[flow];
  }

  /** The other flows' paths that use a path's link or its processor. */
  int[] rivals(int path) {
    return rivals[path];
  }

  /** The airtime of one of its packets, given each station's cost. */
  double cost(int path, double[] costs, double alpha) {
    double cost = 0;
    for (int station : devices[source.device(path)].stations) {
      cost += costs[station];
    }
    for (int station : onward[path]) {
      cost += costs[station] * (source.relays(path) ? 1 : alpha);
    }
    return cost;
  }

  /**
   * Returns the packets under way through helpers, and fills in each helper's that the owner must
   * forward.
   */
  long outstanding(long[] throughOwner) {
    Arrays.fill(throughOwner, 0);
    long all = 0;
    for (int path = 0; path < processors.length; path++) {
      long packets = source.direct(path) ? 0 : source.outstanding(path);
      all += packets > 0 && source.open(path) ? packets : 0;
      throughOwner[source.device(path)] += onward[path].length == 2 ? packets : 0;
    }
    return all;
  }
}
