package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.runner.trial.Parameters;

/** The rate beyond which {@code eacc}'s constants, and not the devices, decide what it delivers. */
public final class FlowLimit {
  private FlowLimit() {}

  /**
   * The input rate up to which a receiver's flow control is steady; infinite where M and Rmax play
   * no part.
   */
  public static double steadyMbps(Condition condition, Device receiver) {
    if (!condition.policy().equals("eacc") || condition.arrivals() != null) {
      return Double.POSITIVE_INFINITY;
    }
    Parameters parameters = condition.parameters();
    double bits = 8 * steadyPackets(parameters, receiver.weight()) * parameters.packetBytes();
    return bits / parameters.slotMicros();
  }

  /** S holds at least the y packets of one slot, and flow control keeps S at M g'(y). */
  static double steadyPackets(Parameters parameters, double weight) {
    double packets = Math.pow(parameters.m() * weight, 1 / (1 + parameters.fairness()));
    return Math.min(packets, parameters.admitLimit());
  }
}
