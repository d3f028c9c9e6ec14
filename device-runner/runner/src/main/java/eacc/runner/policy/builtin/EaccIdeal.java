package eacc.runner.policy.builtin;

import eacc.runner.policy.SourceView;
import eacc.runner.trial.Parameters;

/** The paper's controls with every transfer left to the simulator's max-weight scheduler. */
public final class EaccIdeal extends Backpressure {
  public EaccIdeal(Parameters parameters, long seed) {
    super(parameters, seed);
  }

  @Override
  void transmit(SourceView source) {}

  @Override
  public int forwardLimit(double held) {
    return 0;
  }
}
