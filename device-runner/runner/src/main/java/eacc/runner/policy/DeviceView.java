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

  /** The battery's level from 0 to 100, as the energy rule sees it. */
  double batteryPercent();

  /** How many packets of output a second the energy rule allows; may be 0 or infinite. */
  double creditRate();

  /** How many packets have come from another device so far, processed or not. */
  long arrived(int from);

  /** How many of the packets that {@link #arrived} from a helper were unprocessed. */
  long arrivedRaw(int from);

  /** The bytes of {@link #arrived}. Results may differ in size, and some may be empty. */
  long arrivedBytes(int from);

  /** How many packets of a flow this device has sent on to their receiver so far. */
  long forwarded(int flow);

  /** How many packets the processor has finished so far. */
  long finished();

  /** How long the processor has worked so far. */
  long busyMicros();
}
