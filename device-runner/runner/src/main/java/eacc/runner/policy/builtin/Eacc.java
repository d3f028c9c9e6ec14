package eacc.runner.policy.builtin;

import eacc.runner.policy.SourceView;
import eacc.runner.trial.Parameters;
import java.util.Arrays;
import java.util.BitSet;

/** The paper's testbed algorithm, which approximates its scheduler over TCP. */
public final class Eacc extends Backpressure {
  private static final int PATH_BITS = 20;
  private static final int TIE_BITS = 12;
  private static final long LARGEST_PRESSURE = Integer.MAX_VALUE;

  private long[] ranking = new long[0];

  /** The devices that have had this slot's burst for the audience. */
  private final BitSet served = new BitSet();

  public Eacc(Parameters parameters, long seed) {
    super(parameters, seed);
  }

  /** Sends a burst wherever S[k] - U[n,k] is positive: the largest first, ties by the seed. */
  @Override
  void transmit(SourceView source) {
    if (ranking.length != source.paths()) {
      ranking = new long[source.paths()];
    }
    int ranked = 0;
    for (int path = 0; path < ranking.length; path++) {
      long pressure = source.waiting(source.flow(path)) - source.reported(path);
      if (pressure > 0 && source.open(path)) {
        long tie = draw() >>> (64 - TIE_BITS);
        long rank = (Math.min(pressure, LARGEST_PRESSURE) << TIE_BITS) | tie;
        ranking[ranked++] = (rank << PATH_BITS) | path;
      }
    }
    Arrays.sort(ranking, 0, ranked);
    served.clear();
    while (ranked > 0) {
      int path = (int) (ranking[--ranked] & ((1 << PATH_BITS) - 1));
      int burst = forwardLimit((double) source.held(path));
      if (!source.inAudience(source.flow(path))) {
        source.send(path, burst);
      } else if (!served.get(source.device(path))) {
        served.set(source.device(path), source.send(path, burst) > 0);
      }
    }
  }

  /** The paper's h: a burst, whenever the socket holds less than its limit. */
  @Override
  public int forwardLimit(double held) {
    return held < parameters.socketLimit() ? parameters.burst() : 0;
  }
}
