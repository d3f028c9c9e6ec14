package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;
import java.util.Arrays;

/**
 * Spreads an allocation over fewer connections, since each one's bursts and acknowledgements take
 * airtime. Where two devices each process packets for the same two receivers, they trade until one
 * serves only one. Every device and every receiver keeps its total.
 */
final class Streams {
  /** Sums of prices within this factor are equal but for rounding. */
  private static final double SAME_PRICE = 1.001;

  /** By device and flow, the path on which the device processes the flow, or none. */
  private final int[][] processing;

  Streams(SourceView source, int devices) {
    processing = new int[source.flows() > 1 ? devices : 0][source.flows()];
    for (int[] paths : processing) {
      Arrays.fill(paths, Policy.NONE);
    }
    for (int path = 0; path < source.paths() && processing.length > 0; path++) {
      if (!source.relays(path)) {
        processing[source.device(path)][source.flow(path)] = path;
      }
    }
  }

  /** Earlier devices come to serve earlier flows, as far as that costs nothing. */
  void gather(double[] rates, double[] price, boolean[] usable) {
    for (int device = 0; device < processing.length; device++) {
      int[] own = processing[device];
      for (int late = own.length - 1; late > 0; late--) {
        for (int other = device + 1; other < processing.length; other++) {
          for (int early = 0; early < late && carries(own[late], rates); early++) {
            int[] theirs = processing[other];
            if (carries(theirs[early], rates)
                && open(own[early], usable)
                && open(theirs[late], usable)
                && price[own[early]] + price[theirs[late]]
                    < SAME_PRICE * (price[own[late]] + price[theirs[early]])) {
              double moved = Math.min(rates[own[late]], rates[theirs[early]]);
              move(rates, own[late], own[early], moved);
              move(rates, theirs[early], theirs[late], moved);
            }
          }
        }
      }
    }
  }

  private static void move(double[] rates, int from, int to, double rate) {
    rates[from] -= rate;
    rates[to] += rate;
  }

  private static boolean carries(int path, double[] rates) {
    return path != Policy.NONE && rates[path] > Rooms.TINY;
  }

  private static boolean open(int path, boolean[] usable) {
    return path != Policy.NONE && usable[path];
  }
}
