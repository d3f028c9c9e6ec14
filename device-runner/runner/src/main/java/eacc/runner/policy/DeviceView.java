package eacc.runner.policy;

/** What a policy can see of one device's queues, in packets. */
public interface DeviceView {
  int flows();

  /** The workload's output size over its input size, as measured so far. */
  double alpha();

  /** The paper's U[n,k]. */
  double unprocessed(int flow);

  /** The paper's Q[n,k], which grows by alpha for each packet processed. */
  double processed(int flow);

  /** The paper's Z[n,k]. */
  double released(int flow);

  /** The flow with the earliest admitted packet in U, or {@link Policy#NONE}. */
  int oldestUnprocessed();

  /** The flow with the earliest admitted packet in Q, or {@link Policy#NONE}. */
  int oldestProcessed();
}
