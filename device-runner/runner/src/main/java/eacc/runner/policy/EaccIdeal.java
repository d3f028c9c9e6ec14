package eacc.runner.policy;

import eacc.runner.trial.Parameters;

/** The paper's controls with every transfer left to the simulator's max-weight scheduler. */
final class EaccIdeal extends Backpressure {
  EaccIdeal(Parameters parameters, long seed) {
    super(parameters, seed);
  }

  @Override
  void transmit(SourceView source) {}

  @Override
  public int forwardLimit(double held) {
    return 0;
  }
}
