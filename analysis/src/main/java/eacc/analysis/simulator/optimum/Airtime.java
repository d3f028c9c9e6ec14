package eacc.analysis.simulator.optimum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How links that switch ON and OFF can share the channel.
 *
 * <p>A set of links can use at most E[min(1, the sum of the caps of those that are ON)] of the
 * airtime. These bounds form a polymatroid, whose corners are priority schedules: each slot goes to
 * the links that are ON, in a fixed order. Every feasible split is a mix of such schedules.
 */
final class Airtime {
  /**
   * Steps of the used share of a slot. Rounding keeps the mean, so it errs only near a full slot.
   */
  private static final int STEPS = 10_080;

  /**
   * Directed links that are alike.
   *
   * @param cap the share of a slot that one of them can use
   */
  private record Links(int count, double availability, double cap) {}

  private final List<Links> groups = new ArrayList<>();

  /** Adds a group of links and returns its index. */
  int add(int count, double availability, double cap) {
    groups.add(new Links(count, availability, Math.min(1, cap)));
    return groups.size() - 1;
  }

  int size() {
    return groups.size();
  }

  /** Returns each group's share of the airtime when higher prices go first. */
  double[] schedule(double[] prices) {
    int[] order =
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparingDouble(group -> -prices[group]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] shares = new double[size()];
    double[] used = {1};
    double open = 1;
    double spare = 1;
    for (int index : order) {
      Links group = groups.get(index);
      double before = open * spare;
      if (group.cap() == 1) {
        open *= Math.pow(1 - group.availability(), group.count());
      } else if (before > 1e-13) {
        for (int i = 0; i < group.count(); i++) {
          used = after(used, group);
        }
        spare = spare(used);
      }
      double share = before - open * spare;
      // Shares this small are worth nothing, and would make poor pivots.
      shares[index] = share < 1e-6 ? 0 : share;
    }
    return shares;
  }

  /** The chances of each used share short of a full slot, once one more link has had its turn. */
  private static double[] after(double[] used, Links link) {
    int whole = (int) (link.cap() * STEPS);
    double fraction = link.cap() * STEPS - whole;
    double[] next = new double[Math.min(STEPS, used.length + whole + 1)];
    for (int step = 0; step < used.length; step++) {
      double on = used[step] * link.availability();
      next[step] += used[step] - on;
      if (step + whole < next.length) {
        next[step + whole] += on * (1 - fraction);
      }
      if (step + whole + 1 < next.length) {
        next[step + whole + 1] += on * fraction;
      }
    }
    return next;
  }

  private static double spare(double[] used) {
    double spare = 0;
    for (int step = 0; step < used.length; step++) {
      spare += used[step] * (STEPS - step);
    }
    return spare / STEPS;
  }
}
