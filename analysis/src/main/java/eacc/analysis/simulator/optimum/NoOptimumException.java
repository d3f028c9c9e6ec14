package eacc.analysis.simulator.optimum;

/** No optimum can be stated. The message is the reason, for the user. */
final class NoOptimumException extends Exception {
  NoOptimumException(String reason) {
    super(reason);
  }
}
