package eacc.analysis.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.runner.trial.Parameters;
import java.util.Locale;
import java.util.Optional;

/** The rate beyond which {@code eacc}'s constants, and not the devices, decide what it delivers. */
public final class FlowLimit {
  private FlowLimit() {}

  /** A sentence or two, if the condition runs {@code eacc} and its optimum is beyond that rate. */
  public static Optional<String> caution(Condition condition, Optimum optimum) {

    for (Device receiver : condition.testbed().receivers()) {
      double steady = optimum.alpha() * steadyMbps(condition, receiver);
      if (optimum.mbps(receiver.name()).orElse(0) > 1.01 * steady) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "eacc's flow control is steady only up to %.2f Mbps for a receiver, and the optimum"
                    + " is higher. Its rate there depends on the seed and may fall short; raising"
                    + " M and Rmax under parameters lifts that limit.",
                steady));
      }
    }
    return Optional.empty();
  }

  /**
   * The input rate up to which a receiver's flow control is steady; infinite where M and Rmax play
   * no part.
   */
  public static double steadyMbps(Condition condition, Device receiver) {
    boolean controlled = condition.policy().equals("eacc") && condition.arrivals() == null;
    return controlled
        ? steadyMbps(condition.parameters(), receiver.weight())
        : Double.POSITIVE_INFINITY;
  }

  /** S holds at least the y packets of one slot, and flow control keeps S at M g'(y). */
  private static double steadyMbps(Parameters parameters, double weight) {
    double packets = Math.pow(parameters.m() * weight, 1 / (1 + parameters.fairness()));
    return Math.min(packets, parameters.admitLimit())
        * 8
        * parameters.packetBytes()
        / parameters.slotMicros();
  }
}
